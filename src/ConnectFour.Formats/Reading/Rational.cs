using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading;

/// <summary>An exact number in lowest terms, so that 1, 1.0 and 2/2 are equal.</summary>
internal readonly partial record struct Rational(BigInteger Numerator, BigInteger Denominator)
{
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

        int scale = (groups["power"].Success ? int.Parse(groups["power"].ValueSpan, CultureInfo.InvariantCulture) : 0) - groups["fraction"].Length;
        var numerator = BigInteger.Parse(groups["whole"].Value + groups["fraction"].Value, CultureInfo.InvariantCulture) * BigInteger.Pow(10, Math.Max(scale, 0));
        var denominator = groups["under"].Success ? BigInteger.Parse(groups["under"].ValueSpan, CultureInfo.InvariantCulture) : BigInteger.Pow(10, Math.Max(-scale, 0));
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return denominator.IsZero ? null : new(numerator / common, denominator / common);
    }

    /// <summary>Null unless the text is a whole number.</summary>
    public static BigInteger? ParseInteger(ReadOnlySpan<char> text) => Parse(text) is { Denominator.IsOne: true } number ? number.Numerator : null;

    public static long ToLong(BigInteger value, SourceText source, int offset) => value >= long.MinValue && value <= long.MaxValue
        ? (long)value
        : throw source.Limit(offset, $"the number {SourceText.Quote(value.ToString(CultureInfo.InvariantCulture))} is beyond the limit of 2^63 - 1");

    [GeneratedRegex(@"^(?:(?<whole>[-+]?[0-9]+)//?(?<under>[0-9]+)|(?=[-+]?\.?[0-9])(?<whole>[-+]?[0-9]*)(?:\.(?<fraction>[0-9]*))?(?:[eE](?<power>[-+]?[0-9]{1,3}))?)$")]
    private static partial Regex Pattern();
}
