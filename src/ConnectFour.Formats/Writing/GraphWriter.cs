using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes a graph as a whole file.</summary>
internal static partial class GraphWriter
{
    public static void Write(GraphInput input, TextWriter writer, OutputFormat format, List<string> notes)
    {
        OutputFormats.Require(format, "a graph", OutputFormats.ForGraphs);
        var lines = format switch
        {
            OutputFormat.Json => Json(input),
            OutputFormat.GraphML => GraphML(input, notes),
            _ => Dot(input, notes),
        };
        foreach (string line in lines)
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    private static IEnumerable<string> Json(GraphInput input)
    {
        var graph = input.Graph;
        string[] ids = [.. graph.Names.Select(input.JsonId)];
        yield return "{\"directed\":true,\"multigraph\":false,\"graph\":{},\"nodes\":[";
        for (int node = 0; node < ids.Length; node++)
        {
            var memberIds = input.Members?[graph.Names[node]].Select(input.JsonId);
            string members = memberIds is null ? "" : $",\"members\":[{string.Join(',', memberIds)}]";
            string comma = node < ids.Length - 1 ? "," : "";
            yield return FormattableString.Invariant($$"""{"id":{{ids[node]}},"label":{{graph.Labels[node]}}{{members}}}{{comma}}""");
        }

        yield return "],\"edges\":[";
        foreach (var (at, (source, target)) in graph.Edges.Index())
        {
            string comma = at < graph.Edges.Length - 1 ? "," : "";
            yield return $$"""{"source":{{ids[source]}},"target":{{ids[target]}}}{{comma}}""";
        }

        yield return "]}";
    }

    private static IEnumerable<string> Dot(GraphInput input, List<string> notes)
    {
        var graph = input.Graph;
        string[] ids = [.. Quoting.Mended(graph.Names, ForDot, notes).Select(Quoting.Dot)];
        yield return "digraph {";
        yield return "  rankdir=BT;";
        for (int node = 0; node < ids.Length; node++)
        {
            string members = input.Members is null ? "" : $", members={Quoting.Dot(ForDot(MembersOf(input, node)))}";
            yield return FormattableString.Invariant($"  {ids[node]} [label={graph.Labels[node]}{members}];");
        }

        foreach (var (source, target) in graph.Edges)
        {
            yield return $"  {ids[source]} -> {ids[target]};";
        }

        yield return "}";

        // DOT has no escape for a backslash, and Graphviz takes a leading % for a name of its own making.
        static string ForDot(string name) => Unwritable().Replace(Quoting.WithoutControls(name), "_");
    }

    /// <summary>Not by XmlWriter, whose empty elements and escapes differ from the bytes that we have promised.</summary>
    private static IEnumerable<string> GraphML(GraphInput input, List<string> notes)
    {
        var graph = input.Graph;
        string[] ids = [.. Quoting.Mended(graph.Names, Quoting.WithoutControls, notes).Select(Quoting.Xml)];
        yield return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
        yield return "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">";
        yield return "  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"long\"/>";
        if (input.Members is not null)
        {
            yield return "  <key id=\"members\" for=\"node\" attr.name=\"members\" attr.type=\"string\"/>";
        }

        yield return "  <graph edgedefault=\"directed\">";
        for (int node = 0; node < ids.Length; node++)
        {
            string members = input.Members is null ? "" : $"<data key=\"members\">{Quoting.Xml(MembersOf(input, node))}</data>";
            string label = FormattableString.Invariant($"<data key=\"label\">{graph.Labels[node]}</data>");
            yield return $"    <node id=\"{ids[node]}\">{label}{members}</node>";
        }

        foreach (var (source, target) in graph.Edges)
        {
            yield return $"    <edge source=\"{ids[source]}\" target=\"{ids[target]}\"/>";
        }

        yield return "  </graph>";
        yield return "</graphml>";
    }

    private static string MembersOf(GraphInput input, int node) =>
        string.Join(' ', input.Members![input.Graph.Names[node]].Select(Quoting.Plain));

    [GeneratedRegex(@"\\(?=""|\z|\\)|\A%")]
    private static partial Regex Unwritable();
}
