using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Cuts the rest of a stretch into pieces for other threads, without knowing any sizes. The smallest branch of the tree
/// that holds both an earlier position and the present one has given a known amount, and is kept. The branches that
/// follow it, from the deepest up, tend to be as large and then ever larger.
/// </summary>
internal static unsafe class Cuts
{
    /// <summary>The tree is left where it was.</summary>
    public static List<Position> After<TWidth, TLanes>(SearchTree<TWidth, TLanes> tree, Position earlier, Position? end, int mostCuts)
        where TWidth : struct, IWidth
        where TLanes : struct, ILanes
    {
        var here = tree.Here();
        int fork = here.SharedDepth(earlier);
        List<Position> cuts = [];
        if (fork == here.Depth || fork == earlier.Depth)
        {
            return cuts;
        }

        int difference = Bits.HighestDifference(here.Part(fork), earlier.Part(fork));
        for (bool goesOn = true; goesOn && tree.Depth > 0;)
        {
            var frame = tree.Ascend();
            int depth = tree.Depth;
            if (depth > fork)
            {
                continue;
            }

            ulong[] part = [.. here.Part(depth)];
            if (depth < fork || difference < 0)
            {
                long stride = depth < fork ? 1 : frame.Multiplicity - earlier.Multiplicity(fork);
                for (; goesOn && stride > 0 && stride <= frame.MostMultiplicity - frame.Multiplicity; stride *= 2)
                {
                    goesOn = TryAdd(here.Branch(depth, part, frame.Multiplicity + stride));
                }
            }

            fixed (ulong* next = part)
            {
                for (int choice = depth < fork ? -1 : difference; goesOn && (choice = tree.NextPart(next, choice + 1)) >= 0;)
                {
                    goesOn = TryAdd(here.Branch(depth, part, 1));
                }
            }
        }

        while (tree.Depth < here.Depth)
        {
            tree.Descend();
        }

        return cuts;

        bool TryAdd(Position cut)
        {
            bool beforeEnd = end is null || cut.CompareTo(end) < 0;
            if (beforeEnd)
            {
                cuts.Add(cut);
            }

            return beforeEnd && cuts.Count < mostCuts;
        }
    }
}
