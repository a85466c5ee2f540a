using System.Runtime.CompilerServices;
using ConnectFour.Counting;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Tests.Library;

/// <summary>No input overflows the stack, which would end the process.</summary>
public class RecursionTests
{
    private const int Deep = 100_000;

    [Fact]
    public void GamesOfTooManyDimensionsAreCountedButNotListed()
    {
        Assert.Equal(1, GameFamily.OfSize(Deep, 1).Count());
        Assert.Equal(Deep, GameFamily.OfSize(Deep, 2).Count());
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => GameFamily.OfSize(Deep, 1).First()));
    }

    [Fact]
    public void GamesOfManyDimensionsAreListed() =>
        Assert.Equal(new string('[', 299) + "1" + new string(']', 299), Assert.Single(GameFamily.OfSize(300, 1)).ToString());

    [Fact]
    public void DeepGamesAreComparedAndRefuseTheRest()
    {
        var game = Nested(Game.FromPartition([2, 1]));
        var other = Nested(Game.FromPartition([1, 1, 1]));
        Assert.True(game.Equals(Nested(Game.FromPartition([1, 2]))));
        Assert.False(game.Equals(other));
        Assert.Same(game, Game.FromParts(Deep + 1, [other, game]).Parts[0].Component);
        Assert.True(game.Equals(WithLittleStackLeft(() => Game.FromPoints(Deep, game.Points().Select(point => point.ToArray())))));
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(game.ToString));
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => game.Staircase));
    }

    [Fact]
    public void GamesOnAStaircaseOfTooManyDimensionsAreRefused()
    {
        // A cube has one game, but it takes a level of recursion for each axis to find it.
        var cube = Staircase.FromCorners(100, Enumerable.Range(0, 100).Select(axis => Monomials.Power(100, axis, 2)));
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => cube.Games().Count()));
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => Cell(100).Games().First()));
    }

    [Fact]
    public void SlicesOfTooManyDimensionsAreRefused() =>
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => StaircaseSize.BySlices(Cell(100), [])));

    [Fact]
    public void SplitsOfTooManyClassesAreRefused()
    {
        // Classes of different sizes, all of whose parts must take the node, need a choice each.
        const int Classes = 2000;
        const long Parts = Classes * (Classes + 1) / 2;
        var graph = Examples.Isolated(2, Parts).Canonicalize().Canonical;
        var regions = new Regions(graph, MemoryMeter.Unlimited);
        var start = new SweepState(graph, regions);
        var state = new SweepState(graph, regions);
        start.TryStart(new CountingProblem(graph));
        state.CopyDecided(start, [.. Enumerable.Range(1, Classes).Select(size => new PartClass(regions.Whole, size, 1, PartClass.Plain))]);
        var splits = new Splits();
        splits.Load(state, 0);
        Assert.Throws<LimitExceededException>(() => WithLittleStackLeft(() => splits.VisitAll(new StopAtOnce())));
    }

    [Fact]
    public void CornersBeyondTheDepthOfTheIndexAreFound()
    {
        // Each axis parts just one of these corners from the others.
        const int Axes = 530;
        long[][] corners = [.. Enumerable.Range(0, Axes).Select(axis => Monomials.Power(Axes, axis, 1))];
        var index = new CornerIndex(corners);
        Assert.False(index.AnyDivides(new long[Axes]));
        Assert.All(corners[^20..], corner => Assert.True(index.AnyDivides(corner)));
        Assert.Equal(Axes - 2, index.LowestOver(corners[^2].AsSpan(..^1)));
    }

    private static Staircase Cell(int dimension) =>
        Staircase.FromCorners(dimension, Enumerable.Range(0, dimension).Select(axis => Monomials.Power(dimension, axis, 1)));

    private static Game Nested(Game game)
    {
        while (game.Dimension < Deep)
        {
            game = Game.FromParts(game.Dimension + 1, [game]);
        }

        return game;
    }

    /// <summary>Makes the call a few kilobytes above the runtime's reserve, whatever the size of the thread's stack.</summary>
    private static T WithLittleStackLeft<T>(Func<T> call)
    {
        T result = default;
        Descend();
        return result;

        // Returns the number of levels between this one and the reserve.
        int Descend()
        {
            Span<byte> ballast = stackalloc byte[1024];
            int levels = RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Descend() + 1 : 0;
            if (levels == 4)
            {
                result = call();
            }

            return levels + ballast[levels % ballast.Length];
        }
    }

    private sealed class StopAtOnce : ISplitVisitor
    {
        public bool Visit(Splits splits, in Natural ways) => false;
    }
}
