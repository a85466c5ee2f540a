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
    public void WriteTrees() => (small, large) = (Tree(100_000), Tree(1_000_000));

    [Benchmark(Baseline = true)]
    public Input HundredThousandNodes() => Input.Parse(small);

    [Benchmark]
    public Input MillionNodes() => Input.Parse(large);

    private string Tree(int nodes)
    {
        using var text = new StringWriter();
        new GraphInput(new LabeledGraph(Enumerable.Range(0, nodes).Select(node => (long)nodes - node), Enumerable.Range(1, nodes - 1).Select(node => (node, node / 2)))).Write(text, Format);
        return text.ToString();
    }
}
