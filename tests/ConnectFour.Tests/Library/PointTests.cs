using ConnectFour.Tests.Twins;
using ConnectFour.Values;

namespace ConnectFour.Tests.Library;

/// <summary>From points to their game and back, and the parameters.</summary>
public class PointTests
{
    [Fact]
    public void GameOfPointsIsTheirGrouping() =>
        Gen.Int[1, 6].SelectMany(dimension => Gen.Long[0, 2].Array[dimension].Array[0, 40].Select(points => (dimension, points)))
            .ForAll(300, set =>
            {
                var game = Game.FromPoints(set.dimension, set.points);
                Assert.Equal(Definitions.GameOf(set.dimension, set.points), game);
                Assert.Equal(Staircase.FromPoints(set.dimension, set.points), game.Staircase);
                Assert.Equal(Definitions.Parameters(set.points), game.Staircase.Parameters());
            });

    [Fact]
    public void PointsOfEveryGameHaveThatGame() =>
        Gen.Int[1, 6].SelectMany(dimension => Generate.Grown(dimension, 0, 13)).ForAll(Tiers.IsThorough ? 600 : 100, staircase =>
        {
            var games = staircase.Games().ToList();
            Assert.NotEmpty(games);
            foreach (var game in games)
            {
                long[][] points = [.. game.Points().Select(point => point.ToArray())];
                Assert.Equal(staircase.Size(), points.Length);
                Assert.Equal(game, Game.FromPoints(staircase.Dimension, points));
                Assert.Equal(game, Definitions.GameOf(staircase.Dimension, points));
                Assert.Equal(staircase.Parameters(), Definitions.Parameters(points));
            }
        });

    [Fact]
    public void ParametersAddUpTheProjections() => Generate.Staircase(1, 6, 4).ForAll(150, staircase =>
    {
        int expected = Definitions.Parameters(Definitions.Cells(staircase));
        Assert.Equal(expected, staircase.Parameters());
    });

    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public void HugeCubeCostsNothing(int dimension)
    {
        var corners = Enumerable.Range(0, dimension).Select(axis => Monomials.Power(dimension, axis, long.MaxValue));
        var cube = Staircase.FromCorners(dimension, corners);
        BigInteger side = long.MaxValue;
        Assert.Equal((BigInteger.Pow(side, dimension + 1) - side) / (side - 1), cube.Parameters());
    }

    [Fact]
    public void PointsAreMadeAsTheyAreAskedFor() =>
        Assert.Equal([1, 0], Game.FromPartition([long.MaxValue, long.MaxValue]).Points().ElementAt(1));

    [Fact]
    public void StaircaseWithNoAxisHasNoParameters() =>
        Assert.Equal(0, Assert.Single(Staircase.FromCorners(1, [[3]]).Components()).Parameters());

    [Fact]
    public void BadPointsAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("dimension", () => Game.FromPoints<int>(0, []));
        Assert.Throws<ArgumentNullException>("points", () => Game.FromPoints<int>(1, null));
        Assert.Throws<ArgumentException>("points", () => Game.FromPoints<int>(2, [[1, 2], [3]]));
        Assert.Throws<ArgumentException>("points", () => Game.FromPoints<string>(1, [[null]]));
    }
}
