using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>A declared polynomial ring.</summary>
/// <param name="Variables">The variables as the generators spell them, in order.</param>
/// <param name="Characteristic">The characteristic of the field, or a power of it; a coefficient that shares a factor is zero.</param>
internal sealed partial record Ring(string[] Variables, BigInteger Characteristic)
{
    /// <summary>The real names, where a file gives them apart from the ring.</summary>
    public string[]? Names { get; init; }

    /// <summary>Why ideals of this ring cannot be read, if they cannot.</summary>
    public InputException? Fault { get; init; }

    /// <summary>Reads a list such as "x, y", "a..d", "x_1..x_3", "x(1..2)(1..3)" or "x[1..3], Degrees => {3:1}".</summary>
    public static Ring Parse(MappedText list, string field)
    {
        List<string> variables = [];
        foreach (Match item in Item().Matches(list.Text).Where(item => !item.Value.Contains("=>", StringComparison.Ordinal) && item.Value.Trim() != ""))
        {
            string text = Decoration().Replace(item.Value, "");
            var names = Expand(text)?.Take(Limits.Dimension + 1).ToList();
            if (names is null or [] || text.StartsWith("vars(", StringComparison.Ordinal))
            {
                return Unreadable(list, item.Index);
            }

            variables.AddRange(names);
            StaircaseChecks.RefuseDimension(variables.Count, list.Source, list.Origin(item.Index));
        }

        return variables.DistinctBy(VariableName.Key).Count() < variables.Count
            ? new([], 0) { Fault = list.Error(0, "the ring has the same variable twice; give each its own name") }
            : new([.. variables], Modulus().Match(field) is { Success: true } modulus ? BigInteger.Parse(modulus.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0);
    }

    /// <summary>Splits at the commas that are not within a subscript.</summary>
    public static string[] SplitList(string list) => [.. Item().Matches(list).Select(item => item.Value.Trim())];

    public static Ring Unreadable(MappedText text, int index) =>
        new([], 0) { Fault = text.Error(index, "the variables of this ring cannot be read; list them one by one, as in QQ[x,y,z], or remove the ring and pass --variables") };

    private static IEnumerable<string>? Expand(string item)
    {
        if (InnerRange().Match(item) is { Success: true } inner)
        {
            return Range(inner.Groups[1].Value, inner.Groups[2].Value)
                .SelectMany(index => Expand(item[..inner.Index] + index + item[(inner.Index + inner.Length)..]) ?? []);
        }

        if (item.Split("..").Select(MonomialGrammar.ParseName).ToArray() is not [{ } first, .. var rest])
        {
            return null;
        }

        return rest switch
        {
            [] => [first.Text],
            [{ } last] when first is { Letters.Length: 1, Subscript: "" } && last is { Letters.Length: 1, Subscript: "" } =>
                Enumerable.Range(first.Letters[0], Math.Max(0, last.Letters[0] - first.Letters[0] + 1)).Select(letter => ((char)letter).ToString()),
            [{ } last] when Number().Replace(first.Text, "0") == Number().Replace(last.Text, "0") && Number().IsMatch(first.Text) => Box(first.Text, last.Text),
            _ => null,
        };
    }

    /// <summary>All names between two that differ in their numbers; the last number runs fastest.</summary>
    private static IEnumerable<string> Box(string first, string last)
    {
        var (low, high) = (Number().Match(first), Number().Match(last));
        return !low.Success ? [first] : Range(low.Value, high.Value).SelectMany(index =>
            Box(first[(low.Index + low.Length)..], last[(high.Index + high.Length)..]).Select(rest => first[..low.Index] + index + rest));
    }

    private static IEnumerable<int> Range(string low, string high) =>
        low.Length < 9 && high.Length < 9 && int.Parse(low, CultureInfo.InvariantCulture) is int first
            ? Enumerable.Range(first, Math.Clamp(int.Parse(high, CultureInfo.InvariantCulture) - first + 1, 0, Limits.Dimension + 1))
            : [];

    /// <summary>Text up to a comma that is not within brackets.</summary>
    [GeneratedRegex(@"(?>[^,(){}\[\]]+|(?<open>[({\[])|(?<-open>[)}\]])|(?(open),|(?!)))+")]
    private static partial Regex Item();

    [GeneratedRegex(@"^\s*(?:symbol|local|global)\s+|[\s'"":]")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"(?<=[(\[,])([0-9]+)\.\.([0-9]+)(?=[)\],])")]
    private static partial Regex InnerRange();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?:^[\s(]*|/[\s(]*|GF\s*\(?|F_?\{?|size )([0-9]{1,30})")]
    private static partial Regex Modulus();
}
