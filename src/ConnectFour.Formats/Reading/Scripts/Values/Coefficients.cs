using System.Numerics;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What a coefficient does to a generator.</summary>
internal enum Coefficient
{
    Unit,

    /// <summary>Neither certainly zero nor certainly a unit.</summary>
    Doubtful,
    Zero,
}

/// <summary>The coefficients of a ring.</summary>
internal sealed class Coefficients : Value
{
    /// <summary>Zero, the order of a finite field, or the n of the integers modulo n. Null if nothing is known.</summary>
    private readonly BigInteger? modulus;
    private readonly bool isField;

    private Coefficients(BigInteger? modulus, bool isField)
    {
        this.modulus = modulus;
        this.isField = isField;
    }

    /// <summary>Any field of characteristic 0.</summary>
    public static Coefficients Rationals { get; } = new(0, isField: true);

    public static Coefficients Integers { get; } = new(0, isField: false);

    /// <summary>A ring of which we know only that 1 and -1 are units.</summary>
    public static Coefficients Unspecified { get; } = new(null, isField: false);

    public bool IsCharacteristicZero => modulus == 0;

    public static Coefficients Field(BigInteger order) => order.IsOne ? Unspecified : new(order, isField: true);

    public static Coefficients Residues(BigInteger modulus) => modulus.IsOne ? Unspecified : new(modulus, isField: false);

    public bool IsSameAs(Coefficients other) => modulus == other.modulus && (isField == other.isField || modulus > 0);

    public Coefficient KindOf(Rational number)
    {
        var denominator = KindOf(number.Denominator);
        return denominator == Coefficient.Unit ? KindOf(number.Numerator) : Coefficient.Doubtful;
    }

    private Coefficient KindOf(BigInteger integer)
    {
        if (integer.IsZero || BigInteger.Abs(integer).IsOne)
        {
            return integer.IsZero ? Coefficient.Zero : Coefficient.Unit;
        }

        if (modulus is not { } known)
        {
            return Coefficient.Doubtful;
        }

        if (known.IsZero)
        {
            return isField ? Coefficient.Unit : Coefficient.Doubtful;
        }

        var common = BigInteger.GreatestCommonDivisor(integer, known);
        if (common.IsOne)
        {
            return Coefficient.Unit;
        }

        return isField || common == known ? Coefficient.Zero : Coefficient.Doubtful;
    }
}
