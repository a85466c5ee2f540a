using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>An exact number in lowest terms, so that 1, 1.0 and 2/2 are equal.</summary>
internal readonly partial record struct Rational(BigInteger Numerator, BigInteger Denominator)
{
    /// <summary>Null if the denominator is 0.</summary>
    public static Rational? Of(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            return null;
        }

        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return new(numerator / common, denominator / common);
    }

    /// <summary>Reads an integer, a decimal with an optional power of ten, or a fraction.</summary>
    public static Rational? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long small))
        {
            return new(small, 1);
        }

        if (text.Length > Limits.Digits || Pattern().Match(text.ToString().Replace('−', '-')) is not { Success: true, Groups: var groups })
        {
            return null;
        }

        var digits = Integer(groups["whole"].Value + groups["fraction"].Value);
        if (groups["under"].Success)
        {
            return Of(digits, Integer(groups["under"].Value));
        }

        int scale = (groups["power"].Success ? (int)Integer(groups["power"].Value) : 0) - groups["fraction"].Length;
        return Of(digits * BigInteger.Pow(10, Math.Max(scale, 0)), BigInteger.Pow(10, Math.Max(-scale, 0)));
    }

    /// <summary>Null unless the text is a whole number.</summary>
    public static BigInteger? ParseInteger(ReadOnlySpan<char> text) =>
        Parse(text) is { Denominator.IsOne: true } number ? number.Numerator : null;

    public static long ToLong(BigInteger value, SourceText source, int offset)
    {
        if (value < long.MinValue || value > long.MaxValue)
        {
            throw source.Limit(offset, $"the number {SourceText.Quote($"{value}")} is beyond the limit of 2^63 - 1");
        }

        return (long)value;
    }

    public override string ToString() => Denominator.IsOne ? $"{Numerator}" : $"{Numerator}/{Denominator}";

    private static BigInteger Integer(string text) => BigInteger.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        ^(?:(?<whole>[-+]?[0-9]+)//?(?<under>[0-9]+)
        |(?=[-+]?\.?[0-9])(?<whole>[-+]?[0-9]*)(?:\.(?<fraction>[0-9]*))?(?:[eE](?<power>[-+]?[0-9]{1,3}))?)$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
