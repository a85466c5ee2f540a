using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The nodes that are still undecided for a part. There is one object for each set.</summary>
internal sealed class Region
{
    /// <summary>The index of the first word of the mask, and then its words up to the last that is not zero.</summary>
    private readonly ulong[] window;
    private readonly int firstWord;

    public Region(int id, ulong[] window)
    {
        this.window = window;
        firstWord = (int)window[0];
        Id = id;
        Hash = KeyTable<ulong>.Hash(window);
        Count = window.Skip(1).Sum(BitOperations.PopCount);
    }

    /// <summary>Depends on the order in which threads came, so no result may.</summary>
    public int Id { get; }

    public ulong Hash { get; }

    public int Count { get; }

    public ulong[] Window => window;

    /// <summary>Replaced as a whole, so that readers need no lock.</summary>
    public Outcome[] KnownOutcomes { get; set; } = [];

    public long Bytes { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int node)
    {
        int word = (node >> 6) - firstWord;
        return (uint)word < (uint)(window.Length - 1) && ((window[word + 1] >> node) & 1) != 0;
    }

    /// <summary>An order that depends on the nodes alone.</summary>
    public int CompareTo(Region other) =>
        Hash != other.Hash ? Hash.CompareTo(other.Hash) : window.AsSpan().SequenceCompareTo(other.window);
}

/// <summary>What follows when a part takes or refuses a node of its region.</summary>
/// <param name="Node">The node.</param>
/// <param name="Takes">Whether the part takes it.</param>
/// <param name="Settled">The nodes decided with it: those above if it is taken, those below if refused.</param>
/// <param name="Rest">The region that remains, perhaps empty.</param>
/// <param name="Pieces">The connected pieces of the rest.</param>
internal sealed record Outcome(int Node, bool Takes, int[] Settled, Region Rest, Region[] Pieces)
{
    /// <summary>A region with more pieces stays whole, since so many classes would cost more than they merge.</summary>
    public bool HasFewPieces => Pieces.Length <= 16;
}
