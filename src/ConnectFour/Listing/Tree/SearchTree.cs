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
            search = new ComponentSearch(graph);
        }

        residual = new Pinned(64L * graph.Words * TLanes.LabelBytes, meter);
        labels = residual.Start;
        Leaf = frames[0] = NewFrame();
    }

    /// <summary>The number of steps taken.</summary>
    public int Depth { get; private set; }

    /// <summary>The frame after the last step. Only its live nodes and its bound are known until it is opened.</summary>
    public Frame Leaf { get; private set; }

    /// <summary>The residual labels after all steps.</summary>
    public byte* Labels => labels;

    /// <summary>Whether the steps are a whole decomposition.</summary>
    public bool IsComplete
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)masks.Lowest(Leaf.Live) >= (uint)endOfVisible;
    }

    public Frame this[int depth] => frames[depth];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Label(int node) => TLanes.LabelBytes == 1 ? labels[node] : ((long*)labels)[node];

    /// <summary>Goes to a position. Returns false if the tree has no such node.</summary>
    public bool TrySeek(long[] rootLabels, Position position)
    {
        Leaf = frames[Depth = 0];
        masks.Clear(Leaf.Live);
        for (int node = 0; node < rootLabels.Length; node++)
        {
            if (TLanes.LabelBytes == 1)
            {
                labels[node] = (byte)rootLabels[node];
            }
            else
            {
                ((long*)labels)[node] = rootLabels[node];
            }

            Leaf.Live[node >> 6] |= (rootLabels[node] > 0 ? 1UL : 0) << node;
        }

        for (int depth = 0; depth < position.Depth; depth++)
        {
            if (IsComplete || position.Words != masks.Words)
            {
                return false;
            }

            var frame = Open();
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
        var steps = new ulong[Depth * (masks.Words + 1)];
        for (int depth = 0; depth < Depth; depth++)
        {
            new Span<ulong>(frames[depth].Part, masks.Words).CopyTo(steps.AsSpan(depth * (masks.Words + 1)));
            steps[(depth * (masks.Words + 1)) + masks.Words] = (ulong)frames[depth].Multiplicity;
        }

        return new Position(masks.Words, steps);
    }

    /// <summary>Readies the leaf, which is not complete, with its first step, but does not take it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Frame Open()
    {
        var frame = Leaf;
        long least = long.MaxValue;
        for (int word = 0; word < masks.Words; word++)
        {
            least = Math.Min(least, TLanes.LeastAbove(WordOfLabels(word), 0, frame.Live[word]));
        }

        for (int word = masks.Words - 1; word >= 0; word--)
        {
            if (TLanes.Equal(WordOfLabels(word), least, frame.Live[word]) is not 0 and ulong level)
            {
                frame.Pivot = (word << 6) + BitOperations.TrailingZeroCount(level);
            }
        }

        frame.PivotLabel = frame.Multiplicity = frame.MostMultiplicity = least;
        masks.Copy(frame.Part, frame.Live);
        if (search is null)
        {
            tables.Fill(frame, labels);
        }

        return frame;
    }

    /// <summary>Takes the leaf's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Descend()
    {
        var frame = Leaf;
        var child = Leaf = (++Depth < frames.Length ? frames[Depth] : null) ?? AddFrame();
        ulong samePivot = frame.Multiplicity < frame.PivotLabel ? ~0UL : 0;
        for (int word = 0; word < masks.Words; word++)
        {
            ulong part = frame.Part[word];
            TLanes.Add(WordOfLabels(word), part, -frame.Multiplicity);
            child.Live[word] = frame.Live[word] & ~TLanes.Equal(WordOfLabels(word), 0, part);
            child.Bound[word] = part & samePivot;
        }
    }

    /// <summary>Takes back the last step; its frame is the leaf again, still open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Ascend()
    {
        var frame = Leaf = frames[--Depth];
        for (int word = 0; word < masks.Words; word++)
        {
            TLanes.Add(WordOfLabels(word), frame.Part[word], frame.Multiplicity);
        }

        return frame;
    }

    /// <summary>Moves the open leaf to its next step. Returns false after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNextStep()
    {
        var frame = Leaf;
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

    /// <summary><see cref="ComponentSearch.Next"/> among the parts that the open leaf allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextPart(ulong* part, int fromNode)
    {
        var frame = Leaf;
        int choice = search is null
            ? tables.Next(frame, part, fromNode)
            : search.Next(new ReadOnlySpan<long>(labels, graph.Count), frame.Pivot, new Span<ulong>(part, masks.Words), fromNode);
        return choice >= 0 && masks.Exceeds(part, frame.Bound) ? choice : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* WordOfLabels(int word) => labels + (word * 64 * TLanes.LabelBytes);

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
        return masks.Has(frame.Part, frame.Pivot) && masks.Exceeds(frame.Part, frame.Bound)
            && frame.Multiplicity >= (masks.Same(frame.Part, frame.Live) ? frame.PivotLabel : 1) && frame.Multiplicity <= frame.MostMultiplicity;
    }

    private Frame AddFrame()
    {
        meter.Grow(ref frames, Depth + 1);
        return frames[Depth] = NewFrame();
    }

    private Frame NewFrame() => new(masks.Words, search is null ? graph.Count : 0, meter);
}

internal static class SearchTree
{
    /// <summary>Every frame has a table of its own. A decomposition seldom has more distinct parts than twice the nodes.</summary>
    public static bool UsesTables(CanonicalGraph graph, ListingOptions options) =>
        8 * (Int128.Min(graph.MostParts, 2 * graph.Count) + 3) * graph.Count * graph.Words <= options.ClosureBytes;
}
