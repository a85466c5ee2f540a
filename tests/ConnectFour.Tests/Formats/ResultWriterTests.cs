using System.Text;
using System.Text.Json;

namespace ConnectFour.Tests.Formats;

/// <summary>Families, shards and places, through the public types alone.</summary>
public class ResultWriterTests
{
    /// <summary>So little memory makes blocks small, and so places many.</summary>
    private static readonly RunOptions SmallBlocks = new() { Threads = 1, MemoryBytes = 1 };

    private static readonly StaircaseInput Power = new(Examples.Power(3, 5));

    [Theory]
    [InlineData("(x,y,z)^5", null, 99, 1)]
    [InlineData("(x,y,z)^5", null, 99, 3)]
    [InlineData("(x,y,z)^6", "x*y", 99, 2)]
    [InlineData("digraph{node[label=2] a b c d e}", null, 5, 1)]
    public void ListingGoesOnFromItsPlaces(string text, string? node, int mostParts, int shards)
    {
        var family = Input.Parse(text).Decompositions(node).WithAtMostParts(mostParts).InShard(new Shard(shards - 1, shards));
        var (lines, places) = LinesAndPlaces(family);
        Assert.InRange(places.Count, 5, int.MaxValue);
        foreach (var (before, place) in places.Where((_, at) => at % (places.Count / 5) == 0).Append(places[^1]))
        {
            var rest = family.From(ListingPlace.Parse(place.ToString()));
            Assert.Equal(lines[before..], Lines(ResultWriter.ForDecompositions(rest, OutputFormat.Jsonl)));
            Assert.Equal((lines.Count - before, before == lines.Count), ((int)rest.Count(), rest.IsEmpty()));
        }
    }

    [Fact]
    public void TypedFamilyHasTheSameShardsAndPlaces()
    {
        var shard = new Shard(1, 2);
        var (lines, places) = LinesAndPlaces(Power.Decompositions().InShard(shard));
        var (before, place) = places[places.Count / 2];
        var typed = Power.Staircase.Decompositions().InShard(shard);
        Assert.Equal(lines, typed.Select(Jsonl));
        Assert.Equal(lines[before..], typed.From(place).Select(Jsonl));
        Assert.Equal(place, ListingPlace.Parse($" {place}\n"));
    }

    [Fact]
    public void ShardsAddUpToTheFamily() => Generate.Graph(6, 3).Listable(2000).ForAll(15, graph =>
    {
        var whole = graph.Decompositions();
        var shards = Enumerable.Range(0, 3).Select(index => whole.InShard(new Shard(index, 3))).ToList();
        Assert.Equal(Examples.Sorted(whole), Examples.Sorted(shards.SelectMany(shard => shard)));
        var byParts = shards.SelectMany(shard => shard.CountByParts()).GroupBy(entry => entry.Parts, entry => (long)entry.Count);
        Assert.Equal(whole.CountByParts(), byParts.Select(counts => (counts.Key, (BigInteger)counts.Sum())).Order());
    });

    [Fact]
    public void PlaceIsRefusedByAnyOtherListing()
    {
        var family = Power.Decompositions();
        var place = LinesAndPlaces(family).Places[1].Place;
        NamedDecompositions[] others =
        [
            Power.Decompositions("x"), family.InShard(new Shard(0, 2)), family.WithAtMostParts(4),
            Input.Parse("(x,y,z)^6").Decompositions(),
        ];
        Assert.All(others, other => Assert.Throws<ArgumentException>("place", () => other.From(place)));
        Assert.Throws<ArgumentException>("place", () => family.From(ListingPlace.Parse(place.ToString().Replace(":0:", ":1:"))));
        Assert.All(["", "12", place.ToString()[..^1]], text => Assert.Throws<FormatException>(() => ListingPlace.Parse(text)));
    }

    /// <summary>The text is a stored format: a failure here is a broken promise.</summary>
    [Fact]
    public void StoredPlaceGoesOn()
    {
        var place = ListingPlace.Parse(File.ReadAllText(Repository.TestFile("Fixtures/place-1/power-3-5.txt")));
        var rest = Power.Staircase.Decompositions().From(place);
        Assert.Equal(Power.Staircase.Decompositions().Skip(66).Select(Jsonl), rest.Select(Jsonl));
    }

    [Fact]
    public void PieceOfAListingNeverPassesForTheWhole()
    {
        var family = Power.Decompositions();
        var shard = family.InShard(new Shard(0, 2));
        var rest = family.From(LinesAndPlaces(family).Places[1].Place);
        Assert.Equal([true, false, false], new[] { family, shard, rest }.Select(piece => IsComplete(piece, null)));
        Assert.Equal([false, true], new long[] { 1023, 1024 }.Select(limit => IsComplete(family, limit)));
        Assert.All([shard, rest], piece =>
        {
            Assert.Throws<NotSupportedException>(() => ResultWriter.ForSamples(piece, OutputFormat.Text, 1, 1));
            Assert.Throws<InvalidOperationException>(() => piece.WithAtMostParts(5));
            Assert.Throws<InvalidOperationException>(() => piece.InShard(new Shard(0, 2)));
        });

        static bool IsComplete(NamedDecompositions piece, long? limit)
        {
            using var document = JsonDocument.Parse(Text(ResultWriter.ForDecompositions(piece, OutputFormat.Json, limit)));
            return document.RootElement.GetProperty("complete").GetBoolean();
        }
    }

    [Fact]
    public void SamplesComponentsAndGamesAreThoseOfTheLibrary()
    {
        var staircase = Power.Staircase;
        Assert.Equal(
            staircase.Decompositions().Sample(20, seed: 3).Select(Jsonl),
            Lines(ResultWriter.ForSamples(Power.Decompositions(), OutputFormat.Jsonl, 20, seed: 3)));
        Assert.Equal(
            staircase.Components([0, 2]).Select(part => $$"""{"corners":{{part}}}"""),
            Lines(ResultWriter.ForComponents(Power, OutputFormat.Jsonl, "y^2")));
        Assert.Equal(staircase.Components([0, 2]).Count(), Power.CountComponents("0,2"));
        Assert.Equal(
            staircase.Games().Take(7).Select(game => game.ToString()),
            Lines(ResultWriter.ForGames(staircase.Games(), OutputFormat.Jsonl, limit: 7)));
    }

    [Fact]
    public void EveryListedFormatIsWrittenAndNoOther()
    {
        var table = Input.Parse("[[2,1],[1]]");
        var graph = table.ToCanonicalGraph();
        (IReadOnlyList<OutputFormat> Formats, Func<OutputFormat, string> Write)[] kinds =
        [
            (OutputFormats.ForGraphs, format => WritingTests.Written(graph, format)),
            (OutputFormats.ForStaircases, format => WritingTests.Written(table, format)),
            (OutputFormats.ForGraphParts, format => Text(ResultWriter.ForComponents(graph, format))),
            (OutputFormats.ForStaircaseParts, format => Text(ResultWriter.ForSamples(table.Decompositions(), format, 1, 1))),
            (OutputFormats.ForGames, format => Text(ResultWriter.ForGames(GameFamily.OfSize(2, 2), format))),
            (OutputFormats.ForSeries, format => Text(ResultWriter.ForSeries(graph, format))),
            (OutputFormats.ForRows, format => Text(ResultWriter.ForCensusRows(2, 2, format))),
            (OutputFormats.ForSummaries, format => Text(ResultWriter.ForCensusTotals(2, 2, format))),
            (OutputFormats.ForSummaries, table.Describe().ToString),
        ];
        foreach (var (formats, write) in kinds)
        {
            Assert.All(formats, format => Assert.EndsWith("\n", write(format)));
            var others = Enum.GetValues<OutputFormat>().Except(formats).Append((OutputFormat)99);
            Assert.All(others, format => Assert.Throws<NotSupportedException>(() => write(format)));
        }

        Assert.Distinct(Enum.GetValues<OutputFormat>().Select(OutputFormats.NameOf));
    }

    [Theory]
    [InlineData(OutputFormat.Text)]
    [InlineData(OutputFormat.Bits)]
    [InlineData(OutputFormat.Json)]
    public void WritingReportsProgressWhileItGoesOn(OutputFormat format)
    {
        using var bytes = new MemoryStream();
        List<(long Done, long Bytes)> reports = [];
        var progress = new Listener(report => reports.Add((report.Done, bytes.Length)));
        new StaircaseInput(Examples.Power(3, 6)).WriteDecompositions(bytes, format, new() { Progress = progress });
        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[0].Done, 1, 32767);
        Assert.Equal((32768, bytes.Length), reports[^1]);
    }

    [Fact]
    public void EndlessWritersStopWithTheCallersToken()
    {
        var large = new StaircaseInput(Examples.Power(3, 20));
        ResultWriter[] writers =
        [
            ResultWriter.ForDecompositions(large.Decompositions(), OutputFormat.Text),
            ResultWriter.ForDecompositions(large.Decompositions(), OutputFormat.Json),
            ResultWriter.ForSamples(Power.Decompositions(), OutputFormat.Text, long.MaxValue, 1),
            ResultWriter.ForComponents(large, OutputFormat.Bits),
            ResultWriter.ForGames(GameFamily.OfSize(4, 40), OutputFormat.Text),
            ResultWriter.ForSeries(large, OutputFormat.Text),
            ResultWriter.ForCensusTotals(4, 40, OutputFormat.Text),
        ];
        Assert.All(writers, writer =>
        {
            using var stop = new CancellationTokenSource();
            var run = new RunOptions { Threads = 2, CancellationToken = stop.Token, Progress = new Listener(_ => stop.Cancel()) };
            var stopped = Assert.ThrowsAny<OperationCanceledException>(() => writer.WriteTo(Stream.Null, run));
            Assert.Equal(stop.Token, stopped.CancellationToken);
        });
    }

    [Fact]
    public void SinkStopsTheWriterByThrowing()
    {
        var writer = ResultWriter.ForDecompositions(new StaircaseInput(Examples.Power(3, 20)).Decompositions(), OutputFormat.Text);
        Assert.Throws<EndOfStreamException>(() => writer.SendTo((_, _, _) => throw new EndOfStreamException(), new() { Threads = 2 }));
    }

    internal static string Text(ResultWriter writer)
    {
        using var bytes = new MemoryStream();
        writer.WriteTo(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    internal static string Jsonl(Decomposition<Staircase> parts) =>
        $"[{string.Join(',', parts.Select(part => $$"""{"multiplicity":{{part.Multiplicity}},"corners":{{part.Component}}}"""))}]";

    private static List<string> Lines(ResultWriter writer) => [.. Text(writer).Split('\n')[..^1]];

    /// <summary>Each place comes with the number of lines before it.</summary>
    private static (List<string> Lines, List<(int Before, ListingPlace Place)> Places) LinesAndPlaces(NamedDecompositions family)
    {
        List<string> all = [];
        List<(int, ListingPlace)> places = [];
        Assert.True(ResultWriter.ForDecompositions(family, OutputFormat.Jsonl).SendTo(Take, SmallBlocks));
        return (all, places);

        void Take(ReadOnlySpan<byte> lines, long results, ListingPlace next)
        {
            string[] block = Encoding.UTF8.GetString(lines).Split('\n')[..^1];
            Assert.Equal(results, block.Length);
            all.AddRange(block);
            if (next is not null)
            {
                places.Add((all.Count, next));
            }
        }
    }
}
