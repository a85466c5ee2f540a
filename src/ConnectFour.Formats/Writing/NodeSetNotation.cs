using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>A part of a graph, as the names of its nodes in the graph's order.</summary>
internal sealed class NodeSetNotation : PartNotation
{
    private readonly LabeledGraph graph;

    public NodeSetNotation(GraphInput input, OutputFormat format, List<string> notes)
    {
        OutputFormats.Require(format, "the parts of a graph", OutputFormats.ForGraphParts);
        graph = input.Graph;
        var names = graph.Names;
        if (format == OutputFormat.Latex)
        {
            Quoting.NoteTexLosses(names, notes);
        }

        Spelling = format switch
        {
            OutputFormat.Json or OutputFormat.Jsonl => ListOf("[", ",", "]", names.Select(input.JsonId)),
            OutputFormat.M2 => ListOf("{", ", ", "}", ScriptStrings(notes)),
            OutputFormat.Singular => ListOf("list(", ", ", ")", ScriptStrings(notes)),
            OutputFormat.Latex => ListOf("\\{", ", ", "\\}", names.Select(name => $"\\mbox{{{Quoting.Tex(name)}}}")),
            _ => ListOf("{", ",", "}", names.Select(Quoting.Plain)),
        };
    }

    public override string JsonKey => "nodes";

    public override IPartSpelling Spelling { get; }

    public override IEnumerable<string> DescribeNodes()
    {
        if (!graph.IsStandard)
        {
            yield break;
        }

        foreach (var members in graph.Canonicalize().Members)
        {
            string names = string.Join(' ', members.Select(node => Quoting.Plain(graph.Names[node])));
            yield return $"label {graph.Labels[members[0]]}, {(members.Length == 1 ? "node" : "nodes")} {names}";
        }
    }

    private IEnumerable<string> ScriptStrings(List<string> notes) =>
        Quoting.Mended(graph.Names, Quoting.WithoutControls, notes).Select(Quoting.Script);

    /// <summary>A node that is labeled zero is in no part, and neither is any node of a graph that is not standard.</summary>
    private NodeListSpelling ListOf(string open, string separator, string close, IEnumerable<string> words)
    {
        var canonicalNodes = graph.IsStandard ? graph.Canonicalize().NodeOf : [];
        return new NodeListSpelling(open, separator, close, words.Zip(canonicalNodes).Where(node => node.Second >= 0));
    }
}
