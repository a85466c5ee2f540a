using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

/// <summary>The ways to count the games on a staircase, against each other and against their listing.</summary>
public class GameCountingTests
{
    private static readonly RunOptions OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(4, 24)]
    [InlineData(5, 18)]
    [InlineData(6, 15)]
    public void EveryMethodAgreesWithListing(int dimension, int mostCells) =>
        Generate.Grown(dimension, 1, mostCells).ForAll(Tiers.IsThorough ? 300 : 30, staircase =>
        {
            BigInteger listed = staircase.Games().LongCount();
            AssertAllMethodsGive(listed, staircase);
            if (new StaircaseGames(1 << 20).OfSmall(staircase, OneThread) is { } small)
            {
                Assert.Equal((staircase.Decompositions().Count(), listed), small);
            }
        });

    [Theory]
    [InlineData(4, 70)]
    [InlineData(5, 45)]
    [InlineData(6, 32)]
    public void MethodsAgreeBeyondListing(int dimension, int mostCells) =>
        Generate.Grown(dimension, mostCells / 2, mostCells).ForAll(Tiers.IsThorough ? 100 : 6, AssertMethodsAgree);

    /// <summary>These have wide plateaus, and large classes of equal subgames.</summary>
    [Theory]
    [InlineData(4, 12)]
    [InlineData(5, 9)]
    [InlineData(6, 8)]
    public void MethodsAgreeOnStretchedStaircases(int dimension, int mostCells) =>
        Gen.Select(Generate.Grown(dimension, dimension, mostCells), Gen.Long[1, 2].Array[dimension], Stretched)
            .ForAll(Tiers.IsThorough ? 150 : 15, AssertMethodsAgree);

    [Theory]
    [InlineData(2, 5)]
    [InlineData(3, 253)]
    [InlineData(4, 293867)]
    [InlineData(5, 18671534594)]
    public void PowersOfTheMaximalIdeal(int exponent, long games) => Assert.Equal(games, Examples.Power(4, exponent).Games().Count());

    [Fact]
    public void LengthsInThePlaneDoNotMatter() =>
        Assert.Equal(18671534594, Stretched(Examples.Power(4, 5), [1L << 50, 1L << 40, 1, 1]).Games().Count());

    /// <summary>A sweep keeps the number of parts in a byte.</summary>
    [Theory]
    [InlineData(255)]
    [InlineData(256)]
    public void TallStaircasesAreCounted(long height)
    {
        var staircase = Staircase.FromHeights([[[height, 1], [1]], [[1]]]);
        Assert.Equal(6, staircase.Games().LongCount());
        Assert.Equal(6, staircase.Games().Count());
        Assert.Equal(height > Fibre.MostLength ? null : 6, RaceOn(staircase, OneThread).CountBySweeps());
    }

    [Fact]
    public void ThreadsShareASweep() =>
        Assert.Equal(18671534594, RaceOn(Examples.Power(4, 5), new RunOptions { Threads = 4 }).CountBySweeps());

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void SweepsKeepToTheirMemory(int threads) =>
        Assert.Null(RaceOn(Examples.Power(4, 6), new RunOptions { Threads = threads, MemoryBytes = 1 }).CountBySweeps());

    [Fact]
    public void CountEndsWhenNoMethodFits()
    {
        Tiers.SkipUnlessThorough();
        var run = new RunOptions { Threads = 3, MemoryBytes = 1 };
        Assert.True(Assert.Throws<LimitExceededException>(() => Examples.Power(4, 7).Games().Count(run)).IsMemoryBudget);
    }

    [Fact]
    public void ProgressIsReported()
    {
        List<WorkProgress> reports = [];
        Examples.Power(4, 5).Games().Count(OneThread with { Progress = new Listener(reports.Add) });
        Assert.All(reports, report => Assert.Equal("states", report.Unit));
        Assert.True(reports[^1].Done > reports[0].Done);
    }

    [Theory]
    [InlineData(3, 12)]
    [InlineData(4, 9)]
    [InlineData(6, 6)]
    public void CensusRowsAreTheCountsOfEachStaircase(int dimension, int size) => Assert.All(
        Census.Rows(dimension, size),
        row => Assert.Equal((row.Staircase.Decompositions().Count(), row.Staircase.Games().Count()), (row.Decompositions, row.Games)));

    [Fact]
    public void CensusLeavesLargeStaircasesToTheOtherMethods()
    {
        var games = new StaircaseGames(1 << 20);
        Assert.Null(games.OfSmall(Examples.Power(4, 5), OneThread));
        Assert.Null(games.OfSmall(Staircase.FromHeights([[[65]]]), OneThread));
        Assert.Equal((88, 253), games.OfSmall(Examples.Power(4, 3), OneThread));
    }

    private static Staircase Stretched(Staircase staircase, long[] factors) => Staircase.FromCorners(
        staircase.Dimension, staircase.Corners.Select(corner => corner.Zip(factors, (exponent, factor) => exponent * factor).ToArray()));

    private static GameRace RaceOn(Staircase staircase, RunOptions run) => new(staircase, new StaircaseGames(run.MemoryBytes), run);

    private static void AssertMethodsAgree(Staircase staircase) =>
        AssertAllMethodsGive(RaceOn(staircase, OneThread).CountByRecurrence().Value, staircase);

    private static void AssertAllMethodsGive(BigInteger expected, Staircase staircase)
    {
        Assert.Equal(expected, staircase.Games().Count());
        Assert.Equal(expected, RaceOn(staircase, OneThread).CountByRecurrence());
        Assert.Equal(expected, RaceOn(staircase, OneThread).CountBySweeps());

        // The race tries only the most promising order in each direction.
        var effort = new Effort(_ => { }, default);
        var paths = new PartPaths(staircase.Plateaus, Fibre.Tiers(staircase), effort);
        foreach (var plane in GamePlane.Orders(staircase).SelectMany(orders => orders))
        {
            var meter = MemoryMeter.Unlimited;
            var sweep = new GameSweep(paths.Along(plane, meter), staircase.Plateaus.Graph.Labels, new Crew(1), meter, effort);
            Assert.Equal(expected, sweep.Advance(long.MaxValue / 2));
        }
    }
}
