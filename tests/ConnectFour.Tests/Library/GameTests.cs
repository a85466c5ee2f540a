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
            Assert.Distinct(games);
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
            Assert.Equal(Sorted(byStaircase[row.Staircase]), Sorted(games));
            Assert.Equal(games.Count, row.Games);
            Assert.All(games, game => Assert.Equal(game, Rebuilt(game)));
        }

        static Game Rebuilt(Game game)
        {
            var parts = game.Parts.Reverse().SelectMany(part => Enumerable.Repeat(Rebuilt(part.Component), (int)part.Multiplicity));
            return game.Dimension == 1 ? Game.Interval((long)game.Size) : Game.FromParts(game.Dimension, parts);
        }
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(3, 6)]
    [InlineData(4, 5)]
    public void PartsComeBySizeAndThenLexicographically(int dimension, int size)
    {
        var games = GameFamily.OfSize(dimension, size).Concat(GameFamily.OfSize(dimension, size - 1)).ToList();
        var whole = Game.FromParts(dimension + 1, games);
        Assert.Equal(games.OrderDescending(Comparer<Game>.Create(Compare)), whole.Parts.Select(part => part.Component));

        static int Compare(Game left, Game right) =>
            WrittenOut(left).Zip(WrittenOut(right), Compare).Prepend(left.Size.CompareTo(right.Size)).FirstOrDefault(order => order != 0);

        static IEnumerable<Game> WrittenOut(Game game) =>
            game.Parts.SelectMany(part => Enumerable.Repeat(part.Component, (int)part.Multiplicity));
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
    public void DecompositionsOfAllSolidPartitions() => Assert.Equal(
        [1, 4, 10, 29, 71, 189, 461, 1156],
        Enumerable.Range(1, 8).Select(size => (int)Census.Totals(4, size).Decompositions));

    [Theory]
    [InlineData(3, 0)]
    [InlineData(3, 5)]
    [InlineData(3, 17)]
    public void CensusShardsAreDisjointAndComplete(int dimension, int size) => Assert.Equal(
        Sorted(StaircasesOfSize.Of(dimension, size)),
        Sorted(Enumerable.Range(0, 3).SelectMany(shard => StaircasesOfSize.Of(dimension, size, shard, 3))));

    private static List<string> Sorted<T>(IEnumerable<T> items) => [.. items.Select(item => item.ToString()).Order()];
}
