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
        var nodes = Enumerable.Range(0, original.Labels.Length);
        Canonical = CanonicalGraph.Contract(original.Labels.AsSpan(), original.Edges, nodes, out int[] nodeOf);
        NodeOf = [.. nodeOf];
        members = new(FindMembers);
        graph = new(() => Canonical.ToGraph(node => original.Names[Members[node][0]]));
    }

    /// <summary>The canonical graph. Its nodes come by falling label, then by first member, and bear that member's name.</summary>
    public LabeledGraph Graph => graph.Value;

    /// <summary>For each original node its canonical node, or -1 if it is labeled zero.</summary>
    public ImmutableArray<int> NodeOf { get; }

    /// <summary>For each canonical node the original nodes that it stands for.</summary>
    public ImmutableArray<ImmutableArray<int>> Members => members.Value;

    internal CanonicalGraph Canonical { get; }

    private ImmutableArray<ImmutableArray<int>> FindMembers()
    {
        var nodesOf = Enumerable.Range(0, NodeOf.Length).ToLookup(node => NodeOf[node]);
        return [.. Enumerable.Range(0, Canonical.Count).Select(canonical => nodesOf[canonical].ToImmutableArray())];
    }
}
