using System.Collections.Immutable;
using System.Text;
using System.Text.Json;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Tests.Formats;

public class WritingTests
{
    /// <summary>Names that mean something in one language or another.</summary>
    internal static readonly string[] AwkwardNames =
        ["</script><b>", "a\"b", "back\\", "x y,{z}", "é_$%&#^~", "line\nend", "日本", "node", "\"); exit 9; (\"", "%1"];

    internal static GraphInput AwkwardGraph => new(new LabeledGraph(
        AwkwardNames.Select((name, node) => (name, node + 1L)),
        Enumerable.Range(1, AwkwardNames.Length - 1).Select(node => (node - 1, Math.Max(node, 2)))));

    private static Gen<Staircase> SometimesEmpty =>
        from staircase in Generate.Staircase(1, 4, 4)
        from empty in Gen.Int[0, 9]
        select empty == 0 ? Staircase.FromCells(staircase.Dimension, []) : staircase;

    [Theory]
    [InlineData("x,y,z,w")]
    [InlineData("x_9,x_10,x_11,x_12")]
    [InlineData("x1,x2,x12,x")]
    [InlineData("R,I,k,beta")]
    [InlineData("x(1),x(2),y[1],t_a")]
    [InlineData("ideal,a b,é,pi")]
    public void EveryStaircaseThatIsWrittenIsRead(string names) => SometimesEmpty.ForAll(40, staircase =>
    {
        var input = new StaircaseInput(staircase, names.Split(',').Take(staircase.Dimension));
        foreach (var format in OutputFormats.ForStaircases)
        {
            string text = Written(input, format);
            Assert.Equal(staircase, ((StaircaseInput)Input.Parse(text)).Staircase);
        }
    });

    [Theory]
    [InlineData(OutputFormat.Dot)]
    [InlineData(OutputFormat.Json)]
    [InlineData(OutputFormat.GraphML)]
    public void EveryGraphThatIsWrittenIsRead(OutputFormat format)
    {
        Generate.Graph(6, 4).Select(graph => new GraphInput(graph)).ForAll(30, input =>
            Assert.Equal(SampleTests.Json(input), SampleTests.Json(Input.Parse(Written(input, format)))));
        using var text = new StringWriter();
        var notes = AwkwardGraph.Write(text, format);
        var back = ((GraphInput)Input.Parse(text.ToString())).Graph;
        Assert.Equal(AwkwardGraph.Graph.Edges.AsEnumerable(), back.Edges);
        Assert.Equal(!AwkwardNames.SequenceEqual(back.Names), notes.Count == 1);
    }

    [Theory]
    [InlineData("[[3,2],[2,1]]", OutputFormat.Text, "[2,2] ⊕ [2,1] ⊕ [1]\n[2,2] ⊕ [2] ⊕ [1,1]\n")]
    [InlineData("[3,1]", OutputFormat.Text, "2 ⊕ 2*1\n")]
    [InlineData("[]", OutputFormat.Text, "∅\n")]
    [InlineData("(x^2,y^2,xz,yz,z^4)", OutputFormat.Text, "(x^2, y^2) ⊕ 3*(x, y)\n")]
    [InlineData("(x,y,z^3)", OutputFormat.Jsonl, "[{\"multiplicity\":3,\"corners\":[[1,0],[0,1]]}]\n")]
    [InlineData("(x,y,z^2)", OutputFormat.FourTiTwo, "2 2 1 0 0 1 x y  2 2 1 0 0 1 x y\n")]
    [InlineData("(x_1^2,x_2^2)", OutputFormat.Latex, "\\[ 2 \\cdot \\langle x_{1}^{2} \\rangle \\]\n")]
    [InlineData("digraph{z[label=0] \"a b\"[label=1] t[label=2] \"a b\"->t}", OutputFormat.Text, "{\"a b\",t} ⊕ {t}\n")]
    [InlineData("{\"nodes\":[{\"id\":[0, 1],\"label\":1}],\"edges\":[]}", OutputFormat.Jsonl, "[{\"multiplicity\":1,\"nodes\":[[0,1]]}]\n")]
    [InlineData("[3,1]", OutputFormat.Bits, "# c4 bits 1: parts as hexadecimal masks, with *multiplicity\n"
        + "# bit 0: height 3, plateau from (0)\n# bit 1: height 1, plateau from (1)\n3 1*2\n")]
    public void ListingIsSpelledAsDocumented(string input, OutputFormat format, string expected) =>
        Assert.Equal(expected, Listed(Input.Parse(input), format, new()));

    [Fact]
    public void LinesAreThoseOfTheLibrary()
    {
        var staircases = Generate.Staircase(2, 4, 4).Where(staircase => staircase.Decompositions().Count() < 3000);
        Gen.Select(staircases, Generate.Graph(8, 3).Listable(3000)).ForAll(60, pair =>
        {
            var (staircase, graph) = pair;
            string staircaseLines = string.Concat(staircase.Decompositions().Select(parts => ResultWriterTests.Jsonl(parts) + "\n"));
            string graphLines = string.Concat(graph.Decompositions().Select(parts => Text(parts) + "\n"));
            foreach (var run in new RunOptions[] { new() { Threads = 1, MemoryBytes = 1 }, new() { Threads = 3 } })
            {
                Assert.Equal(staircaseLines, Listed(new StaircaseInput(staircase), OutputFormat.Jsonl, run));
                Assert.Equal(graphLines, Listed(new GraphInput(graph), OutputFormat.Text, run));
            }
        });

        static string Text(Decomposition<ImmutableArray<int>> parts) => parts.Count == 0 ? "∅" : string.Join(" ⊕ ", parts.Select(part =>
            $"{(part.Multiplicity > 1 ? $"{part.Multiplicity}*" : "")}{{{string.Join(',', part.Component)}}}"));
    }

    [Fact]
    public void HugePartsComeLargestFirst()
    {
        var input = Input.Parse("(x^8000000000, y^12000000000, x^4000000000*y^4000000000, x^4000000000*z, y^4000000000*z, z^2)");
        Assert.StartsWith(
            "(x^8000000000, x^4000000000*y^4000000000, y^12000000000) ⊕ (x^4000000000, y^4000000000)\n"
            + "(x^4000000000, y^12000000000) ⊕ (x^8000000000, y^4000000000)\n",
            Listed(input, OutputFormat.Text, new()));
    }

    [Fact]
    public void DocumentRefersToItsTableOfComponents()
    {
        using var document = JsonDocument.Parse(Listed(AwkwardGraph, OutputFormat.Json, new()));
        var root = document.RootElement;
        Assert.True(root.GetProperty("complete").GetBoolean());
        Assert.Equal(2, root.GetProperty("decompositions").GetArrayLength());
        var lines = root.GetProperty("decompositions").EnumerateArray()
            .Select(parts => $"[{string.Join(',', parts.EnumerateArray().Select(Expanded))}]");
        Assert.Equal([(1, null), (2, null)], AwkwardGraph.Verify(new StringReader(string.Join('\n', lines))));

        string Expanded(JsonElement part)
        {
            var nodes = root.GetProperty("components")[part.GetProperty("component").GetInt32()].GetProperty("nodes");
            return $$"""{"multiplicity":{{part.GetProperty("multiplicity")}},"nodes":{{nodes.GetRawText()}}}""";
        }
    }

    [Fact]
    public void TableTooLargeToWriteIsALimit() =>
        Assert.Throws<LimitExceededException>(() => HeightsText.Of(Staircase.FromCorners(2, [[1L << 40, 0], [0, 1]])));

    internal static string Written(Input input, OutputFormat format)
    {
        using var text = new StringWriter();
        input.Write(text, format);
        return text.ToString();
    }

    internal static string Listed(Input input, OutputFormat format, RunOptions run = null)
    {
        using var bytes = new MemoryStream();
        input.WriteDecompositions(bytes, format, run);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
