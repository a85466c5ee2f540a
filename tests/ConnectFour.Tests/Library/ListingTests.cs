using System.Text;
using ConnectFour.Listing;
using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class ListingTests
{
    private static readonly ListingOptions Plainest = new() { Lanes = LaneKind.Scalar, ClosureBytes = 0, BlockBytes = 0 };

    private static readonly ListingOptions[] Paths =
    [
        new() { Lanes = LaneKind.Scalar },
        new() { Lanes = LaneKind.Vector128, BlockBytes = 300 },
        new() { Lanes = LaneKind.Vector256, CacheBytes = 1 },
        new() { BlockBytes = 100, CacheBytes = 3000 },
        new() { Lanes = LaneKind.Vector512, CacheBytes = 20_000, BlockBytes = 2000 },
        new() { ClosureBytes = 0 },
        new() { BlockBytes = 0 },
    ];

    [Fact]
    public void MatchesBruteForce() => Generate.Graph(5, 3).Listable(2000).ForAll(400, graph =>
        Assert.Equal(Examples.Sorted(Definitions.Decompositions(graph)), Examples.Sorted(graph.Decompositions())));

    [Fact]
    public void MatchesThePapersAlgorithm() => Generate.Graph(9, 3).Listable(5000).ForAll(200, graph =>
    {
        var canonical = graph.Canonicalize().Graph;
        List<string> expected = [];
        new PaperAlgorithm(canonical).Decompose(parts =>
        {
            expected.Add(string.Join(' ', parts.CountBy(part => part).Select(part => part.Value == 1 ? $"{part.Key:x}" : $"{part.Key:x}*{part.Value}").Order()));
            return true;
        });
        Assert.Equal(expected.Order(), Lines(Route.Of(graph.Decompositions().Selection), new()).Select(line => string.Join(' ', line.Split(' ').Order())).Order());
    });

    [Fact]
    public void NodeDecompositionsMatchBruteForce() => Generate.Graph(5, 4).Listable(500).ForAll(300, graph =>
    {
        for (int node = 0; node < graph.Labels.Length; node++)
        {
            Assert.Equal(Examples.Sorted(Definitions.NodeDecompositions(graph, node)), Examples.Sorted(graph.Decompositions(node)));
        }
    });

    [Fact]
    public void AtMostSoManyPartsIsASubsequence() => Generate.Graph(6, 3).Listable(500).ForAll(200, graph =>
    {
        var all = graph.Decompositions().ToList();
        for (int most = 0; most < 8; most++)
        {
            Assert.Equal(
                all.Where(parts => parts.Sum(part => part.Multiplicity) <= most).Select(Examples.Show),
                graph.Decompositions().WithAtMostParts(most + 1).WithAtMostParts(most).WithAtMostParts(most + 2).Select(Examples.Show));
        }
    });

    [Fact]
    public void OrderIsTheDocumentedOne()
    {
        Assert.Equal(["7", "5 2", "3 4", "1 6", "1 2 4"], Lines(Route.Of(Examples.Isolated(3, 1).Decompositions().Selection), new()));
        Assert.Equal(["3*2", "1 3 2", "1*2 2*2"], Lines(Route.Of(Examples.Isolated(2, 2).Decompositions().Selection), new()));
    }

    [Fact]
    public void OrderFollowsItsDefinition() => Generate.Graph(7, 3).Listable().ForAll(100, graph =>
    {
        var positions = new List<Position>();
        foreach (var view in graph.Decompositions().Walk())
        {
            positions.Add(new Position(1, [.. view.ToSteps().SelectMany(step => new[] { step.Mask[0], (ulong)step.Multiplicity })]));
        }

        Assert.All(positions.Zip(positions.Skip(1)), pair => Assert.True(pair.First.CompareTo(pair.Second) < 0));
    });

    [Theory]
    [InlineData(1, 9, 4)]
    [InlineData(3, 5, 400)]
    [InlineData(20, 40, 3)]
    [InlineData(60, 70, 4)]
    [InlineData(120, 200, 1)]
    [InlineData(120, 200, 5)]
    public void EveryPathGivesTheSameBytes(int leastNodes, int mostNodes, int mostLabel) => Generate.WideGraph(leastNodes, mostNodes, mostLabel).ForAll(12, graph =>
    {
        foreach (var family in new[] { graph.Decompositions(), graph.Decompositions().WithAtMostParts(graph.Labels.Max() + 1), graph.Decompositions(0) })
        {
            var source = Route.Of(family.Selection);
            var expected = Lines(source, Plainest, limit: 2000);
            Assert.All(family.Take(50).Where(_ => family.Selection.Node is null), parts => Assert.Null(graph.Verify(parts)));
            Assert.Equal(expected.Count, expected.Distinct().Count());
            foreach (var (index, path) in Paths.Index())
            {
                Assert.Equal(expected, Lines(source, path with { ChunkBytes = 40 << index }, threads: 1 + (index % 4), limit: 2000));
            }
        }
    });

    [Fact]
    public void WideListingIsComplete()
    {
        // A long chain above a small graph changes no count.
        var graph = new LabeledGraph([1, 1, 2, 2, .. Enumerable.Range(5, 100).Select(label => (long)label)], [(0, 2), (1, 4), (2, 4), (3, 4), .. Enumerable.Range(4, 99).Select(node => (node, node + 1))]);
        var all = graph.Decompositions().ToList();
        Assert.Equal(Definitions.Decompositions(new LabeledGraph([1, 1, 2, 2], [(0, 2)])).Count(), all.Select(Examples.Show).Distinct().Count());
        Assert.All(all, parts => Assert.Null(graph.Verify(parts)));
    }

    [Fact]
    public void LargeLabelsCostNothing()
    {
        var graph = Examples.Star(2, 1_000_000_000_000_000_000);
        var first = graph.Decompositions().Take(1000).ToList();
        Assert.Equal(1000, first.Select(Examples.Show).Distinct().Count());
        Assert.All(first, parts => Assert.Null(graph.Verify(parts)));
        Assert.Equal(1000, graph.Decompositions(0).Take(1000).Select(Examples.Show).Distinct().Count());
    }

    [Fact]
    public void DeepListingNeedsNoRecursion()
    {
        var chain = new LabeledGraph(Enumerable.Range(1, 6000).Select(label => (long)label), Enumerable.Range(0, 5999).Select(node => (node, node + 1)));
        Assert.Equal(6000, Assert.Single(Lines(Route.Of(chain.Decompositions().Selection), new())).Split(' ').Length);
    }

    [Fact]
    public void WalkAgreesWithEnumeration()
    {
        var family = Examples.Power(3, 5).Decompositions();
        List<string> walked = [];
        foreach (var view in family.Walk())
        {
            walked.Add(Examples.Show(view.ToSteps().Select(step => new Part<Staircase>(family.PartOf(step.Mask), step.Multiplicity))));
        }

        Assert.Equal(family.Select(Examples.Show), walked);
    }

    [Fact]
    public void WalkAllocatesNothingForAResult()
    {
        var walk = Examples.Power(3, 7).Decompositions().Walk(new RunOptions { MemoryBytes = 200_000 });
        long seen = 0, before = 0;
        while (walk.MoveNext())
        {
            before = ++seen == 100_000 ? GC.GetAllocatedBytesForCurrentThread() : before;
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(1 << 21, seen);
    }

    [Fact]
    public void CancellationStopsAWalk() => Assert.Throws<OperationCanceledException>(() =>
        Examples.Star(60).Decompositions().Enumerate(new RunOptions { CancellationToken = new(canceled: true) }).First());

    [Fact]
    public void ShardsAreDisjointAndComplete() => Gen.Select(Generate.Graph(7, 3).Listable(), Gen.Int[1, 5], Gen.Bool).ForAll(60, input =>
    {
        var (graph, count, throughNode) = input;
        var source = Route.Of((throughNode && graph.Labels.Length > 0 ? graph.Decompositions(0) : graph.Decompositions()).Selection);
        Assert.Equal(Lines(source, new()).Order(), Enumerable.Range(0, count).SelectMany(index => Lines(Shards.Take(source, index, count), new(), threads: 2)).Order());
    });

    [Fact]
    public void ListingResumesAtEveryBookmark() => Gen.Select(Generate.WideGraph(3, 6, 3).Listable(), Gen.Int[0, 2]).ForAll(30, input =>
    {
        var source = Route.Of((input.Item2 == 1 ? input.Item1.Decompositions(0) : input.Item1.Decompositions()).Selection);
        source = input.Item2 == 2 ? source with { Stretches = [.. Shards.Take(source, 1, 3).Stretches] } : source;
        var whole = Lines(source, new());
        List<(int Lines, Bookmark End)> marks = [];
        ParallelListing.Write(source, null, () => new HexLines(), chunk =>
        {
            marks.Add((marks.LastOrDefault().Lines + chunk.Lines, chunk.End));
            return true;
        }, new() { ChunkBytes = 200, BlockBytes = 100 }, 3, default);
        marks.RemoveAll(mark => mark.End is null);
        Assert.All(marks.Where((_, at) => at % (1 + (marks.Count / 10)) == 0), mark => Assert.Equal(whole.Skip(mark.Lines), Lines(source, new(), after: mark.End)));
    });

    [Fact]
    public void LongLinesKeepChunksSmallAndStillGetBookmarks()
    {
        List<(int Length, Bookmark End)> chunks = [];
        ParallelListing.Write(Route.Of(Examples.Power(3, 30).Decompositions().Selection), null, () => new HexLines(), chunk =>
        {
            chunks.Add((chunk.Length, chunk.End));
            return chunks.Count < 300;
        }, new() { ChunkBytes = 40_000 }, 2, default);
        Assert.All(chunks, chunk => Assert.InRange(chunk.Length, 0, 60_000));
        Assert.All(chunks.Chunk(100), hundred => Assert.Contains(hundred, chunk => chunk.End is not null));
    }

    [Fact]
    public void PositionOutsideTheTreeIsRefused()
    {
        var source = Route.Of(Examples.Diamond.Decompositions().Selection);
        Assert.Throws<InvalidDataException>(() => Lines(source, new(), after: new Bookmark(0, new Position(1, [6, 1]), false)));
    }

    [Fact]
    public void ComponentsMatchBruteForce() => Generate.Graph(8, 3).ForAll(300, graph =>
    {
        var expected = Definitions.Components(graph);
        Assert.Equal(expected.Select(set => string.Join(',', set)).Order(), graph.Components().Select(set => string.Join(',', set)).Order());
        Assert.Equal(expected.Count, graph.Components().Count());
        Assert.Equal(expected.Select(set => set.Length).DefaultIfEmpty().Max(), graph.Components().Select(set => set.Length).FirstOrDefault());
        for (int node = 0; node < graph.Labels.Length; node++)
        {
            Assert.Equal(expected.Count(set => set.Contains(node)), graph.Components(node).Count());
            Assert.Equal(expected.Count(set => set.Contains(node)), graph.Components(node).Count(set => set.Contains(node)));
        }
    });

    private static List<string> Lines(Route source, ListingOptions options, int threads = 1, int limit = int.MaxValue, Bookmark after = null)
    {
        List<string> lines = [];
        ParallelListing.Write(source, after, () => new HexLines(), chunk =>
        {
            lines.AddRange(Encoding.ASCII.GetString(chunk.Bytes).Split('\n')[..^1]);
            return lines.Count < limit;
        }, options, threads, default);
        return [.. lines.Take(limit)];
    }
}
