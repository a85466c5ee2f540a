using ConnectFour.Formats.Text;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>A labeled graph, ready to be written.</summary>
public sealed class GraphInput : Input
{
    /// <summary>Takes the names from the graph.</summary>
    public GraphInput(LabeledGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Graph = graph;
    }

    /// <summary>The graph.</summary>
    public LabeledGraph Graph { get; }

    /// <summary>The names that are JSON numbers or arrays, and are written back as such.</summary>
    internal IReadOnlySet<string> NonStringIds { get; init; } = new HashSet<string>();

    /// <summary>What each node stands for, by name, in a graph made from another object.</summary>
    internal ILookup<string, string>? Members { get; init; }

    /// <summary>
    /// Another graph, such as this one's transitive closure. Its nodes that have the names of this one's are written as
    /// those are: with the same JSON ids and members.
    /// </summary>
    public GraphInput With(LabeledGraph graph) => new(graph) { NonStringIds = NonStringIds, Members = Members, Notes = Notes };

    /// <summary>The difference of the labels. Nodes are matched by name, and a missing one counts as 0.</summary>
    public GraphInput Subtract(GraphInput other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return CombinedWith(other, Graph.Subtract(other.Graph));
    }

    /// <summary>Null if the graph is standard; otherwise a sentence that names a node or an edge at fault.</summary>
    public string? WhyNotStandard()
    {
        if (Graph.IsStandard)
        {
            return null;
        }

        var labels = Graph.Labels;
        for (int node = 0; node < labels.Length; node++)
        {
            if (labels[node] < 0)
            {
                return $"the graph is not standard: the node {Mention(node)} is negative";
            }
        }

        var (source, target) = Graph.Edges.First(edge => labels[edge.Source] > labels[edge.Target]);
        return $"the graph is not standard: the edge {Mention(source)} -> {Mention(target)} leads to a smaller label";
    }

    /// <summary>A graph that was worked out from this one and another.</summary>
    internal GraphInput CombinedWith(GraphInput other, LabeledGraph result) => new(result)
    {
        NonStringIds = NonStringIds.Union(other.NonStringIds).ToHashSet(),
        Notes = [.. Notes.Union(other.Notes)],
    };

    internal string JsonId(string name) => NonStringIds.Contains(name) ? name : Quoting.Json(name);

    internal override Portion DecompositionsOf(string? node) =>
        (node is null ? Graph.Decompositions() : Graph.Decompositions(NumberOf(node))).Portion;

    internal override IComponentMasks ComponentsOf(string? node) => node is null ? Graph.Components() : Graph.Components(NumberOf(node));

    internal override long LabelOf(string node) => Graph.Labels[NumberOf(node)];

    internal override List<Step> LargestFirst(IEnumerable<Step> steps) => Graph.Decompositions().LargestFirst(steps);

    internal override PartNotation PartNotation(OutputFormat format, List<string> notes) => new NodeSetNotation(this, format, notes);

    private protected override void Write(TextWriter writer, OutputFormat format, List<string> notes) =>
        GraphWriter.Write(this, writer, format, notes);

    private string Mention(int node) => $"{SourceText.Quote(Graph.Names[node])} (label {Graph.Labels[node]})";

    private int NumberOf(string node)
    {
        int number = Graph.Names.IndexOf(node);
        if (number < 0)
        {
            string mend = Graph.Names.IsEmpty ? "it has none" : $"choose among {SourceText.Some(Graph.Names)}";
            throw new InputException($"--node {SourceText.Quote(node)} is no node of the graph; {mend}");
        }

        return number;
    }
}
