using System.Globalization;
using System.Numerics;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Splits words such as xy2 or x1x2 into the variables of a ring and their exponents. The longest name wins.</summary>
internal sealed class Spelling
{
    private readonly Dictionary<string, int> axes = [];
    private readonly int longest;

    public Spelling(string[] variables)
    {
        foreach (var (axis, variable) in variables.Index())
        {
            axes.TryAdd(VariableName.Key(variable), axis);
            longest = Math.Max(longest, variable.Length);
        }
    }

    /// <summary>The axis of a variable, or -1.</summary>
    public int AxisOf(string name) => axes.GetValueOrDefault(VariableName.Key(name), -1);

    /// <summary>The factors of a word, each with the exponent that its digits give, if any; null if it has an unknown name.</summary>
    public List<(int Axis, BigInteger? Exponent)>? Split(string word)
    {
        if (AxisOf(word) is >= 0 and int whole)
        {
            return [(whole, null)];
        }

        string letters = VariableName.Stem(word);
        string subscript = word[letters.Length..];
        List<(int Axis, BigInteger? Exponent)> factors = [];
        for (int at = 0; at < letters.Length;)
        {
            if (LongestName(letters, at, subscript) is not var (axis, end))
            {
                return null;
            }

            int digits = letters.AsSpan(end).IndexOfAnyExceptInRange('0', '9');
            digits = digits < 0 ? letters.Length - end : digits;
            at = end + digits;
            bool isDoubtful = char.IsDigit(letters[end - 1]) || (at == letters.Length && subscript != "");
            if (digits > Limits.Digits || (digits > 0 && isDoubtful))
            {
                return null;
            }

            factors.Add((axis, digits == 0 ? null : BigInteger.Parse(letters.AsSpan(end, digits), CultureInfo.InvariantCulture)));
        }

        return factors;
    }

    private (int Axis, int End)? LongestName(string letters, int start, string subscript)
    {
        for (int end = Math.Min(letters.Length, start + longest); end > start; end--)
        {
            int axis = AxisOf(letters[start..end] + (end == letters.Length ? subscript : ""));
            if (axis >= 0)
            {
                return (axis, end);
            }
        }

        return null;
    }
}
