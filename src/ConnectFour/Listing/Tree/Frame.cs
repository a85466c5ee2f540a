using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>One level of the search: what is known of a residual, and the step now taken from it.</summary>
internal sealed unsafe class Frame
{
    private const int OwnMasks = 6;

    private readonly Pinned memory;

    public Frame(int words, int closures, MemoryMeter meter)
    {
        memory = new Pinned(8L * words * (OwnMasks + closures), meter);
        Live = memory.Words;
        Bound = Live + words;
        Part = Bound + words;
        Choices = Part + words;
        Ties = Choices + words;
        Twos = Ties + words;
        Closures = Twos + words;
    }

    /// <summary>The nodes with a positive label.</summary>
    public ulong* Live { get; }

    /// <summary>Parts must exceed this: the part before if it had the same pivot, and else zero.</summary>
    public ulong* Bound { get; }

    /// <summary>The part of the step.</summary>
    public ulong* Part { get; }

    /// <summary>The highest-numbered node of each plateau that a part may leave out.</summary>
    public ulong* Choices { get; }

    /// <summary>The highest-numbered node of each plateau that has several.</summary>
    public ulong* Ties { get; }

    /// <summary>If <see cref="HasTwoPartsLeft"/>, the nodes labeled 2.</summary>
    public ulong* Twos { get; }

    /// <summary>For each leader of a plateau, the nodes that a part must leave out along with it.</summary>
    public ulong* Closures { get; }

    /// <summary>Whether there is room for the closures of so many nodes.</summary>
    public bool HasClosures(int nodes, int words) => memory.Reaches(Closures + (nodes * words));

    public int Pivot { get; set; }

    public long PivotLabel { get; set; }

    public long Multiplicity { get; set; }

    public long MostMultiplicity { get; set; }

    /// <summary>Whether one plateau labeled 2 lies above all others, so that a first part leaves just a second.</summary>
    public bool HasTwoPartsLeft { get; set; }

    /// <summary>The length of the encoded steps before this one.</summary>
    public int PrefixLength { get; set; }
}
