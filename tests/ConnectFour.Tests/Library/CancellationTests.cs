namespace ConnectFour.Tests.Library;

public class CancellationTests
{
    /// <summary>Calls that go on for far longer than it takes to cancel them.</summary>
    private static readonly Dictionary<string, Func<RunOptions, object>> Calls = new()
    {
        ["count"] = run => Examples.Power(5, 7).Decompositions().Count(run),
        ["count by parts"] = run => Examples.Power(5, 7).Decompositions().CountByParts(run),
        ["sample"] = run => Examples.Star(20).Decompositions().Sample(long.MaxValue, 1, run).Last(),
        ["games"] = run => Examples.Power(5, 7).Games().Count(run),
        ["census"] = run => Census.Totals(3, 40, run),
        ["enumerate"] = run => Examples.Star(60).Decompositions().Enumerate(run).Last(),
        ["walk"] = run => Walk(run),
        ["write"] = Write,
        ["components"] = run => Examples.Power(5, 7).Components().Count(run),
        ["games of a size"] = run => GameFamily.OfSize(9, 100_000).Count(run),
        ["series"] = run => Examples.Star(9).Series().Expand(1000, run),
    };

    public static TheoryData<string> CallNames => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(CallNames))]
    public void CallCancelledBeforehandCarriesTheCallersToken(string call)
    {
        using var stop = new CancellationTokenSource();
        stop.Cancel();
        AssertStops(call, new RunOptions { Threads = 3, CancellationToken = stop.Token });
    }

    /// <summary>From its fifth round on, a race runs side by side.</summary>
    [Theory]
    [InlineData("count", 1, 6)]
    [InlineData("count", 3, 1)]
    [InlineData("count", 3, 6)]
    [InlineData("games", 3, 1)]
    [InlineData("sample", 3, 2)]
    [InlineData("census", 3, 1)]
    [InlineData("walk", 1, 1)]
    public void CallCancelledMidwayCarriesTheCallersToken(string call, int threads, int reports)
    {
        using var stop = new CancellationTokenSource();
        AssertStops(call, new RunOptions { Threads = threads, CancellationToken = stop.Token, Progress = new CancelAfter(reports, stop) });
    }

    private static void AssertStops(string call, RunOptions run) =>
        Assert.Equal(run.CancellationToken, Assert.Throws<OperationCanceledException>(() => Calls[call](run)).CancellationToken);

    private static long Walk(RunOptions run)
    {
        long parts = 0;
        foreach (var view in Examples.Star(60).Decompositions().Walk(run))
        {
            parts += view.Count;
        }

        return parts;
    }

    private static Stream Write(RunOptions run)
    {
        new GraphInput(Examples.Star(60)).WriteDecompositions(Stream.Null, OutputFormat.Bits, run);
        return Stream.Null;
    }

    private sealed class CancelAfter(int reports, CancellationTokenSource stop) : IProgress<WorkProgress>
    {
        private int heard;

        public void Report(WorkProgress value)
        {
            if (Interlocked.Increment(ref heard) == reports)
            {
                stop.Cancel();
            }
        }
    }
}
