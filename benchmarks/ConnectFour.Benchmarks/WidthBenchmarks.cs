using BenchmarkDotNet.Attributes;

namespace ConnectFour.Benchmarks;

/// <summary>One walk under ever longer chains of nodes and larger labels, which change the engine's path but not the count.</summary>
[MemoryDiagnoser]
public class WidthBenchmarks
{
    private const int Leaves = 13;

    [Benchmark(Baseline = true)]
    public long Nodes64() => Walk(64, 1);

    [Benchmark]
    public long Nodes65() => Walk(65, 1);

    [Benchmark]
    public long Nodes200() => Walk(200, 1);

    [Benchmark]
    public long Nodes64WithHugeLabels() => Walk(64, 10_000_000_000_000_000);

    private static long Walk(int nodes, long rise)
    {
        var graph = new LabeledGraph(
            Enumerable.Range(0, nodes).Select(node => node < Leaves ? 1 : Leaves + ((node - Leaves) * rise)),
            Enumerable.Range(0, nodes - 1).Select(node => (node, Math.Max(Leaves, node + 1))));
        var walk = graph.Decompositions().Walk();
        long parts = 0;
        for (int left = 2_000_000; left > 0 && walk.MoveNext(); left--)
        {
            parts += walk.Current.Count;
        }

        return parts;
    }
}
