namespace ConnectFour.Tests.Formats;

public class GraphReadingTests
{
    [Theory]
    [InlineData("digraph{}", "")]
    [InlineData("digraph{node[label=1] a->b->{c;d}}", "a=1 b=1 c=1 d=1 a>b b>c b>d")]
    [InlineData("digraph{a[label=2]; a; a[color=red]; a->a}", "a=2")]
    [InlineData("digraph{0[label=1]; \"0\"->-1.5; -1.5[label=2.0]}", "0=1 -1.5=2 0>-1.5")]
    [InlineData("digraph{subgraph s{node[label=1] a} node[label=2] subgraph s{b} -> c}", "a=1 b=1 c=2 a>c b>c")]
    [InlineData("digraph{node[label=\"\\N\",weight=3] größe:n->\"a\\\"b\\\nc\"[label=9]}", "größe=3 a\"bc=3 größe>a\"bc")]
    [InlineData("digraph{a[label=first,weight=1]}", "a=1")]
    [InlineData("graph{a[label=1]}", "a=1")]
    [InlineData("graph [ directed 1 node [ id 7 name \"&#233;\" label 2 g [ label 5 ] ] node [ id 8 label 3 ] edge [ source 7 target 8 ] ]",
        "é=2 8=3 é>8")]
    [InlineData("graph [ directed 1 node [ id 0 label \"a\" weight \"4294967296\" ] ]", "a=4294967296")]
    [InlineData("{\"nodes\":[{\"id\":1,\"label\":\"2\"},{\"id\":0,\"label\":1}],\"links\":[{\"source\":0,\"target\":1}],\"other\":1}",
        "1=2 0=1 0>1")]
    [InlineData("<!DOCTYPE graphml SYSTEM \"none.dtd\"><graphml><key id=\"k\" attr.name=\"label\"/><graph "
        + "edgedefault=\"undirected\"><edge source=\"a\" target=\"a\" directed=\"true\"/><node id=\"a\"><data "
        + "key=\"k\"> 4 </data></node></graph></graphml>", "a=4")]
    [InlineData("// exported\n{\"nodes\":[{\"id\":\"a\",\"label\":2}],\"edges\":[]}", "a=2")]
    [InlineData("```json\n{\"nodes\":[{\"id\":\"a\",\"label\":2}],\"edges\":[]}\n```\n", "a=2")]
    [InlineData("\n```\ndigraph{a[label=2]}\n```", "a=2")]
    [InlineData("Creator \"yFiles\" graph [ directed 1 node [ id 0 label \"3\" ] ]", "0=3")]
    public void GraphIsRead(string text, string expected) => Assert.Equal(expected, Show(text, new()));

    [Theory]
    [InlineData("graph{a--b}", "1:8: the graph is undirected")]
    [InlineData("digraph{a[label=1]\n b[weight=2]}", "2:2: node 'b' has no label")]
    [InlineData("digraph{a[label=1.5]}", "not an integer")]
    [InlineData("digraph{2a[label=1]}", "double quotes")]
    [InlineData("digraph{a[label=1]", "the text ends")]
    [InlineData("{\"nodes\":[{\"id\":\"a\",\"label\":1}]}", "\"edges\"")]
    [InlineData("{\"nodes\":[{\"id\":\"é\",\"label\":1}],\n\"edges\":[{\"source\":\"é\",\"target\":\"b\"}]}", "2:33: an edge names 'b'")]
    [InlineData("{\"nodes\":[{\"id\":1,\"label\":1},{\"id\":1,\"label\":2}],\"edges\":[]}", "two nodes")]
    [InlineData("{\"directed\":false,\"nodes\":[{\"id\":1,\"label\":1}],\"edges\":[{\"source\":1,\"target\":1}]}", "undirected")]
    [InlineData("{\"nodes\":[{\"id\":1,\"label\":1,\"label\":2}],\"edges\":[]}", "not valid JSON")]
    [InlineData("<!DOCTYPE g [<!ENTITY e \"1\">]><graphml><key id=\"label\"/><graph><node id=\"a\"><data "
        + "key=\"label\">&e;</data></node></graph></graphml>", "undeclared entity")]
    [InlineData("{\"_subgraph_cnt\":null,\"objects\":[{\"_gvid\":0,\"name\":\"s\",\"label\":1}]}",
        "1:18: \"_subgraph_cnt\" is not a number")]
    [InlineData("{\"_subgraph_cnt\":2,\"objects\":[{\"_gvid\":0,\"name\":\"a\",\"label\":1}]}", "from 0 to 1")]
    [InlineData("```dot\ndigraph{a[label=1]\n b}\n```", "3:2: node 'b' has no label")]
    public void GraphIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Input.Parse(text)).Message);

    [Fact]
    public void OptionsPickTheLabelAndTheDirection()
    {
        const string text = "digraph{a[label=1,weight=5,h=8] b[label=2,weight=6,h=7] a->b}";
        Assert.Contains("--label-attribute weight", Assert.Single(Input.Parse(text).Notes));
        Assert.Equal("a=8 b=7 b>a", Show(text, new() { LabelAttribute = "h", Reverse = true }));
        Assert.Equal("0=3", Show("graph [ node [ id 0 label \"3\" ] ]", new() { LabelAttribute = "label" }));
    }

    [Theory]
    [InlineData("digraph{node[label=1] edge[style=invis] {a->b}}", "invisible")]
    [InlineData("digraph{node[label=1] a->b[dir=back]}", "dir=back")]
    public void EdgeThatIsDrawnOtherwiseGetsANote(string text, string note) =>
        Assert.Contains(note, Assert.Single(Input.Parse(text).Notes));

    [Fact]
    public void LongChainOfEqualLabelsNeedsNoStack() =>
        Assert.Equal(1, ((GraphInput)Input.Parse($"digraph{{node[label=3] {string.Join("->", Enumerable.Range(0, 200_000))}}}"))
            .Graph.Decompositions().Count());

    private static string Show(string text, ReadOptions options) => ((GraphInput)Input.Parse(text, options)).Graph is var graph
        ? string.Join(' ', graph.Names.Zip(graph.Labels, (name, label) => $"{name}={label}")
            .Concat(graph.Edges.Select(edge => $"{graph.Names[edge.Source]}>{graph.Names[edge.Target]}")))
        : "";
}
