using System.Runtime.CompilerServices;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>
/// Walks the search tree, stopping at the first node on each path whose subtree is small enough for the cache. Many paths
/// lead to the same residual, so most subtrees are only replayed, and a decomposition costs two copies: a prefix and a tail.
/// </summary>
internal sealed unsafe class CachingWalker<TWidth, TLanes, TCoder> : Walker
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
    where TCoder : struct, IStepCoder
{
    private readonly SearchTree<TWidth, TLanes> tree;
    private readonly Masks<TWidth> masks;
    private readonly SubtreeBuilder<TWidth, TLanes, TCoder> subtrees;
    private readonly LastTwoParts<TWidth, TCoder>? lastTwo;
    private readonly ulong hidden;
    private Replay replay;
    private Pinned prefix = new(256);
    private Position? end;

    /// <summary>The number of steps at the start of the path that are also the end's; -1 without an end.</summary>
    private int stepsTowardsEnd;
    private Place place;

    public CachingWalker(CanonicalGraph graph, ListingOptions options)
    {
        tree = new(graph, options);
        masks = new(graph.Words);
        hidden = graph.HiddenBit;
        lastTwo = 2 * TCoder.MostBytes(graph.Words) <= options.BlockBytes ? new(graph.Words, hidden, options.BlockBytes) : null;
        subtrees = new(graph, tree, lastTwo, options);
        replay = new(subtrees.Cache, options.SubtreeBytes);
    }

    private enum Place
    {
        BeforeLeaf,
        AfterLeaf,
        AtEnd,
    }

    public override bool IsMidway => replay.HasMore;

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
        replay.Stop();
        place = stretch.SkipsFrom ? Place.AfterLeaf : Place.BeforeLeaf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        if (!replay.HasMore)
        {
            return MoveInTree();
        }

        var subtree = replay.TakeBranch(prefix.Start, out int prefixLength);
        GiveFirstOf(subtree, prefixLength);
        return true;
    }

    public override Position Here() => tree.Here();

    public override List<Position> GiveUpRest(Position earlier, int mostCuts)
    {
        var cuts = Cuts.After(tree, earlier, end, mostCuts);
        SetEnd(cuts.Count > 0 ? cuts[0] : end);
        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveInTree()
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
                    Prefix = prefix.Start;
                    PrefixLength = frame.PrefixLength;
                    place = Place.AfterLeaf;
                    return true;
                }

                Descend();
            }

            if ((tree.IsComplete || stepsTowardsEnd < tree.Depth) && subtrees.PlaceOfLeaf() is not SubtreeCache.TooLarge and int found)
            {
                var subtree = subtrees.Cache[found];
                Reserve(tree.Leaf.PrefixLength, subtree->Longest);
                Prefix = prefix.Start;
                GiveFirstOf(subtree, tree.Leaf.PrefixLength);
                place = Place.AfterLeaf;
                return true;
            }

            tree.Open();
            NoteStep();
        }
    }

    private void SetEnd(Position? position)
    {
        end = position;
        stepsTowardsEnd = position is null ? -1 : tree.Here().SharedDepth(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveFirstOf(Subtree* subtree, int prefixLength)
    {
        Tails = Subtree.TailsOf(replay.First(subtree, prefix.Start, ref prefixLength));
        PrefixLength = prefixLength;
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
        Reserve(frame.PrefixLength, TCoder.MostBytes(masks.Words));
        child.PrefixLength = (int)(TCoder.Write(prefix.Start + frame.PrefixLength, frame.Part, masks.Words, hidden, frame.Multiplicity, isLast) - prefix.Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int kept, int more)
    {
        if ((long)kept + more > prefix.Length)
        {
            prefix = prefix.GrownTo((long)kept + more, kept);
        }
    }
}
