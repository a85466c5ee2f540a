namespace ConnectFour.Canonical;

/// <summary>Which multisets of components, or which components, a family holds, in the engines' terms.</summary>
/// <param name="Graph">Null if the family is empty.</param>
/// <param name="Node">If given, the family holds the v-decompositions of this node, or the components that hold it.</param>
internal sealed record Selection(CanonicalGraph? Graph, int? Node)
{
    private CanonicalGraph? Unrestricted { get; init; } = Graph;

    public static Selection All(CanonicalGraph? graph) => new(graph, null);

    /// <summary>A node that is labeled zero, given as -1, has just the empty v-decomposition. A lone sink is in every part.</summary>
    public static Selection Through(CanonicalGraph graph, int node)
    {
        if (node < 0)
        {
            return All(CanonicalGraph.Empty);
        }

        bool isLoneSink = node == 0 && graph.Sinks.Count() == 1;
        return isLoneSink ? All(graph) : new(graph, node);
    }

    /// <summary>For a family of components: those that hold a node. None holds one that is labeled zero, given as -1.</summary>
    public static Selection Holding(CanonicalGraph graph, int node) => node < 0 ? All(null) : new(graph, node);

    public Selection WithAtMost(long parts) => this switch
    {
        { Graph: null } or { Graph.Count: 0 } => this,
        _ when parts < Graph.Labels[Node ?? 0] => All(null),
        _ when Node is not null || parts >= Graph.MostParts => this,
        _ => this with { Graph = Unrestricted!.WithHiddenTop(parts) },
    };
}
