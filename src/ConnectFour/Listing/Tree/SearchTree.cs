using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>A cursor in the tree whose leaves, in order, are the listing.</summary>
/// <remarks>
/// A node of the tree is a standard residual labeling F. Its pivot is the node of least positive label, the
/// lowest-numbered on ties. A step takes m copies of a component H of F that holds the pivot and leaves F - mH standard.
/// The pivot stays until its label is zero, and while it stays each H must be a greater mask than the one before, so a
/// multiset arises just once. The greatest mask is the set of all live nodes; it can always be taken as often as the
/// pivot still needs, and must be, so no branch is a dead end and the delay is polynomial.
/// Steps come by falling H, then rising m. Shards and checkpoints rest on this order: it must never change.
/// </remarks>
internal sealed unsafe class SearchTree<TWidth, TLanes>
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
{
    private readonly CanonicalGraph graph;
    private readonly Masks<TWidth> masks;
    private readonly MemoryMeter meter;
    private readonly ComponentTables<TWidth, TLanes> tables;
    private readonly ComponentSearch? search;
    private readonly Pinned residual;
    private readonly byte* labels;
    private readonly int endOfVisible;
    private Frame[] frames = new Frame[4];
    private long[]? root;

    public SearchTree(CanonicalGraph graph, ListingOptions options)
    {
        this.graph = graph;
        masks = new(graph.Words);
        meter = new MemoryMeter(options.MemoryBytes);
        endOfVisible = graph.VisibleCount;
        if (SearchTree.UsesTables(graph, options))
        {
            tables = new(graph, meter);
        }
        else
        {
            Debug.Assert(TLanes.LabelBytes == sizeof(long), "The search along edges reads the labels as longs.");
            search = new ComponentSearch(graph);
        }

        residual = new Pinned(64L * graph.Words * TLanes.LabelBytes, meter);
        labels = residual.Start;
        Tip = NewFrame();
        frames[0] = Tip;
    }

    /// <summary>The number of steps taken.</summary>
    public int Depth { get; private set; }

    /// <summary>The frame after the last step. Only its live nodes and its bound are known until it is opened.</summary>
    public Frame Tip { get; private set; }

    /// <summary>The part of the open tip's step.</summary>
    public ReadOnlySpan<ulong> TipPart => new(Tip.Part, masks.Words);

    /// <summary>The residual labels after all steps.</summary>
    public byte* Labels => labels;

    /// <summary>Whether the steps are a whole decomposition.</summary>
    public bool IsComplete
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)masks.Lowest(Tip.Live) >= (uint)endOfVisible;
    }

    public Frame this[int depth] => frames[depth];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Label(int node) => TLanes.LabelBytes == 1 ? labels[node] : ((long*)labels)[node];

    /// <summary>Goes to a position, keeping the steps that it shares with the path. Returns false if there is no such node.</summary>
    public bool TrySeek(long[] rootLabels, Position position, out int shared)
    {
        if (rootLabels != root)
        {
            StartAtRoot(rootLabels);
        }

        shared = StepsShared(position);
        bool isForkOpen = shared < Depth;
        while (Depth > shared)
        {
            Ascend();
        }

        for (int depth = shared; depth < position.Depth; depth++)
        {
            if (IsComplete || position.Words != masks.Words)
            {
                return false;
            }

            var frame = depth == shared && isForkOpen ? Tip : Open();
            position.Part(depth).CopyTo(new Span<ulong>(frame.Part, masks.Words));
            frame.Multiplicity = position.Multiplicity(depth);
            if (!IsStep(frame))
            {
                return false;
            }

            Descend();
        }

        return true;
    }

    public Position Here()
    {
        int stepWords = masks.Words + 1;
        var steps = new ulong[Depth * stepWords];
        for (int depth = 0; depth < Depth; depth++)
        {
            var step = steps.AsSpan(depth * stepWords, stepWords);
            new Span<ulong>(frames[depth].Part, masks.Words).CopyTo(step);
            step[^1] = (ulong)frames[depth].Multiplicity;
        }

        return new Position(masks.Words, steps);
    }

    /// <summary>Readies the tip, which is not complete, with its first step, but does not take it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Frame Open()
    {
        Debug.Assert(!IsComplete, "Only a residual with a live node has a pivot.");
        var frame = Tip;
        long least = long.MaxValue;
        for (int word = 0; word < masks.Words; word++)
        {
            least = Math.Min(least, TLanes.LeastAbove(WordOfLabels(word), 0, frame.Live[word]));
        }

        for (int word = masks.Words - 1; word >= 0; word--)
        {
            ulong level = TLanes.Equal(WordOfLabels(word), least, frame.Live[word]);
            if (level != 0)
            {
                frame.Pivot = (word << 6) + BitOperations.TrailingZeroCount(level);
            }
        }

        frame.PivotLabel = least;
        frame.Multiplicity = least;
        frame.MostMultiplicity = least;
        masks.Copy(frame.Part, frame.Live);
        if (search is null)
        {
            tables.Fill(frame, labels);
        }

        return frame;
    }

    /// <summary>Takes the tip's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Descend()
    {
        var frame = Tip;
        Debug.Assert(frame.Multiplicity >= 1 && frame.Multiplicity <= frame.PivotLabel, "No label goes below zero.");
        int depth = Depth + 1;
        var child = (depth < frames.Length ? frames[depth] : null) ?? AddFrame(depth);
        Depth = depth;
        Tip = child;
        ulong samePivot = frame.Multiplicity < frame.PivotLabel ? ~0UL : 0;
        for (int word = 0; word < masks.Words; word++)
        {
            ulong part = frame.Part[word];
            TLanes.Add(WordOfLabels(word), part, -frame.Multiplicity);
            child.Live[word] = frame.Live[word] & ~TLanes.Equal(WordOfLabels(word), 0, part);
            child.Bound[word] = part & samePivot;
        }
    }

    /// <summary>Takes back the last step; its frame is the tip again, still open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Ascend()
    {
        Depth--;
        var frame = frames[Depth];
        Tip = frame;
        for (int word = 0; word < masks.Words; word++)
        {
            TLanes.Add(WordOfLabels(word), frame.Part[word], frame.Multiplicity);
        }

        return frame;
    }

    /// <summary>Moves the open tip to its next step. Returns false after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNextStep()
    {
        var frame = Tip;
        if (frame.Multiplicity < frame.MostMultiplicity)
        {
            frame.Multiplicity++;
            return true;
        }

        if (NextPart(frame.Part, 0) < 0)
        {
            return false;
        }

        frame.Multiplicity = 1;
        frame.MostMultiplicity = frame.PivotLabel == 1 ? 1 : MostCopies(frame);
        return true;
    }

    /// <summary><see cref="ComponentSearch.Next"/> among the parts that the open tip allows.</summary>
    public int NextPart(Span<ulong> part, int fromNode)
    {
        Debug.Assert(part.Length == masks.Words, "The part is a whole mask.");
        fixed (ulong* words = part)
        {
            return NextPart(words, fromNode);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextPart(ulong* part, int fromNode)
    {
        var frame = Tip;
        int choice = search is null
            ? tables.Next(frame, part, fromNode)
            : search.Next(new ReadOnlySpan<long>(labels, graph.Count), frame.Pivot, new Span<ulong>(part, masks.Words), fromNode);
        return choice >= 0 && masks.Exceeds(part, frame.Bound) ? choice : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* WordOfLabels(int word) => labels + (word * 64 * TLanes.LabelBytes);

    private int StepsShared(Position position)
    {
        int most = position.Words == masks.Words ? Math.Min(Depth, position.Depth) : 0;
        int depth = 0;
        while (depth < most && position.HasStep(depth, new(frames[depth].Part, masks.Words), frames[depth].Multiplicity))
        {
            depth++;
        }

        return depth;
    }

    private void StartAtRoot(long[] rootLabels)
    {
        Debug.Assert(rootLabels.Length == graph.Count, "There is a lane for each node, and the others stay zero.");
        root = rootLabels;
        Depth = 0;
        Tip = frames[0];
        masks.Clear(Tip.Live);
        for (int node = 0; node < rootLabels.Length; node++)
        {
            if (TLanes.LabelBytes == 1)
            {
                Debug.Assert(rootLabels[node] <= byte.MaxValue, "Byte lanes are chosen only for small labels.");
                labels[node] = (byte)rootLabels[node];
            }
            else
            {
                ((long*)labels)[node] = rootLabels[node];
            }

            if (rootLabels[node] > 0)
            {
                masks.Set(Tip.Live, node);
            }
        }
    }

    /// <summary>Each copy narrows the gap on every edge that enters the part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long MostCopies(Frame frame)
    {
        long most = frame.PivotLabel;
        for (int word = 0; word < masks.Words; word++)
        {
            for (ulong outside = frame.Live[word] & ~frame.Part[word]; outside != 0 && most > 0; outside &= outside - 1)
            {
                int node = (word << 6) + BitOperations.TrailingZeroCount(outside);
                foreach (int next in graph.Successors[node])
                {
                    most = Math.Min(most, masks.Has(frame.Part, next) ? Label(next) - Label(node) : most);
                }
            }
        }

        return most;
    }

    /// <summary>Positions also come from checkpoints, so they are not trusted.</summary>
    private bool IsStep(Frame frame)
    {
        for (int word = 0; word < masks.Words; word++)
        {
            if ((frame.Part[word] & ~frame.Live[word]) != 0)
            {
                return false;
            }

            for (ulong inside = frame.Part[word]; inside != 0; inside &= inside - 1)
            {
                foreach (int next in graph.Successors[(word << 6) + BitOperations.TrailingZeroCount(inside)])
                {
                    if (!masks.Has(frame.Part, next))
                    {
                        return false;
                    }
                }
            }
        }

        frame.MostMultiplicity = MostCopies(frame);
        long fewest = masks.Same(frame.Part, frame.Live) ? frame.PivotLabel : 1;
        return masks.Has(frame.Part, frame.Pivot)
            && masks.Exceeds(frame.Part, frame.Bound)
            && frame.Multiplicity >= fewest
            && frame.Multiplicity <= frame.MostMultiplicity;
    }

    private Frame AddFrame(int depth)
    {
        meter.Grow(ref frames, depth + 1);
        frames[depth] = NewFrame();
        return frames[depth];
    }

    private Frame NewFrame() => new(masks.Words, search is null ? graph.Count : 0, meter);
}

internal static class SearchTree
{
    /// <summary>Every frame has a table of its own. A decomposition seldom has more distinct parts than twice the nodes.</summary>
    public static bool UsesTables(CanonicalGraph graph, ListingOptions options) =>
        8 * (Int128.Min(graph.MostParts, 2 * graph.Count) + 3) * graph.Count * graph.Words <= options.ClosureBytes;
}
