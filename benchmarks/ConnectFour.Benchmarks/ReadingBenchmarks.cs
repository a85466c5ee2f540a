using BenchmarkDotNet.Attributes;
using ConnectFour.Formats;

namespace ConnectFour.Benchmarks;

/// <summary>Reading a binary tree of two sizes. If reading is linear, the ratio is ten.</summary>
public class ReadingBenchmarks
{
    private string small = "";
    private string large = "";

    [Params(OutputFormat.Dot, OutputFormat.Json, OutputFormat.GraphML)]
    public OutputFormat Format { get; set; }

    [GlobalSetup]
    public void WriteTrees()
    {
        small = Tree(100_000);
        large = Tree(1_000_000);
    }

    [Benchmark(Baseline = true)]
    public Input HundredThousandNodes() => Input.Parse(small);

    [Benchmark]
    public Input MillionNodes() => Input.Parse(large);

    private string Tree(int nodes)
    {
        var labels = Enumerable.Range(0, nodes).Select(node => (long)nodes - node);
        var edges = Enumerable.Range(1, nodes - 1).Select(node => (node, node / 2));
        using var text = new StringWriter();
        new GraphInput(new LabeledGraph(labels, edges)).Write(text, Format);
        return text.ToString();
    }
}
