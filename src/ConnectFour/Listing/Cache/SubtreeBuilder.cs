using System.Runtime.CompilerServices;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Finds the subtree below a search tree's leaf in the cache, or explores it and puts it there.</summary>
internal sealed unsafe class SubtreeBuilder<TWidth, TLanes, TCoder>
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
    where TCoder : struct, IStepCoder
{
    /// <summary>Exploring is a recursion, which goes no deeper than this.</summary>
    private const int MostLevels = 256;

    private readonly SearchTree<TWidth, TLanes> tree;
    private readonly LastTwoParts<TWidth, TCoder>? lastTwo;
    private readonly Masks<TWidth> masks;
    private readonly ulong hidden;
    private readonly int mostLevels;
    private readonly int mostBytes;
    private readonly int mostFlatBytes;

    /// <summary>A stack of the branches of the subtrees being explored. It grows with the cache, so a short listing starts fast.</summary>
    private Pinned branches;
    private byte* lastBranch;

    public SubtreeBuilder(CanonicalGraph graph, SearchTree<TWidth, TLanes> tree, LastTwoParts<TWidth, TCoder>? lastTwo, ListingOptions options)
    {
        (this.tree, this.lastTwo, masks, hidden) = (tree, lastTwo, new(graph.Words), graph.HiddenBit);
        (mostBytes, mostFlatBytes) = (options.SubtreeBytes, options.FlatBytes);
        int labelBytes = graph.Count * TLanes.LabelBytes;
        mostLevels = labelBytes <= options.BlockBytes ? MostLevels : 0;
        Cache = new SubtreeCache(graph.Words, (labelBytes + 7) / 8, options.CacheBytes);
        FitBranches();
    }

    public SubtreeCache Cache { get; }

    /// <summary>The subtree's place in the cache, or <see cref="SubtreeCache.TooLarge"/>. No earlier place is valid after this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOfLeaf()
    {
        if (Cache.IsFull)
        {
            Cache.StartAgain();
            FitBranches();
        }

        return PlaceOfLeaf(0, (Branch*)branches.Start);
    }

    private void FitBranches()
    {
        int room = Math.Min(mostBytes, Cache.Bytes / 4), length = room + sizeof(Branch) + TCoder.MostBytes(masks.Words);
        branches = length > branches.Length ? new Pinned(length, zeroed: false) : branches;
        lastBranch = branches.Start + room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOfLeaf(int level, Branch* free)
    {
        if (tree.IsComplete)
        {
            return SubtreeCache.Complete;
        }

        if (level == mostLevels || free > lastBranch)
        {
            return SubtreeCache.TooLarge;
        }

        uint hash = Cache.Hash(tree.Leaf.Bound, (ulong*)tree.Labels);
        int place = Cache.Find(hash, tree.Leaf.Bound, (ulong*)tree.Labels);
        return place != SubtreeCache.Unknown ? place : Cache.Index(hash, Explore(level, free));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Explore(int level, Branch* first)
    {
        var frame = tree.Open();
        bool isInRuns = frame.HasTwoPartsLeft && lastTwo is not null;
        Subtree subtree = default;
        Branch* end = first;
        do
        {
            var branch = end++;
            if (isInRuns)
            {
                // A run's tails hold both of its steps, so its branch has none.
                branch->Child = AddRun(lastTwo!.Run(frame, default));
            }
            else
            {
                tree.Descend();
                end = (Branch*)TCoder.Write((byte*)end, frame.Part, masks.Words, hidden, frame.Multiplicity, tree.IsComplete);
                branch->Child = PlaceOfLeaf(level + 1, end);
                tree.Ascend();
            }

            branch->StepLength = (ushort)((byte*)end - (byte*)(branch + 1));
            if (branch->Child == SubtreeCache.TooLarge || end > lastBranch)
            {
                return SubtreeCache.TooLarge;
            }

            subtree.Include(branch->StepLength, *Cache[branch->Child]);
            if (subtree.ByteCount > mostBytes)
            {
                return SubtreeCache.TooLarge;
            }
        }
        while (tree.TryNextStep());

        subtree.BranchBytes = subtree.ByteCount > mostFlatBytes ? (int)((byte*)end - (byte*)first) : 0;
        return isInRuns && end == first + 1 ? first->Child : Add(subtree, first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddRun(in Tails tails)
    {
        int place = Cache.Add(tree.Leaf.Bound, (ulong*)tree.Labels, new Subtree { Count = tails.Count, ByteCount = tails.ByteCount, Longest = tails.Longest });
        if (place != SubtreeCache.TooLarge)
        {
            Tails.Copy(Tails.Copy((byte*)(Cache[place] + 1), (byte*)tails.Lengths, sizeof(ushort) * tails.Count), tails.Bytes, tails.ByteCount);
        }

        return place;
    }

    /// <summary>A subtree that is small enough to be flat has only flat children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(in Subtree subtree, Branch* first, Branch* end)
    {
        int place = Cache.Add(tree.Leaf.Bound, (ulong*)tree.Labels, subtree);
        if (place == SubtreeCache.TooLarge)
        {
            return place;
        }

        if (subtree.BranchBytes > 0)
        {
            Tails.Copy((byte*)(Cache[place] + 1), (byte*)first, subtree.BranchBytes);
            return place;
        }

        var flat = Subtree.TailsOf(Cache[place]);
        for (var branch = first; branch < end; branch = Branch.After(branch))
        {
            var child = Subtree.TailsOf(Cache[branch->Child]);
            byte* from = child.Bytes;
            flat.Bytes = child.WriteAfter(flat.Bytes, (byte*)(branch + 1), branch->StepLength, ref from, 0, child.Count);
            for (int tail = 0; tail < child.Count; tail++)
            {
                *flat.Lengths++ = (ushort)(child.Lengths[tail] + branch->StepLength);
            }
        }

        return place;
    }
}
