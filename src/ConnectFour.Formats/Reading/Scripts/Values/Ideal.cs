using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// A monomial ideal. One of a quotient ring is held as its preimage, relations included: sums, products, intersections and
/// colons of preimages are the preimages of the results, once the relations are added again, and the staircase is the same.
/// </summary>
internal sealed class Ideal(Ring ring, long[][] generators) : Value
{
    public Ring Ring => ring;

    /// <summary>Not always minimal, since a list of cells is read as an ideal too.</summary>
    public long[][] Generators => generators;

    /// <summary>Further generators, whose coefficients may be no units. They are harmless only if the others divide them.</summary>
    public (long[] Monomial, int Offset)[] Doubtful { get; init; } = [];

    public override bool IsAlgebraic => true;

    public bool IsArtinian => Monomials.AxisWithoutPurePower(ring.Dimension, generators) < 0;

    /// <summary>The ideal without doubtful generators, or unknown if it needs one.</summary>
    public Value Certain()
    {
        if (Doubtful.Length == 0)
        {
            return this;
        }

        var index = new CornerIndex(generators);
        foreach (var (monomial, offset) in Doubtful)
        {
            if (!index.AnyDivides(monomial))
            {
                const string cause = "this coefficient may be no unit of the ring, so the ideal may be no monomial ideal";
                return new Unknown(offset, cause, Guess.LikelyIdeal)
                {
                    Mend = "work over a field such as QQ, or leave the coefficient out",
                };
            }
        }

        return new Ideal(ring, generators);
    }

    /// <summary>Whether both have the same variables and the same staircase.</summary>
    public bool IsSameAs(Ideal other) => ring.Variables.SequenceEqual(other.Ring.Variables)
        && Monomials.Minimal(generators).SelectMany(corner => corner)
            .SequenceEqual(Monomials.Minimal(other.Generators).SelectMany(corner => corner));
}
