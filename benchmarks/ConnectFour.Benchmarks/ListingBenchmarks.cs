using BenchmarkDotNet.Attributes;
using ConnectFour.Formats;
using ConnectFour.Tests.Twins;

namespace ConnectFour.Benchmarks;

/// <summary>The time for one decomposition, over the start of each listing, beside the paper's algorithm written plainly.</summary>
public class ListingBenchmarks
{
    private const int Many = 25_000_000, Some = 2_000_000, Few = 50_000;

    /// <summary>The paper's algorithm first stores all components, so it sits out the star and the other wide graphs.</summary>
    public static IEnumerable<string> PaperWorkloads =>
        ["power-3-8", "power-4-5", "plane-10-a", "plane-10-b", "dag-16", "isolated-14x1", "isolated-4x16"];

    public static IEnumerable<string> AllWorkloads => [.. PaperWorkloads, "star-27", "power-4-7", "power-9-3", "two-stars"];

    private readonly Dictionary<string, Input> inputs = AllWorkloads.ToDictionary(name => name, Workloads.Load);

    [Benchmark(Baseline = true, OperationsPerInvoke = Few)]
    [ArgumentsSource(nameof(PaperWorkloads))]
    public bool Paper(string workload)
    {
        int left = Few;
        return new PaperAlgorithm(Workloads.CanonicalGraph(inputs[workload])).Decompose(_ => --left > 0);
    }

    [Benchmark(OperationsPerInvoke = Many)]
    [ArgumentsSource(nameof(AllWorkloads))]
    public long Walk(string workload)
    {
        var walk = Workloads.CanonicalGraph(inputs[workload]).Decompositions().Walk();
        long parts = 0;
        for (int left = Many; left > 0 && walk.MoveNext(); left--)
        {
            parts += walk.Current.Count;
        }

        return parts;
    }

    [Benchmark(OperationsPerInvoke = Many)]
    [ArgumentsSource(nameof(AllWorkloads))]
    public bool Bits(string workload) => Write(workload, OutputFormat.Bits, Many);

    [Benchmark(OperationsPerInvoke = Some)]
    [ArgumentsSource(nameof(AllWorkloads))]
    public bool Text(string workload) => Write(workload, OutputFormat.Text, Some);

    private bool Write(string workload, OutputFormat format, long limit) =>
        ResultWriter.ForDecompositions(inputs[workload].Decompositions(), format, limit).WriteTo(Stream.Null);
}
