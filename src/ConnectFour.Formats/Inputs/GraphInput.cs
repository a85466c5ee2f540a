using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>A labeled graph, ready to be written.</summary>
public sealed class GraphInput(LabeledGraph graph) : Input
{
    /// <summary>The graph.</summary>
    public LabeledGraph Graph => graph;

    /// <summary>The names that are JSON numbers or arrays, and are written back as such.</summary>
    internal IReadOnlySet<string> NonStringIds { get; init; } = new HashSet<string>();

    /// <summary>What each node stands for, by name, in a graph made from another object.</summary>
    internal ILookup<string, string>? Members { get; init; }

    internal override Selection AllDecompositions => graph.Decompositions().Selection;

    internal GraphInput With(LabeledGraph changed) => new(changed) { NonStringIds = NonStringIds, Members = Members };

    internal string JsonId(string name) => NonStringIds.Contains(name) ? name : Quoting.Json(name);

    internal override void Write(TextWriter writer, OutputFormat format, List<string> notes) => GraphWriter.Write(this, writer, format, notes);

    internal override PartNotation PartNotation(OutputFormat format, List<string> notes) => new NodeSetNotation(this, format, notes);
}
