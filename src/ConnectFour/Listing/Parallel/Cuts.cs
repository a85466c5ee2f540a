using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Cuts the rest of a stretch into stretches for other threads, without knowing any sizes. The smallest branch of the tree
/// that holds both an earlier position and the present one has given a known amount, and is kept. The branches that
/// follow it, from the deepest up, tend to be as large and then ever larger.
/// </summary>
internal sealed class Cuts<TWidth, TLanes>(SearchTree<TWidth, TLanes> tree, Position here, Position? end, int mostCuts)
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
{
    /// <summary>The first are no further apart than they must be, since what is listed beyond a large piece waits long.</summary>
    private const int EvenCuts = 6;

    private readonly List<Position> cuts = [];
    private bool wantsMore = true;

    /// <summary>The cuts in order. The tree is left where it was.</summary>
    public List<Position> Find(Position earlier)
    {
        int fork = here.SharedDepth(earlier);
        if (fork == here.Depth || fork == earlier.Depth)
        {
            return cuts;
        }

        while (tree.Depth > fork)
        {
            tree.Ascend();
        }

        // At the fork, cuts are at least as far apart as the two positions.
        int difference = Bits.HighestDifference(here.Part(fork), earlier.Part(fork));
        if (difference < 0)
        {
            CutMultiplicities(stride: here.Multiplicity(fork) - earlier.Multiplicity(fork));
        }

        CutParts(fromNode: difference + 1);
        while (wantsMore && tree.Depth > 0)
        {
            tree.Ascend();
            CutMultiplicities(stride: 1);
            CutParts(fromNode: 0);
        }

        while (tree.Depth < here.Depth)
        {
            tree.Descend();
        }

        return cuts;
    }

    /// <summary>Cuts among the later multiplicities of the tip's part, twice as far out each time.</summary>
    private void CutMultiplicities(long stride)
    {
        var frame = tree.Tip;
        for (; wantsMore && stride > 0 && stride <= frame.MostMultiplicity - frame.Multiplicity; stride *= 2)
        {
            Add(here.Branch(tree.Depth, here.Part(tree.Depth), frame.Multiplicity + stride));
        }
    }

    /// <summary>Cuts among the tip's later parts, in the end at ever higher choices.</summary>
    private void CutParts(int fromNode)
    {
        ulong[] part = [.. here.Part(tree.Depth)];
        while (wantsMore)
        {
            int choice = tree.NextPart(part, fromNode);
            if (choice < 0)
            {
                return;
            }

            Add(here.Branch(tree.Depth, part, 1));
            fromNode = cuts.Count < EvenCuts ? fromNode : choice + 1;
        }
    }

    private void Add(Position cut)
    {
        bool isBeforeEnd = end is null || cut.CompareTo(end) < 0;
        if (isBeforeEnd)
        {
            cuts.Add(cut);
        }

        wantsMore = isBeforeEnd && cuts.Count < mostCuts;
    }
}
