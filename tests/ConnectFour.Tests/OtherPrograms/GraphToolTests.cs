using System.Text.Json;
using ConnectFour.Tests.Formats;

namespace ConnectFour.Tests.OtherPrograms;

public class GraphToolTests : Sandbox
{
    [Theory]
    [InlineData("canon")]
    [InlineData("dot")]
    [InlineData("dot_json")]
    public void GraphvizLoadsDotAndIsReadBack(string format)
    {
        string written = WritingTests.Written(WritingTests.AwkwardGraph, OutputFormat.Dot);
        Assert.Equal(Describe(written), Describe(Run(Need("dot"), $"-T{format}", Write("graph.gv", written)).Ok().Output));
    }

    [Fact]
    public void NetworkXLoadsJsonAndGraphMLAndIsReadBack()
    {
        string python = new[] { Need("python3"), "/usr/bin/python3" }.Where(File.Exists)
            .FirstOrDefault(candidate => Run(candidate, "-c", "import networkx").Code == 0);
        Assert.SkipWhen(python is null, "NetworkX is not installed");
        Write("graph.json", WritingTests.Written(WritingTests.AwkwardGraph, OutputFormat.Json));
        Write("graph.graphml", WritingTests.Written(WritingTests.AwkwardGraph, OutputFormat.GraphML));
        var result = Run(python, "-c", """
            import inspect, json, networkx as nx
            key = "edges" if "edges" in inspect.signature(nx.node_link_graph).parameters else "link"
            graph = nx.node_link_graph(json.load(open("graph.json", encoding="utf-8")), **{key: "edges"})
            print(json.dumps(list(graph)))
            nx.write_graphml(nx.read_graphml("graph.graphml"), "back.graphml")
            nx.set_node_attributes(graph, nx.get_node_attributes(graph, "label"), "weight")
            nx.write_gml(graph, "back.gml")
            """).Ok();
        Assert.Equal(
            WritingTests.AwkwardNames, JsonDocument.Parse(result.Output).RootElement.EnumerateArray().Select(name => name.GetString()));
        Assert.Equal(Describe(Read("graph.graphml")), Describe(Read("back.graphml")));
        Assert.Equal(Describe(Read("graph.json")), Describe(Read("back.gml")));
    }

    [Fact]
    public void PythonExampleStreams() => Assert.Equal(
        ["20 parts; the smallest has corners [[1, 0], [0, 1]]", "[(1, [1, 2, 'top']), (1, ['top'])]", "[(1, [1, 'top']), (1, [2, 'top'])]"],
        Run(Need("python3"), Repository.At("examples/python/decompositions.py")).Ok().Lines.Where((_, line) => line != 1));

    private static List<string> Describe(string text)
    {
        var graph = ((GraphInput)Input.Parse(text)).Graph;
        var nodes = graph.Names.Zip(graph.Labels, (name, label) => $"{name}={label}");
        return [.. nodes.Concat(graph.Edges.Select(edge => $"{graph.Names[edge.Source]}>{graph.Names[edge.Target]}")).Order()];
    }
}
