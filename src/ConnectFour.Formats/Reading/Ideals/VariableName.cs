using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Names of variables, whose subscripts each system spells its own way.</summary>
internal static partial class VariableName
{
    /// <summary>Runs of digits compare as numbers, so that x_9 comes before x_10.</summary>
    public static Comparer<string> NaturalOrder { get; } = Comparer<string>.Create((left, right) =>
        string.CompareOrdinal(Padded(left), Padded(right)) is not 0 and int order ? order : string.CompareOrdinal(left, right));

    /// <summary>One spelling for x_1, x_{1}, x(1) and x[1].</summary>
    public static string Key(string name) => name.AsSpan().ContainsAny("_([") ? Punctuation().Replace(name, "_").TrimEnd('_') : name;

    public static bool Same(string left, string right) => Key(left) == Key(right);

    private static string Padded(string name) => Digits().Replace(Key(name), digits => digits.Value.PadLeft(24, '0'));

    [GeneratedRegex(@"[_(){}\[\],\s]+")]
    private static partial Regex Punctuation();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
