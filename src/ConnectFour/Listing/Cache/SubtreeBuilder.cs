using System.Diagnostics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Finds the subtree below a search tree's tip in the cache, or explores it and puts it there.</summary>
internal sealed unsafe class SubtreeBuilder<TWidth, TLanes, TCoder>
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
    where TCoder : struct, IStepCoder
{
    /// <summary>Exploring is a recursion, which goes no deeper than this.</summary>
    private const int MostLevels = 256;

    private readonly SearchTree<TWidth, TLanes> tree;
    private readonly Endings<TWidth, TLanes, TCoder>? endings;
    private readonly Repetition repetition;
    private readonly Masks<TWidth> masks;
    private readonly ulong hidden;
    private readonly int mostLevels;
    private readonly int mostBytes;
    private readonly int mostFlatBytes;

    /// <summary>A stack of the branches of the subtrees being explored. It grows with the cache, so a short listing starts fast.</summary>
    private Pinned branches;
    private byte* lastBranch;

    public SubtreeBuilder(
        CanonicalGraph graph,
        SearchTree<TWidth, TLanes> tree,
        Endings<TWidth, TLanes, TCoder>? endings,
        Repetition repetition,
        SubtreeStores stores,
        ListingOptions options)
    {
        this.tree = tree;
        this.endings = endings;
        this.repetition = repetition;
        masks = new(graph.Words);
        hidden = graph.HiddenBit;
        mostBytes = options.SubtreeBytes;
        mostFlatBytes = options.FlatBytes;
        int labelBytes = graph.Count * TLanes.LabelBytes;
        mostLevels = labelBytes <= options.BlockBytes ? MostLevels : 0;
        Cache = new SubtreeCache(graph.Words, (labelBytes + 7) / 8, stores);
        FitBranches();
    }

    public SubtreeCache Cache { get; }

    /// <summary>The subtree's address, or <see cref="SubtreeCache.TooLarge"/>. No earlier address is valid after this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddressOfTip()
    {
        if (Cache.IsFull)
        {
            Cache.StartAgain();
            FitBranches();
        }

        return AddressOfTip(0, (Branch*)branches.Start);
    }

    private void FitBranches()
    {
        int room = Math.Min(mostBytes, Cache.Bytes / 4);
        int length = room + sizeof(Branch) + TCoder.MostBytes(masks.Words);
        if (length > branches.Length)
        {
            branches = new Pinned(length, zeroed: false);
        }

        lastBranch = branches.Start + room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddressOfTip(int level, Branch* free)
    {
        if (tree.IsComplete)
        {
            return SubtreeCache.Complete;
        }

        if (level == mostLevels || free > lastBranch)
        {
            return SubtreeCache.TooLarge;
        }

        uint hash = Cache.Hash(tree.Tip.Bound, (ulong*)tree.Labels);
        int address = Cache.Find(hash, tree.Tip.Bound, (ulong*)tree.Labels);
        repetition.NoteLookup(isMiss: address == SubtreeCache.Unknown);
        if (address == SubtreeCache.Unknown)
        {
            address = Explore(level, free);
            Cache.Index(hash, address);
        }

        return address;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Explore(int level, Branch* first)
    {
        var frame = tree.Open();
        Subtree subtree = default;
        Branch* end = first;
        do
        {
            Debug.Assert(end <= lastBranch, "There is room for a branch and its step.");
            var branch = end;
            end = branch + 1;
            if (endings is not null && endings.TryWrite(floor: null))
            {
                // These tails hold all of their steps, so their branch has none.
                branch->Child = AddFlat(endings.Tails);
            }
            else
            {
                tree.Descend();
                end = (Branch*)TCoder.Write((byte*)end, frame.Part, masks.Words, hidden, frame.Multiplicity, tree.IsComplete);
                branch->Child = AddressOfTip(level + 1, end);
                tree.Ascend();
            }

            long stepBytes = (byte*)end - (byte*)(branch + 1);
            Debug.Assert(stepBytes <= ushort.MaxValue, "Only graphs whose labels fit in one block are cached.");
            branch->StepLength = (ushort)stepBytes;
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

        if (end == first + 1)
        {
            return first->Child;
        }

        subtree.BranchBytes = subtree.ByteCount > mostFlatBytes ? (int)((byte*)end - (byte*)first) : 0;
        return Add(subtree, first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddFlat(in Tails tails)
    {
        var head = new Subtree { Count = tails.Count, ByteCount = tails.ByteCount, Longest = tails.Longest };
        int address = Cache.Add(tree.Tip.Bound, (ulong*)tree.Labels, head);
        if (address != SubtreeCache.TooLarge)
        {
            byte* endOfLengths = Tails.Copy((byte*)(Cache[address] + 1), (byte*)tails.Lengths, sizeof(ushort) * tails.Count);
            Tails.Copy(endOfLengths, tails.Bytes, tails.ByteCount);
        }

        return address;
    }

    /// <summary>A subtree that is small enough to be flat has only flat children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(in Subtree subtree, Branch* first, Branch* end)
    {
        int address = Cache.Add(tree.Tip.Bound, (ulong*)tree.Labels, subtree);
        if (address == SubtreeCache.TooLarge)
        {
            return address;
        }

        if (subtree.BranchBytes > 0)
        {
            Tails.Copy((byte*)(Cache[address] + 1), (byte*)first, subtree.BranchBytes);
            return address;
        }

        var flat = Subtree.TailsOf(Cache[address]);
        for (var branch = first; branch < end; branch = Branch.After(branch))
        {
            var child = Subtree.TailsOf(Cache[branch->Child]);
            byte* from = child.Bytes;
            flat.Bytes = child.WriteAfter(flat.Bytes, (byte*)(branch + 1), branch->StepLength, ref from, 0, child.Count);
            for (int tail = 0; tail < child.Count; tail++)
            {
                int length = child.Lengths[tail] + branch->StepLength;
                Debug.Assert(length <= ushort.MaxValue, "A flat subtree is smaller than a block.");
                flat.Lengths[tail] = (ushort)length;
            }

            flat.Lengths += child.Count;
        }

        Debug.Assert(flat.Bytes == (byte*)Cache[address] + subtree.RecordBytes, "The tails fill their record exactly.");
        return address;
    }
}
