using ConnectFour.Listing;

namespace ConnectFour.Tests.Library;

public class GameTests
{
    [Theory]
    [InlineData(2, "A000041", 12)]
    [InlineData(3, "A001970", 9)]
    [InlineData(4, "A007713", 7)]
    [InlineData(5, "A007714", 6)]
    public void GamesOfASizeMatchTheOeis(int dimension, string sequence, int listedSize)
    {
        Assert.Equal(Repository.Oeis(sequence, 28), GameFamily.OfSize(dimension, 28).Count());
        for (int size = 0; size <= listedSize; size++)
        {
            var games = GameFamily.OfSize(dimension, size).Select(game => game.ToString()).ToList();
            Assert.Equal(Repository.Oeis(sequence, size), games.Count);
            Assert.Equal(games.Count, games.Distinct().Count());
        }
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 7)]
    [InlineData(3, 7)]
    [InlineData(4, 6)]
    [InlineData(5, 5)]
    public void GamesAndIteratedPartitionsInvertEachOther(int dimension, int size)
    {
        var byStaircase = GameFamily.OfSize(dimension, size).ToLookup(game => game.Staircase);
        foreach (var row in Census.Rows(dimension, size))
        {
            var games = row.Staircase.Games().ToList();
            Assert.Equal(byStaircase[row.Staircase].Select(game => game.ToString()).Order(), games.Select(game => game.ToString()).Order());
            Assert.Equal(games.Count, row.Games);
            Assert.All(games, game => Assert.Equal(game, Rebuilt(game)));
        }

        static Game Rebuilt(Game game) => game.Dimension == 1
            ? Game.Interval((long)game.Size)
            : Game.FromParts(game.Dimension, game.Parts.Reverse().SelectMany(part => Enumerable.Repeat(Rebuilt(part.Component), (int)part.Multiplicity)));
    }

    [Fact]
    public void PartitionIsASumOfIntervals() => Assert.Equal(Staircase.FromHeights([2, 1, 1]), Game.FromPartition([1, 3]).Staircase);

    [Theory]
    [InlineData(3, 14, "A000219", "A001970")]
    [InlineData(4, 9, "A000293", "A007713")]
    [InlineData(5, 7, "A000334", "A007714")]
    public void CensusMatchesTheOeis(int dimension, int size, string staircases, string games)
    {
        var totals = Census.Totals(dimension, size);
        Assert.Equal(Repository.Oeis(staircases, size), totals.Staircases);
        Assert.Equal(Repository.Oeis(games, size), totals.Games);
        Assert.Equal(Census.Rows(dimension, size).Max(row => row.Decompositions), totals.Most.Decompositions);
    }

    [Fact]
    public void DecompositionsOfAllSolidPartitions() =>
        Assert.Equal([1, 4, 10, 29, 71, 189, 461, 1156], Enumerable.Range(1, 8).Select(size => (int)Census.Totals(4, size).Decompositions));

    [Theory]
    [InlineData(3, 0)]
    [InlineData(3, 5)]
    [InlineData(3, 17)]
    public void CensusShardsAreDisjointAndComplete(int dimension, int size) => Assert.Equal(
        StaircasesOfSize.Of(dimension, size).Select(staircase => staircase.ToString()).Order(),
        Enumerable.Range(0, 3).SelectMany(shard => StaircasesOfSize.Of(dimension, size, shard, 3)).Select(staircase => staircase.ToString()).Order());
}
