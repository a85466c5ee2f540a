using System.Globalization;
using System.Numerics;
using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>A monomial with a coefficient, in plain text or in LaTeX's math mode.</summary>
internal static class MonomialText
{
    /// <summary>A coefficient or an exponent of 1 is left out, unless nothing else is there.</summary>
    public static string Of(BigInteger coefficient, ReadOnlySpan<long> exponents, string[] variables, bool isTex)
    {
        var text = new StringBuilder(coefficient.IsOne ? "" : coefficient.ToString(CultureInfo.InvariantCulture));
        for (int axis = 0; axis < exponents.Length; axis++)
        {
            if (exponents[axis] == 0)
            {
                continue;
            }

            if (text.Length > 0)
            {
                text.Append(isTex ? ' ' : '*');
            }

            text.Append(variables[axis]);
            if (exponents[axis] > 1)
            {
                text.Append(isTex ? "^{" : "^").Append(exponents[axis]).Append(isTex ? "}" : "");
            }
        }

        return text.Length == 0 ? "1" : text.ToString();
    }
}
