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
    [InlineData(4, 12, 150)]
    [InlineData(5, 9, 150)]
    [InlineData(6, 8, 15)]
    public void MethodsAgreeOnStretchedStaircases(int dimension, int mostCells, int thoroughCases) =>
        Gen.Select(Generate.Grown(dimension, dimension, mostCells), Gen.Long[1, 2].Array[dimension], Stretched)
            .ForAll(Tiers.IsThorough ? thoroughCases : 15, AssertMethodsAgree);

    [Theory]
    [InlineData(2, 5)]
    [InlineData(3, 253)]
    [InlineData(4, 293867)]
    [InlineData(5, 18671534594)]
    public void PowersOfTheMaximalIdeal(int exponent, long games) => Assert.Equal(games, Examples.Power(4, exponent).Games().Count());

    /// <summary>Nobody has published these counts, so each rests on sweeps in two orders.</summary>
    [Theory]
    [InlineData("power-4-6", 0, 2)]
    [InlineData("power-5-4", 0, 2)]
    [InlineData("grown-5d-200", 3, 5)]
    public void TwoOrdersAgreeOnTheLargeWorkloads(string workload, int first, int second)
    {
        Tiers.SkipUnlessThorough();
        var rows = File.ReadLines(Repository.At("benchmarks/workloads/games.tsv")).Select(line => line.Split('\t'));
        string known = rows.Single(row => row[0] == workload + ".json")[^1];
        var staircase = ((StaircaseInput)Input.Load(Repository.Workload(workload))).Staircase;
        GamePlane[] planes = [.. GamePlane.Orders(staircase).SelectMany(orders => orders)];
        Assert.All([first, second], order => Assert.Equal(known, $"{SweepAlong(planes[order], staircase)}"));
    }

    [Fact]
    public void ShareOfTheRecurrenceRestsOnTheNumberOfComponents() => Generate.Staircase(2, 5, 3).ForAll(60, staircase => Assert.Equal(
        staircase.Components().Take(50).Count(), RecurrenceShare.ComponentsUpTo(staircase.Plateaus.Graph, 50, default)));

    /// <summary>Races nest four deep here, so sweeps that took most of the work at each level would not end.</summary>
    [Fact]
    public void FewComponentsAreLeftToTheRecurrence()
    {
        var staircase = Stretched(Examples.Power(7, 2), [2, 2, 2, 2, 2, 2, 1]);
        var race = RaceOn(staircase, OneThread);
        Assert.Equal(RaceOn(staircase, OneThread).CountByRecurrence(), race.Count());
        Assert.InRange(race.Work, 0, 1L << 28);
    }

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

    /// <summary>With a third axis of length 1, the games are the decompositions.</summary>
    [Fact]
    public void SweepsCountPast128Bits()
    {
        const int Side = 62;
        var rim = Enumerable.Range(0, Side).Select(long[] (x) => [x, Side - 1 - x, 0, 1]);
        var outside = Enumerable.Range(0, Side + 1).Select(long[] (x) => [x, Side - x, 0, 0]);
        var staircase = Staircase.FromCorners(4, [.. rim, .. outside, [0, 0, 1, 0], [0, 0, 0, 5]]);
        var decompositions = staircase.Decompositions().Count();
        Assert.True(decompositions > UInt128.MaxValue);
        Assert.Equal(decompositions, RaceOn(staircase, OneThread).CountBySweeps());
    }

    [Fact]
    public void StateTableAddsUpAsADictionaryDoes() =>
        Gen.Select(Gen.Int[0, 300], Gen.ULong, Gen.Int[0, 70]).Array[0, 1500].ForAll(20, additions =>
        {
            var table = new StateTable(new PagePool(MemoryMeter.Unlimited), MemoryMeter.Unlimited);
            Dictionary<int, BigInteger> expected = [];
            foreach (var (state, digits, shift) in additions)
            {
                var ways = (BigInteger)digits << shift;
                expected[state] = expected.GetValueOrDefault(state) + ways;
                table.Add(KeyOf(state), hash: (uint)(state % 100) * 0x9E3779B9, ways);
            }

            Stack<StatePage> pages = [];
            table.MoveTo(pages);
            List<(int State, BigInteger Ways)> found = [];
            foreach (var whole in pages)
            {
                for (var page = whole; !page.IsEmpty; page = page.Rest)
                {
                    Assert.True(page.Key.SequenceEqual(KeyOf(page.Key[0])));
                    found.Add((page.Key[0], page.Ways.Value));
                }
            }

            Assert.Equal(expected.Select(entry => (entry.Key, entry.Value)).Order(), found.Order());

            static int[] KeyOf(int state) => [.. Enumerable.Repeat(state, state == 7 ? PagePool.FullLength : 1 + state)];
        });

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
        Assert.All(GamePlane.Orders(staircase).SelectMany(orders => orders), plane => Assert.Equal(expected, SweepAlong(plane, staircase)));
    }

    private static BigInteger? SweepAlong(GamePlane plane, Staircase staircase)
    {
        var effort = new Effort(_ => { }, default);
        var meter = MemoryMeter.Unlimited;
        var diagram = new PartPaths(staircase.Plateaus, Fibre.Tiers(staircase), effort).Along(plane, meter);
        return new GameSweep(diagram, staircase.Plateaus.Graph.Labels, new Crew(1), meter, effort).Advance(long.MaxValue / 2);
    }
}
