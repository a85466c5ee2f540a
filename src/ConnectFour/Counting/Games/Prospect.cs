using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>What its choices so far mean for a set that is closed in some order: the items it must hold, and must not.</summary>
internal readonly record struct Prospect(BigInteger Held, BigInteger Barred)
{
    /// <summary>About what one takes in a <see cref="Numbering{T}"/>, over so many items.</summary>
    public static long Bytes(int items) => 200 + (items / 4);

    public bool IsPossible => (Held & Barred).IsZero;

    public Prospect Holding(BigInteger items) => this with { Held = Held | items };

    public Prospect Without(BigInteger items) => this with { Barred = Barred | items };

    /// <summary>Forgets all other items.</summary>
    public Prospect Within(BigInteger items) => new(Held & items, Barred & items);
}
