using System.Collections.Immutable;
using ConnectFour.Canonical;

namespace ConnectFour;

/// <summary>The canonical graph of a standard graph, with the map back. Both have the same decompositions.</summary>
public sealed class Canonicalization
{
    private readonly Lazy<ImmutableArray<ImmutableArray<int>>> members;
    private readonly Lazy<LabeledGraph> graph;

    internal Canonicalization(LabeledGraph original)
    {
        Canonical = CanonicalGraph.Contract(original.Labels.AsSpan(), original.Edges, Enumerable.Range(0, original.Labels.Length), out int[] nodeOf);
        NodeOf = [.. nodeOf];
        members = new(() => [.. Enumerable.Range(0, nodeOf.Length).Where(node => nodeOf[node] >= 0)
            .GroupBy(node => nodeOf[node]).OrderBy(group => group.Key).Select(group => group.ToImmutableArray())]);
        graph = new(() => new LabeledGraph(Members.Select((nodes, node) => (original.Names[nodes[0]], Canonical.Labels[node])), Canonical.Successors.Edges()));
    }

    /// <summary>The canonical graph. Its nodes come by falling label, then by first member, and bear that member's name.</summary>
    public LabeledGraph Graph => graph.Value;

    /// <summary>For each original node its canonical node, or -1 if it is labeled zero.</summary>
    public ImmutableArray<int> NodeOf { get; }

    /// <summary>For each canonical node the original nodes that it stands for.</summary>
    public ImmutableArray<ImmutableArray<int>> Members => members.Value;

    internal CanonicalGraph Canonical { get; }
}
