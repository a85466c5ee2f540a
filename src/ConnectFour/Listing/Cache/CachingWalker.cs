using System.Diagnostics;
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
    private Stage stage;

    public CachingWalker(CanonicalGraph graph, ListingOptions options)
    {
        tree = new(graph, options);
        masks = new(graph.Words);
        hidden = graph.HiddenBit;
        if (2 * TCoder.MostBytes(graph.Words) <= options.BlockBytes)
        {
            lastTwo = new(graph.Words, hidden, options.BlockBytes);
        }

        subtrees = new(graph, tree, lastTwo, options);
        replay = new(subtrees.Cache, options.SubtreeBytes);
    }

    private enum Stage
    {
        BeforeTip,
        AfterTip,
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
        stage = stretch.SkipsFrom ? Stage.AfterTip : Stage.BeforeTip;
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
        var cuts = new Cuts<TWidth, TLanes>(tree, end, mostCuts).Find(earlier);
        SetEnd(cuts.Count > 0 ? cuts[0] : end);
        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveInTree()
    {
        if (stage == Stage.AtEnd || (stage == Stage.AfterTip && !TryAdvance()))
        {
            stage = Stage.AtEnd;
            return false;
        }

        // An open tip is at a step that is yet to be given.
        bool isOpen = stage == Stage.AfterTip;
        stage = Stage.AfterTip;
        while (true)
        {
            if (isOpen)
            {
                if (TryGiveLastTwoParts())
                {
                    return true;
                }

                Descend();
            }

            if (TryGiveSubtree())
            {
                return true;
            }

            tree.Open();
            NoteStep();
            isOpen = true;
        }
    }

    /// <summary>Gives some steps of the open tip, if two parts are left and the stretch does not end within a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGiveLastTwoParts()
    {
        var frame = tree.Tip;
        bool leadsToEnd = stepsTowardsEnd >= tree.Depth;
        if (!frame.HasTwoPartsLeft || lastTwo is null || (leadsToEnd && end!.Depth != tree.Depth + 1))
        {
            return false;
        }

        Tails = lastTwo.NextTails(frame, leadsToEnd ? end!.Part(tree.Depth) : default);
        stepsTowardsEnd = Math.Min(stepsTowardsEnd, tree.Depth);
        Descend();
        Prefix = prefix.Start;
        PrefixLength = frame.PrefixLength;
        return true;
    }

    /// <summary>Starts to replay the tip's subtree, if it is small enough and the stretch does not end within it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGiveSubtree()
    {
        if (!tree.IsComplete && stepsTowardsEnd >= tree.Depth)
        {
            return false;
        }

        int address = subtrees.AddressOfTip();
        if (address == SubtreeCache.TooLarge)
        {
            return false;
        }

        var subtree = subtrees.Cache[address];
        Reserve(tree.Tip.PrefixLength, subtree->Longest);
        Prefix = prefix.Start;
        GiveFirstOf(subtree, tree.Tip.PrefixLength);
        return true;
    }

    private void SetEnd(Position? position)
    {
        end = position;
        stepsTowardsEnd = position is null ? -1 : tree.Here().SharedDepth(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveFirstOf(Subtree* subtree, int prefixLength)
    {
        var flat = replay.First(subtree, prefix.Start, ref prefixLength);
        Debug.Assert(prefixLength <= prefix.Length, "There is room for the longest tail of the subtree being replayed.");
        Tails = Subtree.TailsOf(flat);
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

    /// <summary>Notes whether the open tip's step still leads towards the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteStep()
    {
        int depth = tree.Depth;
        if (stepsTowardsEnd >= depth)
        {
            bool same = end!.Multiplicity(depth) == tree.Tip.Multiplicity && end.Part(depth).SequenceEqual(tree.TipPart);
            stepsTowardsEnd = same ? depth + 1 : depth;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Descend()
    {
        var frame = tree.Tip;
        tree.Descend();
        EncodeStep(frame, tree.Tip, tree.IsComplete);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EncodeStep(Frame frame, Frame child, bool isLast)
    {
        Reserve(frame.PrefixLength, TCoder.MostBytes(masks.Words));
        byte* written = TCoder.Write(prefix.Start + frame.PrefixLength, frame.Part, masks.Words, hidden, frame.Multiplicity, isLast);
        Debug.Assert(prefix.Reaches(written), "A step takes no more than its coder says.");
        child.PrefixLength = (int)(written - prefix.Start);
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
