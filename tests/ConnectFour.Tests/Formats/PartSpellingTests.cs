using System.Buffers;
using System.Text;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Tests.Formats;

/// <summary>The quick ways to the corners, the size and the text of a part, against plain ones.</summary>
public class PartSpellingTests
{
    private static readonly OutputFormat[] Formats = [.. OutputFormats.ForStaircaseParts.Where(format => format != OutputFormat.Bits)];

    [Fact]
    public void TableHoldsTheHeightOverEachPoint() => Gen.OneOf(Generate.Staircase(1, 7, 4), Generate.Grown(4, 1, 80))
        .ForAll(400, staircase => Assert.Equal(PlainTable(staircase, []), HeightsText.Of(staircase)));

    [Theory]
    [InlineData(1, "0")]
    [InlineData(2, "[]")]
    [InlineData(4, "[[[]]]")]
    public void EmptyTableKeepsItsDepth(int dimension, string table) => Assert.Equal(table, HeightsText.Of(Staircase.Empty(dimension)));

    [Fact]
    public void TableIsRefusedOnlyForTooManyEntries()
    {
        var large = Staircase.FromCorners(3, [[100, 0, 0], [0, 100, 0], [0, 0, long.MaxValue]]);
        Assert.Equal(PlainTable(large, []), HeightsText.Of(large));
        var tooLarge = Staircase.FromCorners(3, [[4000, 0, 0], [0, 4000, 0], [0, 0, 1]]);
        Assert.Throws<LimitExceededException>(() => HeightsText.Of(tooLarge));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 20)]
    [InlineData(3, 60)]
    [InlineData(5, 60)]
    [InlineData(7, 100)]
    public void PartIsTheCellsOfItsPlateaus(int dimension, int mostCells) =>
        Generate.Grown(dimension, 1, mostCells + 1).ForAll(10, CheckParts);

    [Fact]
    public void MasksOfSeveralWordsAreSpelledToo() => CheckParts(Examples.Power(3, 13));

    [Theory]
    [InlineData(1000)]
    [InlineData(long.MaxValue / 8)]
    public void SizesHoldWithLargeExponentsAndOnSeveralThreads(long scale) => Generate.Staircase(2, 5, 5).ForAll(40, small =>
    {
        var staircase = Staircase.FromCorners(small.Dimension, small.Vectors.Select(corner => Array.ConvertAll(corner, at => at * scale)));
        Parallel.ForEach(SomeMasks(small), mask =>
        {
            var expected = small.Plateaus.PartOf(mask).Size() * BigInteger.Pow(scale, small.Dimension - 1);
            Assert.Equal(expected, staircase.Plateaus.Sizes.Of(mask));
        });
    });

    private static void CheckParts(Staircase staircase)
    {
        int axes = staircase.Dimension - 1;
        string[] variables = [.. Enumerable.Range(0, staircase.Dimension).Select(axis => $"x{axis}")];
        var texts = Array.ConvertAll(Formats, format => new IdealText(variables, format, []));
        var spellings = Array.ConvertAll(texts, text => new StaircaseSpelling(staircase, text));
        long[][] basePoints = [.. BasePointsFrom(staircase, [])];
        foreach (ulong[] mask in SomeMasks(staircase))
        {
            var cells = Array.FindAll(basePoints, point => Bits.Has(mask, staircase.Plateaus.NodeAt(point)));
            var expected = axes == 0 ? new Staircase(0, []) : Staircase.FromCells(axes, cells);
            Assert.Equal(expected, staircase.Plateaus.PartOf(mask));
            foreach (var (text, spelling) in texts.Zip(spellings))
            {
                var bytes = new ArrayBufferWriter<byte>();
                Assert.Equal(cells.Length, spelling.Write(mask, bytes));
                Assert.Equal(text.Of(expected), Encoding.UTF8.GetString(bytes.WrittenSpan));
            }
        }
    }

    /// <summary>So many that the sizes of the last come from the areas of the plateaus.</summary>
    private static List<ulong[]> SomeMasks(Staircase staircase)
    {
        var graph = staircase.Plateaus.Graph;
        var random = new Random(graph.Count);
        return [.. Enumerable.Range(0, (2 * graph.Count) + 20).Select(_ => Bits.Of(graph.Count, SomeNodes().SelectMany(Above)))];

        IEnumerable<int> SomeNodes() => random.GetItems([.. Enumerable.Range(0, graph.Count)], random.Next(1, 5));

        IEnumerable<int> Above(int node) => graph.Successors.Reachable(node).Append(node);
    }

    private static IEnumerable<long[]> BasePointsFrom(Staircase staircase, long[] start) => start.Length == staircase.Dimension - 1
        ? [start]
        : Continuations(staircase, start).SelectMany(longer => BasePointsFrom(staircase, longer));

    /// <summary>The starts of base points that have one more coordinate.</summary>
    private static IEnumerable<long[]> Continuations(Staircase staircase, long[] start) => Enumerable.Range(0, int.MaxValue)
        .Select(long[] (at) => [.. start, at])
        .TakeWhile(longer => staircase.HeightAt([.. longer, .. new long[staircase.Dimension - 1 - longer.Length]]) > 0);

    private static string PlainTable(Staircase staircase, long[] start) => start.Length == staircase.Dimension - 1
        ? $"{staircase.HeightAt(start)}"
        : $"[{string.Join(',', Continuations(staircase, start).Select(longer => PlainTable(staircase, longer)))}]";
}
