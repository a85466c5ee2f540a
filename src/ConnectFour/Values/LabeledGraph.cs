using System.Collections.Immutable;
using System.Globalization;
using ConnectFour.Canonical;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>A finite directed graph with a name and an integer label on each node. Immutable.</summary>
/// <remarks>
/// The graph is <em>standard</em> when no label is negative and no edge leads to a smaller label.
/// A <em>component</em> is a non-empty set of nodes, closed along edges, such that lowering its labels by one leaves
/// a standard graph. A <em>decomposition</em> is a multiset of components, its parts, that sums to the labels.
/// Nodes are numbered from 0 in the order given. Cycles are allowed; loops and repeated edges are dropped.
/// </remarks>
public sealed class LabeledGraph
{
    private readonly Lazy<Canonicalization> canonicalization;

    /// <summary>Creates a graph whose nodes are named by their numbers.</summary>
    public LabeledGraph(IEnumerable<long> labels, IEnumerable<(int Source, int Target)> edges)
        : this(Require.Sequence(labels).Select((label, node) => (node.ToString(CultureInfo.InvariantCulture), label)), edges)
    {
    }

    /// <summary>Creates a graph from nodes with distinct names, and edges between their numbers.</summary>
    public LabeledGraph(IEnumerable<(string Name, long Label)> nodes, IEnumerable<(int Source, int Target)> edges)
    {
        (string Name, long Label)[] given = [.. Require.Sequence(nodes)];
        Names = [.. given.Select(node => node.Name)];
        Labels = [.. given.Select(node => node.Label)];
        var seen = new HashSet<string>(given.Length);
        foreach (string name in Names)
        {
            if (name is null || !seen.Add(name))
            {
                throw new ArgumentException($"Each node needs a name of its own, but '{name}' is missing or repeated.", nameof(nodes));
            }
        }

        Successors = new Adjacency(given.Length, Checked(Require.Sequence(edges), given.Length));
        Edges = [.. Successors.Edges()];
        IsStandard = Labels.All(label => label >= 0) && Edges.All(edge => Labels[edge.Source] <= Labels[edge.Target]);
        canonicalization = new(() => new Canonicalization(this));
    }

    /// <summary>The name of each node.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>The label of each node.</summary>
    public ImmutableArray<long> Labels { get; }

    /// <summary>The edges, sorted.</summary>
    public ImmutableArray<(int Source, int Target)> Edges { get; }

    /// <summary>Whether no label is negative and no edge leads to a smaller label. Only then is there a decomposition.</summary>
    public bool IsStandard { get; }

    internal Adjacency Successors { get; }

    private Canonicalization? IfStandard => IsStandard ? canonicalization.Value : null;

    /// <summary>The standard decompositions. A part is the sorted numbers of its nodes.</summary>
    public DecompositionFamily<ImmutableArray<int>> Decompositions() =>
        new(Choose(found => Selection.All(found.Canonical)), new NodeSets(IfStandard));

    /// <summary>
    /// The v-decompositions for v = <paramref name="node"/>: the multisets of as many components as its label, all
    /// holding it, whose removal leaves a standard graph.
    /// </summary>
    public DecompositionFamily<ImmutableArray<int>> Decompositions(int node)
    {
        RequireNode(node);
        return new(Choose(found => Selection.Through(found.Canonical, found.NodeOf[node])), new NodeSets(IfStandard));
    }

    /// <summary>The standard components.</summary>
    public ComponentFamily<ImmutableArray<int>> Components() =>
        new(Choose(found => Selection.All(found.Canonical)), new NodeSets(IfStandard));

    /// <summary>The standard components that hold a node.</summary>
    public ComponentFamily<ImmutableArray<int>> Components(int node)
    {
        RequireNode(node);
        return new(Choose(found => Selection.Holding(found.Canonical, found.NodeOf[node])), new NodeSets(IfStandard));
    }

    /// <summary>Drops the nodes labeled zero and contracts the edges between equal labels.</summary>
    /// <exception cref="InvalidOperationException">The graph is not standard.</exception>
    public Canonicalization Canonicalize()
    {
        if (!IsStandard)
        {
            throw new InvalidOperationException("Only a standard graph has a canonical graph.");
        }

        return canonicalization.Value;
    }

    /// <summary>The graph with an edge for every path. It has the same decompositions.</summary>
    public LabeledGraph TransitiveClosure() => GraphArithmetic.TransitiveClosure(this);

    /// <summary>
    /// A graph with the same number of decompositions and a top that every node reaches: this one if it has such a top,
    /// or else this one with one more node, the last.
    /// </summary>
    /// <exception cref="InvalidOperationException">The graph is not standard.</exception>
    public LabeledGraph WithSingleTop() => SingleTop.AddTo(this);

    /// <summary>The union of the nodes, matched by name, and of the edges, with labels added. A missing node counts as 0.</summary>
    public LabeledGraph Add(LabeledGraph other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return GraphArithmetic.Combine(this, other, sign: 1);
    }

    /// <summary>Like <see cref="Add"/>, with the other graph's labels negated.</summary>
    public LabeledGraph Subtract(LabeledGraph other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return GraphArithmetic.Combine(this, other, sign: -1);
    }

    /// <summary>A staircase with the same decompositions, and the bijection between them.</summary>
    /// <exception cref="InvalidOperationException">The graph is not standard.</exception>
    public StaircaseModel ToStaircase() => new(this);

    /// <summary>The generating function that counts the decompositions of every labeling of these nodes and edges.</summary>
    public GeneratingFunction Series() => new(this);

    private static IEnumerable<(int Source, int Target)> Checked(IEnumerable<(int Source, int Target)> edges, int nodeCount)
    {
        foreach (var edge in edges)
        {
            if ((uint)edge.Source >= nodeCount || (uint)edge.Target >= nodeCount)
            {
                throw new ArgumentException($"The edge {edge} names a node outside 0..{nodeCount - 1}.", nameof(edges));
            }

            yield return edge;
        }
    }

    /// <summary>Every family of a graph that is not standard is empty.</summary>
    private Deferred<Selection> Choose(Func<Canonicalization, Selection> choose) =>
        new(IfStandard is { } found ? choose(found) : Selection.All(null));

    private void RequireNode(int node)
    {
        if ((uint)node >= Labels.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(node), "The graph has no such node.");
        }
    }
}
