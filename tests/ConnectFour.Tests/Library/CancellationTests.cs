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

    private static readonly Dictionary<string, Func<Staircase, RunOptions, object>> NeedingPlateaus = new()
    {
        ["count"] = (staircase, run) => staircase.Decompositions().WithAtMostParts(9).Count(run),
        ["count by parts"] = (staircase, run) => staircase.Decompositions([0, 1]).CountByParts(run),
        ["count a shard"] = (staircase, run) => staircase.Decompositions().InShard(new Shard(1, 2)).Count(run),
        ["sample"] = (staircase, run) => staircase.Decompositions().Sample(1, 1, run).First(),
        ["enumerate"] = (staircase, run) => staircase.Decompositions().Enumerate(run).First(),
        ["walk"] = (staircase, run) => staircase.Decompositions().Walk(run).MoveNext(),
        ["components"] = (staircase, run) => staircase.Components().Count(run),
        ["bounds"] = (staircase, run) => staircase.Components([0, 1]).NodeDecompositionBounds(run),
        ["games"] = (staircase, run) => staircase.Games().Count(run),
        ["canonical graph"] = (staircase, run) => staircase.ToCanonicalGraph(run),
        ["describe"] = (staircase, run) => new StaircaseInput(staircase).Describe(options: run),
        ["draw"] = (staircase, run) => new StaircaseInput(staircase).Draw(PictureFormat.Svg, 1, run),
        ["write"] = (staircase, run) => new StaircaseInput(staircase).WriteDecompositions(Stream.Null, OutputFormat.Bits, run),
        ["write samples"] = (staircase, run) =>
            ResultWriter.ForSamples(new StaircaseInput(staircase).Decompositions(), OutputFormat.Bits, 1, 1).WriteTo(Stream.Null, run),
        ["write components"] = (staircase, run) =>
            ResultWriter.ForComponents(new StaircaseInput(staircase), OutputFormat.Bits).WriteTo(Stream.Null, run),
        ["write games"] = (staircase, run) => ResultWriter.ForGames(staircase.Games(), OutputFormat.Text).WriteTo(Stream.Null, run),
    };

    public static TheoryData<string> CallNames => [.. Calls.Keys];

    public static TheoryData<string> NamesNeedingPlateaus => [.. NeedingPlateaus.Keys];

    [Theory]
    [MemberData(nameof(NamesNeedingPlateaus))]
    public void CancelledCallFindsNoPlateausAndSpoilsNothing(string call)
    {
        var staircase = Examples.Power(3, 3);
        var run = new RunOptions { CancellationToken = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => NeedingPlateaus[call](staircase, run));
        Assert.False(staircase.HasPlateaus);
        Assert.NotNull(NeedingPlateaus[call](staircase, new RunOptions()));
    }

    [Fact]
    public void FamilyCanBeAskedAgainAfterACancellation()
    {
        var family = Examples.Power(3, 3).Decompositions();
        Assert.Throws<OperationCanceledException>(() => family.Count(new RunOptions { CancellationToken = new(canceled: true) }));
        Assert.Equal(8, family.Count());
    }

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
