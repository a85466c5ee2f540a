using ConnectFour.Support;

namespace ConnectFour.Canonical;

/// <summary>
/// All that the engines see of a graph or staircase: positive labels, and edges that lead to larger labels.
/// Nodes are numbered by falling label, so an edge leads to a lower number.
/// </summary>
/// <remarks>
/// A hidden top is one more node, the last, that every node leads to. Labeled k, it lies in exactly k parts; leaving it
/// out of each gives the decompositions with at most k parts. Its label may tie with others, which the engines allow.
/// </remarks>
internal sealed class CanonicalGraph
{
    /// <summary>Past this, the table of reachable nodes that the reduction needs is not worth its memory.</summary>
    private const int MostNodesToReduce = 20_000;

    private CanonicalGraph(long[] labels, Adjacency successors, int[] inputOrder, bool hasHiddenTop)
    {
        Labels = labels;
        Successors = successors;
        Predecessors = successors.Reversed();
        InputOrder = inputOrder;
        HasHiddenTop = hasHiddenTop;
    }

    /// <summary>The graph with no node, which has just the empty decomposition.</summary>
    public static CanonicalGraph Empty { get; } = new([], new Adjacency(0, []), [], hasHiddenTop: false);

    public long[] Labels { get; }

    public Adjacency Successors { get; }

    public Adjacency Predecessors { get; }

    /// <summary>The nodes as the input suggests: a graph's in order of appearance, a staircase's row by row.</summary>
    public int[] InputOrder { get; }

    public bool HasHiddenTop { get; }

    public int Count => Labels.Length;

    public int VisibleCount => Count - (HasHiddenTop ? 1 : 0);

    /// <summary>The hidden top, if any, in the last word of a mask.</summary>
    public ulong HiddenBit => HasHiddenTop ? 1UL << VisibleCount : 0;

    public int Words => Bits.WordsFor(Count);

    public IEnumerable<int> Sinks => Enumerable.Range(0, Count).Where(node => Successors[node].IsEmpty);

    /// <summary>The sum of the sinks' labels. Every part holds a sink, so no decomposition has more parts.</summary>
    public Int128 MostParts => Sinks.Aggregate(Int128.Zero, (sum, sink) => sum + Labels[sink]);

    /// <summary>Whether the nodes lie on one path, so that there is just one decomposition.</summary>
    public bool IsChain => Enumerable.Range(1, Math.Max(0, VisibleCount - 1)).All(node => Successors[node].Contains(node - 1));

    /// <summary>
    /// Drops the items labeled zero and contracts the edges between equal labels. The labels must be standard.
    /// Nodes of equal label are numbered in the order of their first items.
    /// </summary>
    /// <param name="labels">The label of each item.</param>
    /// <param name="edges">Edges between items.</param>
    /// <param name="itemOrder">The items in the order that <see cref="InputOrder"/> is to follow.</param>
    /// <param name="nodeOf">The node of each item, or -1.</param>
    public static CanonicalGraph Contract(
        ReadOnlySpan<long> labels, IReadOnlyList<(int Source, int Target)> edges, IEnumerable<int> itemOrder, out int[] nodeOf)
    {
        long[] label = labels.ToArray();
        var sets = new DisjointSets(label.Length);
        foreach (var (source, target) in edges.Where(edge => label[edge.Source] == label[edge.Target]))
        {
            sets.Join(source, target);
        }

        int[] roots = [.. Enumerable.Range(0, label.Length)
            .Where(item => label[item] > 0 && sets.Root(item) == item)
            .OrderByDescending(item => label[item])];
        var node = new int[label.Length];
        Array.Fill(node, -1);
        for (int i = 0; i < roots.Length; i++)
        {
            node[roots[i]] = i;
        }

        for (int item = 0; item < node.Length; item++)
        {
            node[item] = node[sets.Root(item)];
        }

        nodeOf = node;
        var nodeEdges = edges.Where(edge => label[edge.Source] > 0).Select(edge => (node[edge.Source], node[edge.Target]));
        return new CanonicalGraph(
            [.. roots.Select(root => label[root])],
            new Adjacency(roots.Length, nodeEdges),
            [.. itemOrder.Select(item => node[item]).Where(found => found >= 0).Distinct()],
            hasHiddenTop: false);
    }

    public CanonicalGraph WithHiddenTop(long label)
    {
        int top = Count;
        var edges = Successors.Edges().Concat(Sinks.Select(sink => (sink, top)));
        return new([.. Labels, label], new Adjacency(Count + 1, edges), [top, .. InputOrder], hasHiddenTop: true);
    }

    public LabeledGraph ToGraph(Func<int, string> nameOf) => new(Labels.Select((label, node) => (nameOf(node), label)), Successors.Edges());

    /// <summary>Whether a mask is a non-empty set of these nodes that is closed along edges. It may have words to spare.</summary>
    public bool IsComponent(ReadOnlySpan<ulong> mask)
    {
        int highest = Bits.Highest(mask);
        if (mask.Length < Words || highest < 0 || highest >= Count)
        {
            return false;
        }

        for (int node = 0; node <= highest; node++)
        {
            if (!Bits.Has(mask, node))
            {
                continue;
            }

            foreach (int next in Successors[node])
            {
                if (!Bits.Has(mask, next))
                {
                    return false;
                }
            }
        }

        return true;
    }

    public CanonicalGraph WithoutHiddenTop()
    {
        var edges = Successors.Edges().Where(edge => edge.Target < VisibleCount);
        int[] order = Array.FindAll(InputOrder, node => node < VisibleCount);
        return new(Labels[..VisibleCount], new Adjacency(VisibleCount, edges), order, hasHiddenTop: false);
    }

    /// <summary>The graph without the edges that longer paths imply; a very large graph is returned as it is.</summary>
    public CanonicalGraph Reduced()
    {
        if (Count > MostNodesToReduce)
        {
            return this;
        }

        var reach = new ulong[Count][];
        List<(int, int)> kept = [];
        var visible = Enumerable.Range(0, VisibleCount);
        foreach (int node in HasHiddenTop ? visible.Prepend(VisibleCount) : visible)
        {
            var above = new ulong[Words];
            reach[node] = above;
            foreach (int next in Successors[node])
            {
                for (int word = 0; word < above.Length; word++)
                {
                    above[word] |= reach[next][word];
                }
            }

            foreach (int next in Successors[node])
            {
                if (!Bits.Has(above, next))
                {
                    kept.Add((node, next));
                    Bits.Set(above, next);
                }
            }
        }

        return kept.Count == Successors.EdgeCount ? this : new CanonicalGraph(Labels, new Adjacency(Count, kept), InputOrder, HasHiddenTop);
    }
}
