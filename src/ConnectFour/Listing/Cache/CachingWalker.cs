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
    private readonly Endings<TWidth, TLanes, TCoder>? endings;
    private readonly ulong hidden;
    private readonly int mostCopiedBytes;
    private Replay replay;
    private Pinned prefix = new(256);
    private Position? end;

    /// <summary>The number of steps at the start of the path that are also the end's; -1 without an end.</summary>
    private int stepsTowardsEnd;
    private Stage stage;

    public CachingWalker(CanonicalGraph graph, SubtreeStores stores, ListingOptions options)
    {
        tree = new(graph, options);
        masks = new(graph.Words);
        hidden = graph.HiddenBit;
        mostCopiedBytes = options.ChunkBytes;
        var repetition = new Repetition(options.TrialLookups);
        if (2 * TCoder.MostBytes(graph.Words) <= options.BlockBytes)
        {
            endings = new(graph, tree, repetition, options.BlockBytes);
        }

        subtrees = new(graph, tree, endings, repetition, stores, options);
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
        if (!tree.TrySeek(stretch.Labels, stretch.From, out int kept))
        {
            throw new InvalidDataException("the position is not in this listing");
        }

        for (int depth = kept; depth < tree.Depth; depth++)
        {
            EncodeStep(tree[depth], tree[depth + 1], depth == tree.Depth - 1 && tree.IsComplete);
        }

        end = stretch.To;
        stepsTowardsEnd = end is null ? -1 : stretch.From.SharedDepth(end);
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

    public override List<Position> CutRest(Position earlier, Position here, int mostCuts) =>
        new Cuts<TWidth, TLanes>(tree, here, end, mostCuts).Find(earlier);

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
                if (TryGiveEndings())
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

    /// <summary>Gives some steps of the open tip, if they have simple endings and the stretch does not end within the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGiveEndings()
    {
        var frame = tree.Tip;
        if (endings is null || stepsTowardsEnd > tree.Depth)
        {
            return false;
        }

        fixed (ulong* floor = stepsTowardsEnd == tree.Depth ? end!.Part(tree.Depth) : default)
        {
            if (!endings.TryWrite(floor))
            {
                return false;
            }
        }

        Tails = endings.Tails;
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
        if (subtree->BranchBytes > 0 && (long)subtree->Count * tree.Tip.PrefixLength > mostCopiedBytes)
        {
            // A replay cannot be cut. After a long prefix it would fill so many chunks that they fell out of the processor's cache.
            return false;
        }

        Reserve(tree.Tip.PrefixLength, subtree->Longest);
        Prefix = prefix.Start;
        GiveFirstOf(subtree, tree.Tip.PrefixLength);
        return true;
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
            stepsTowardsEnd = end!.HasStep(depth, tree.TipPart, tree.Tip.Multiplicity) ? depth + 1 : depth;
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
