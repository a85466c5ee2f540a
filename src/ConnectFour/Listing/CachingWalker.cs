using System.Runtime.CompilerServices;
using ConnectFour.Graphs;

namespace ConnectFour.Listing;

/// <summary>
/// Walks the search tree, stopping at the first node on each path whose tails fit in a block. Many paths lead to the
/// same residual, so blocks are cached, and most decompositions cost two copies: a prefix and a tail.
/// </summary>
internal sealed unsafe class CachingWalker<TWidth, TLanes, TCoder> : Walker
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
    where TCoder : struct, IStepCoder
{
    /// <summary>Blocks are built by recursion, so their tails have at most this many steps.</summary>
    private const int MostBlockDepth = 256;

    private readonly SearchTree<TWidth, TLanes> tree;
    private readonly Masks<TWidth> masks;
    private readonly TailCache? cache;
    private readonly LastTwoParts<TWidth, TCoder>? lastTwo;
    private readonly TailBuffer?[] buffers = new TailBuffer?[MostBlockDepth];
    private readonly TailBuffer nothingLeft = new(2);
    private readonly int blockBytes;
    private readonly ulong hidden;
    private Pinned prefix = new(256);
    private Position? end;

    /// <summary>The number of steps at the start of the path that are also the end's; -1 without an end.</summary>
    private int stepsTowardsEnd;
    private Place place;

    public CachingWalker(CanonicalGraph graph, ListingOptions options)
    {
        tree = new(graph, options);
        masks = new(graph.Words);
        blockBytes = options.BlockBytes;
        hidden = graph.HasHiddenTop ? 1UL << graph.VisibleCount : 0;
        int labelBytes = graph.Count * TLanes.LabelBytes;
        cache = labelBytes <= blockBytes ? new TailCache(graph.Words, (labelBytes + 7) / 8, options.CacheBytes) : null;
        lastTwo = 2 * TCoder.MostBytes(graph.Words) <= blockBytes ? new(graph.Words, hidden, blockBytes) : null;
        nothingLeft.Tails.Count = 1;
        nothingLeft.Tails.Lengths[0] = 0;
    }

    private enum Place
    {
        BeforeLeaf,
        AfterLeaf,
        AtEnd,
    }

    public override void Start(Stretch stretch)
    {
        if (!tree.TrySeek(stretch.Labels, stretch.From))
        {
            throw new InvalidDataException("the position is not in this listing");
        }

        for (int depth = 0; depth < tree.Depth; depth++)
        {
            EncodeStep(tree[depth], tree[depth + 1], depth == tree.Depth - 1 && tree.IsComplete);
        }

        SetEnd(stretch.To);
        place = stretch.SkipsFrom ? Place.AfterLeaf : Place.BeforeLeaf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        if (place == Place.AtEnd || (place == Place.AfterLeaf && !TryAdvance()))
        {
            place = Place.AtEnd;
            return false;
        }

        // Here the leaf is open, at a step that is yet to be given.
        for (bool isOpen = place == Place.AfterLeaf; ; isOpen = true)
        {
            if (isOpen)
            {
                var frame = tree.Leaf;
                bool leadsToEnd = stepsTowardsEnd >= tree.Depth;
                if (frame.HasTwoPartsLeft && lastTwo is not null && !(leadsToEnd && end!.Depth != tree.Depth + 1))
                {
                    Tails = lastTwo.Run(frame, leadsToEnd ? end!.Part(tree.Depth) : default);
                    stepsTowardsEnd = Math.Min(stepsTowardsEnd, tree.Depth);
                    Descend();
                    return Give(frame);
                }

                Descend();
            }

            if (tree.IsComplete || stepsTowardsEnd < tree.Depth)
            {
                ref readonly Tails tails = ref TailsOfLeaf(0);
                if (!Unsafe.IsNullRef(in tails))
                {
                    Tails = tails;
                    return Give(tree.Leaf);
                }
            }

            tree.Open();
            NoteStep();
        }
    }

    public override Position Here() => tree.Here();

    public override List<Position> GiveUpRest(Position earlier, int mostCuts)
    {
        var cuts = Cuts.After(tree, earlier, end, mostCuts);
        SetEnd(cuts.Count > 0 ? cuts[0] : end);
        return cuts;
    }

    private void SetEnd(Position? position)
    {
        end = position;
        stepsTowardsEnd = position is null ? -1 : tree.Here().SharedDepth(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Give(Frame frame)
    {
        Prefix = prefix.Start;
        PrefixLength = frame.PrefixLength;
        place = Place.AfterLeaf;
        return true;
    }

    /// <summary>Goes back to the nearest frame with another step, unless that step is the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdvance()
    {
        do
        {
            if (tree.Depth == 0)
            {
                return false;
            }

            tree.Ascend();
        }
        while (!tree.TryNextStep());
        NoteStep();
        return end is null || stepsTowardsEnd < end.Depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteStep()
    {
        int depth = tree.Depth;
        if (stepsTowardsEnd >= depth)
        {
            bool same = end!.Multiplicity(depth) == tree.Leaf.Multiplicity && end.Part(depth).SequenceEqual(new ReadOnlySpan<ulong>(tree.Leaf.Part, masks.Words));
            stepsTowardsEnd = same ? depth + 1 : depth;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Descend()
    {
        var frame = tree.Leaf;
        tree.Descend();
        EncodeStep(frame, tree.Leaf, tree.IsComplete);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EncodeStep(Frame frame, Frame child, bool isLast)
    {
        long needed = (long)frame.PrefixLength + TCoder.MostBytes(masks.Words);
        if (needed > prefix.Length)
        {
            prefix = prefix.GrownTo(needed, frame.PrefixLength);
        }

        child.PrefixLength = (int)(TCoder.Write(prefix.Start + frame.PrefixLength, frame.Part, masks.Words, hidden, frame.Multiplicity, isLast) - prefix.Start);
    }

    /// <summary>A null reference if they do not fit in a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Tails TailsOfLeaf(int level)
    {
        if (tree.IsComplete)
        {
            return ref nothingLeft.Tails;
        }

        if (cache is null || level == MostBlockDepth)
        {
            return ref Unsafe.NullRef<Tails>();
        }

        uint hash = cache.Hash(tree.Leaf.Bound, (ulong*)tree.Labels);
        Tails* known = cache.Find(hash, tree.Leaf.Bound, (ulong*)tree.Labels);
        return ref known is not null ? ref *known : ref cache.HasTooMany(hash) ? ref Unsafe.NullRef<Tails>() : ref Build(hash, level);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ref readonly Tails Build(uint hash, int level)
    {
        var buffer = buffers[level] ??= new TailBuffer(blockBytes);
        buffer.Clear();
        var frame = tree.Open();
        bool fits;
        do
        {
            if (frame.HasTwoPartsLeft && lastTwo is not null)
            {
                fits = buffer.TryAppend(prefix.Start, 0, lastTwo.Run(frame, default));
                continue;
            }

            Descend();
            int stepLength = tree.Leaf.PrefixLength - frame.PrefixLength;
            ref readonly Tails child = ref TailsOfLeaf(level + 1);
            fits = !Unsafe.IsNullRef(in child) && buffer.TryAppend(prefix.Start + frame.PrefixLength, stepLength, child);
            tree.Ascend();
        }
        while (fits && tree.TryNextStep());

        if (!fits)
        {
            cache!.AddTooMany(hash);
            return ref Unsafe.NullRef<Tails>();
        }

        cache!.Add(hash, frame.Bound, (ulong*)tree.Labels, buffer.Tails);
        return ref buffer.Tails;
    }
}
