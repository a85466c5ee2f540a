using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>
/// Splits words such as xy2 or x1x2 into variables and exponents. Declared names win, the longest first. Without a ring,
/// the variables are first inferred from all words together.
/// </summary>
internal sealed partial class Spelling
{
    private readonly Dictionary<string, int> axisOf;
    private readonly int longest;

    public Spelling(IReadOnlyList<string> variables)
    {
        axisOf = variables.Index().DistinctBy(variable => VariableName.Key(variable.Item)).ToDictionary(variable => VariableName.Key(variable.Item), variable => variable.Index);
        longest = variables.Select(variable => variable.Length).DefaultIfEmpty().Max();
    }

    /// <summary>The variables of an ideal without a ring, in natural order.</summary>
    /// <param name="words">Every word that is not the name of something else.</param>
    /// <param name="text">All text that they come from.</param>
    /// <param name="refuse">Makes the error for a text that can be read in two ways.</param>
    public static string[] Infer(IReadOnlyCollection<Word> words, string text, Func<string, Exception> refuse)
    {
        bool hasStar = text.Replace("**", "^", StringComparison.Ordinal).Contains('*');
        bool digitsAreNames = hasStar || text.AsSpan().ContainsAny('^', '*');
        List<Word> plain = [.. words.Where(word => word.Subscript == "")];
        if (!digitsAreNames && (plain.Exists(word => NeedlessExponent().IsMatch(word.Letters))
            || (plain.TrueForAll(word => LetterAndDigits().IsMatch(word.Letters)) && plain.DistinctBy(word => word.Letters[0]).Count() < plain.Count)))
        {
            throw refuse($"the digits in {SourceText.Quote(plain.First(word => word.Letters.Any(char.IsDigit)).Letters)} may be exponents or part of the names; say which with --variables");
        }

        // Macaulay2 never leaves out a star, and a text with one long name may well have others.
        bool marksProducts = hasStar || text.Contains("monomialIdeal", StringComparison.Ordinal)
            || words.Any(word => Typography.GreekNames.Contains(word.Letters.TrimEnd("0123456789".ToCharArray())));
        var alone = words.Select(word => word.Text).ToHashSet();
        var pieces = words.DistinctBy(word => word.Text).SelectMany(word =>
        {
            List<string> names = [.. (digitsAreNames || word.Subscript != "" ? LetterWithDigits() : Letter()).Matches(word.Letters).Select(name => name.Value)];
            names[^1] += word.Subscript;
            bool splits = names.TrueForAll(alone.Contains) || (!marksProducts && word.Subscript == "");
            return splits ? names : [word.Text];
        });
        return [.. pieces.DistinctBy(VariableName.Key).Order(VariableName.NaturalOrder)];
    }

    public bool IsVariable(Word word) => axisOf.ContainsKey(VariableName.Key(word.Text));

    /// <summary>The factors of a word, each with the exponent that its digits give, if any; null if it has an unknown name.</summary>
    public List<(int Axis, BigInteger? Exponent)>? Split(Word word)
    {
        List<(int, BigInteger?)> factors = [];
        for (int at = 0; at < word.Letters.Length;)
        {
            int end = Math.Min(word.Letters.Length, at + longest), axis = 0;
            while (end > at && !axisOf.TryGetValue(VariableName.Key(word.Letters[at..end] + (end == word.Letters.Length ? word.Subscript : "")), out axis))
            {
                end--;
            }

            int digits = word.Letters.AsSpan(end).IndexOfAnyExceptInRange('0', '9') is >= 0 and int length ? length : word.Letters.Length - end;
            if (end == at || digits > Limits.Digits || (digits > 0 && (char.IsDigit(word.Letters[end - 1]) || (end + digits == word.Letters.Length && word.Subscript != ""))))
            {
                return null;
            }

            factors.Add((axis, digits == 0 ? null : BigInteger.Parse(word.Letters.AsSpan(end, digits), CultureInfo.InvariantCulture)));
            at = end + digits;
        }

        return factors;
    }

    [GeneratedRegex(@"\p{L}(?:0|1(?![0-9]))")]
    private static partial Regex NeedlessExponent();

    [GeneratedRegex(@"^\p{L}[0-9]+$")]
    private static partial Regex LetterAndDigits();

    [GeneratedRegex(@"\p{L}[0-9']*")]
    private static partial Regex LetterWithDigits();

    [GeneratedRegex(@"\p{L}'*")]
    private static partial Regex Letter();
}
