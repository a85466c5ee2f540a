using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// A node of the search tree, as the steps that lead to it: for each, the words of a part's mask and then its
/// multiplicity. It stands for the place in the listing just before the first decomposition that starts so.
/// </summary>
internal sealed class Position(int words, ulong[] steps)
{
    public int Words => words;

    public ulong[] Steps => steps;

    public int Depth => steps.Length / (words + 1);

    public static Position Root(int words) => new(words, []);

    public ReadOnlySpan<ulong> Part(int depth) => steps.AsSpan(depth * (words + 1), words);

    public long Multiplicity(int depth) => (long)steps[(depth * (words + 1)) + words];

    public bool HasStep(int depth, ReadOnlySpan<ulong> part, long multiplicity) =>
        Multiplicity(depth) == multiplicity && Part(depth).SequenceEqual(part);

    /// <summary>The first <paramref name="depth"/> steps, and then another.</summary>
    public Position Branch(int depth, ReadOnlySpan<ulong> part, long multiplicity) =>
        new(words, [.. steps.AsSpan(0, depth * (words + 1)), .. part, (ulong)multiplicity]);

    /// <summary>The number of steps at the start that the two have in common.</summary>
    public int SharedDepth(Position other) => steps.AsSpan().CommonPrefixLength(other.Steps) / (words + 1);

    /// <summary>Compares in the order of the listing.</summary>
    public int CompareTo(Position other)
    {
        int depth = SharedDepth(other);
        if (depth == Depth || depth == other.Depth)
        {
            return Depth.CompareTo(other.Depth);
        }

        int byFallingPart = Bits.Compare(other.Part(depth), Part(depth));
        return byFallingPart != 0 ? byFallingPart : Multiplicity(depth).CompareTo(other.Multiplicity(depth));
    }
}

/// <summary>A stretch of the listing of one labeling.</summary>
/// <param name="Labels">The labels to decompose.</param>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends, exclusive; null for the end of the listing. Never a first child.</param>
/// <param name="SkipsFrom">Whether it starts after everything below <paramref name="From"/>.</param>
internal sealed record Stretch(long[] Labels, Position From, Position? To, bool SkipsFrom = false);
