using System.Numerics;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Exact arithmetic on numbers, where all languages agree on it.</summary>
internal static class Numbers
{
    /// <summary>Far beyond any exponent, and small enough that a script of squarings takes no time.</summary>
    private const int MostBits = 4096;

    /// <summary>Null if the operation is not evaluated for these numbers.</summary>
    public static Rational? Apply(Operation operation, Rational left, Rational right)
    {
        var (a, b) = left;
        var (c, d) = right;
        bool areNatural = b.IsOne && d.IsOne && a.Sign >= 0 && c.Sign >= 0;
        Rational? result = operation switch
        {
            Operation.Add => Rational.Of((a * d) + (c * b), b * d),
            Operation.Subtract => Rational.Of((a * d) - (c * b), b * d),
            Operation.Multiply => Rational.Of(a * c, b * d),
            Operation.Divide => Rational.Of(a * d, b * c),

            // Languages round negative quotients differently.
            Operation.WholeQuotient when areNatural && !c.IsZero => new(a / c, 1),
            Operation.Remainder when areNatural && !c.IsZero => new(a % c, 1),
            Operation.Power when d.IsOne && c.Sign >= 0 && c * BitsOf(left) <= 2 * MostBits =>
                new(BigInteger.Pow(a, (int)c), BigInteger.Pow(b, (int)c)),
            _ => null,
        };
        return result is { } value && BitsOf(value) <= MostBits ? value : null;
    }

    public static long BitsOf(Rational value) => Math.Max(BigInteger.Abs(value.Numerator).GetBitLength(), value.Denominator.GetBitLength());
}
