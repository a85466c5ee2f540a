using System.Collections.Immutable;
using System.Text;
using ConnectFour.Listing;
using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class ListingTests
{
    private static readonly ListingOptions Plainest = new() { Lanes = LaneKind.Scalar, ClosureBytes = 0, BlockBytes = 0 };

    private static readonly ListingOptions[] Paths =
    [
        new() { Lanes = LaneKind.Scalar, TrialLookups = 0 },
        new() { Lanes = LaneKind.Vector128, BlockBytes = 300, TrialLookups = 1 },
        new() { Lanes = LaneKind.Vector256, CacheBytes = 1 },
        new() { BlockBytes = 100, CacheBytes = 3000 },
        new() { Lanes = LaneKind.Vector512, CacheBytes = 20_000, BlockBytes = 2000, TrialLookups = 0 },
        new() { ClosureBytes = 0, TrialLookups = 2 },
        new() { BlockBytes = 0 },
    ];

    [Fact]
    public void MatchesBruteForce() => Generate.Graph(5, 3).Listable(2000).ForAll(400, graph =>
        Assert.Equal(Examples.Sorted(Definitions.Decompositions(graph)), Examples.Sorted(graph.Decompositions())));

    [Fact]
    public void MatchesThePapersAlgorithm() => Generate.Graph(9, 3).Listable(5000).ForAll(200, graph =>
    {
        List<string> expected = [];
        new PaperAlgorithm(graph.Canonicalize().Graph).Decompose(parts =>
        {
            var steps = parts.CountBy(part => part).Select(step => ListingOrder.TextOf((long)step.Key, step.Value));
            expected.Add(string.Join(' ', steps.Order()));
            return true;
        });
        var listed = Lines(graph.Decompositions()).Select(line => string.Join(' ', line.Split(' ').Order()));
        Assert.Equal(expected.Order(), listed.Order());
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
        Assert.Equal(["7", "5 2", "3 4", "1 6", "1 2 4"], Lines(Examples.Isolated(3, 1).Decompositions()));
        Assert.Equal(["3*2", "1 3 2", "1*2 2*2"], Lines(Examples.Isolated(2, 2).Decompositions()));
    }

    [Fact]
    public void OrderFollowsItsDefinition() => Gen.OneOf(Generate.Graph(6, 3), Generate.Graph(3, 7)).Listable(500).ForAll(300, graph =>
    {
        var expected = new ListingOrder(graph).Lines(Definitions.Decompositions(graph));
        Assert.Equal(expected, Lines(graph.Decompositions()));
        Assert.Equal(expected, Walked(graph.Decompositions()));
    });

    [Fact]
    public void OrderOfNodeDecompositionsFollowsItsDefinition() => Generate.Graph(5, 4).Listable(500).ForAll(200, graph =>
    {
        for (int node = 0; node < graph.Labels.Length; node++)
        {
            var expected = new ListingOrder(graph).Lines(Definitions.NodeDecompositions(graph, node));
            Assert.Equal(expected, Lines(graph.Decompositions(node)));
        }
    });

    [Theory]
    [InlineData(1, 9, 4)]
    [InlineData(3, 5, 400)]
    [InlineData(20, 40, 3)]
    [InlineData(60, 70, 4)]
    [InlineData(120, 200, 1)]
    [InlineData(120, 200, 5)]
    public void EveryPathGivesTheSameBytes(int leastNodes, int mostNodes, int mostLabel)
    {
        Generate.WideGraph(leastNodes, mostNodes, mostLabel).ForAll(Tiers.IsThorough ? 12 : 4, graph =>
        {
            var all = graph.Decompositions();
            var fewParts = all.WithAtMostParts(graph.Labels.Max() + 1);
            Assert.All(all.Take(50).Concat(fewParts.Take(50)), parts => Assert.Null(graph.Verify(parts)));
            foreach (var family in new[] { all, fewParts, graph.Decompositions(0) })
            {
                var route = Route.Of(family.Selection);
                var expected = Lines(route, Plainest, limit: 2000);
                Assert.Distinct(expected);
                foreach (var (index, path) in Paths.Index())
                {
                    Assert.Equal(expected, Lines(route, path with { ChunkBytes = 40 << index }, threads: 1 + (index % 4), limit: 2000));
                }
            }
        });
    }

    [Theory]
    [InlineData(5, 12, 2)]
    [InlineData(5, 14, 3)]
    [InlineData(20, 40, 2)]
    [InlineData(58, 90, 2)]
    public void EndingsMatchThePlainSearchAnywhereInTheListing(int leastNodes, int mostNodes, int mostLabel) =>
        Generate.WideGraph(leastNodes, mostNodes, mostLabel).ForAll(Tiers.IsThorough ? 8 : 2, graph =>
        {
            var all = graph.Decompositions();
            foreach (var family in new[] { all, all.WithAtMostParts(graph.Labels.Max()), all.WithAtMostParts(4) })
            {
                // Lots start and end all over the tree, and are cut short here, since they may be endless.
                var route = Route.Of(family.Selection);
                Stretch[] lots = [.. Lots.Of(route, shards: 1)];
                new Random(lots.Length).Shuffle(lots);
                foreach (var lot in lots.Take(10).Concat(route.Stretches))
                {
                    var piece = route with { Stretches = [lot] };
                    var expected = Lines(piece, Plainest with { ChunkBytes = 4000 }, limit: 1000);
                    var endings = new ListingOptions { ChunkBytes = 4000, TrialLookups = 0 };
                    Assert.Equal(expected, Lines(piece, endings, limit: 1000));
                    Assert.Equal(expected, Lines(piece, endings with { ChunkBytes = 200, BlockBytes = 600 }, threads: 3, limit: 1000));
                }
            }
        });

    [Fact]
    public void WalkerThatJumpsAboutMatchesFreshWalkers() => Generate.WideGraph(4, 7, 3).Listable(3000).ForAll(30, graph =>
    {
        var route = Route.Of(graph.Decompositions().Selection);
        Stretch[] lots = [.. Shards.Take(route, 0, 2).Stretches.Take(60)];
        new Random(lots.Length).Shuffle(lots);
        var options = new ListingOptions { ChunkBytes = 1000, BlockBytes = 300 };
        var expected = lots.SelectMany(lot => Lines(route with { Stretches = [lot] }, options));
        Assert.Equal(expected, Lines(route with { Stretches = lots }, options));
    });

    [Fact]
    public void FarChunksMakeRoomForNearerWorkAndAreListedAgain()
    {
        var route = Route.Of(Examples.Isolated(6, 1).Decompositions().Selection);
        using var stretches = route.After(null).GetEnumerator();
        int written = 0;
        var queue = new ErrandQueue(stretches, Note, threads: 1, chunkBytes: 64);
        Position[] cuts = [.. Enumerable.Range(1, 10).Select(cut => new Position(1, [63 - (2 * (ulong)cut), 1]))];
        queue.End(queue.Begin(0), new Position(1, [63, 1]), [.. cuts]);

        // While the head is held, the errand after it stays unfinished, and seven further ones fill the room.
        var head = queue.Begin(0);
        var near = queue.Begin(1);
        for (int far = 2; far <= 8; far++)
        {
            queue.End(queue.Begin(far), done: null, []);
        }

        queue.End(near, cuts[0], []);
        var nearAgain = queue.Begin(1);
        Assert.Same(near.Errand, nearAgain.Errand);
        queue.End(nearAgain, done: null, []);
        queue.End(head, done: null, []);
        Assert.Equal(10, written);
        Assert.Same(cuts[7], queue.Begin(0).Errand.Rest.From);

        bool Note(Chunk chunk)
        {
            written++;
            return true;
        }
    }

    [Fact]
    public void WideListingIsComplete()
    {
        // A long chain above a small graph changes no count.
        var graph = new LabeledGraph(
            [1, 1, 2, 2, .. Enumerable.Range(5, 100).Select(label => (long)label)],
            [(0, 2), (1, 4), (2, 4), (3, 4), .. Enumerable.Range(4, 99).Select(node => (node, node + 1))]);
        var all = graph.Decompositions().ToList();
        Assert.Equal(Definitions.Decompositions(new LabeledGraph([1, 1, 2, 2], [(0, 2)])).Count(), all.Count);
        Assert.Distinct(all.Select(Examples.Show));
        Assert.All(all, parts => Assert.Null(graph.Verify(parts)));
    }

    [Fact]
    public void LargeLabelsCostNothing()
    {
        var graph = Examples.Star(2, 1_000_000_000_000_000_000);
        Assert.All(graph.Decompositions().Take(1000), parts => Assert.Null(graph.Verify(parts)));
        foreach (var family in new[] { graph.Decompositions(), graph.Decompositions(0) })
        {
            var first = family.Take(1000).Select(Examples.Show).ToList();
            Assert.Equal(1000, first.Count);
            Assert.Distinct(first);
        }
    }

    [Fact]
    public void DeepListingNeedsNoRecursion()
    {
        var chain = new LabeledGraph(
            Enumerable.Range(1, 6000).Select(label => (long)label),
            Enumerable.Range(0, 5999).Select(node => (node, node + 1)));
        Assert.Equal(6000, Assert.Single(Lines(chain.Decompositions())).Split(' ').Length);
    }

    [Fact]
    public void ShardsAreDisjointAndComplete() => Gen.Select(Generate.Graph(7, 3).Listable(), Gen.Int[1, 5], Gen.Bool).ForAll(60, input =>
    {
        var (graph, count, throughNode) = input;
        var family = throughNode && graph.Labels.Length > 0 ? graph.Decompositions(0) : graph.Decompositions();
        var route = Route.Of(family.Selection);
        var dealt = Enumerable.Range(0, count).SelectMany(index => Lines(Shards.Take(route, index, count), new(), threads: 2));
        Assert.Equal(Lines(family).Order(), dealt.Order());
    });

    [Fact]
    public void ListingResumesAtEveryBookmark() => Gen.Select(Generate.WideGraph(3, 6, 3).Listable(), Gen.Int[0, 2]).ForAll(30, input =>
    {
        var (graph, kind) = input;
        var route = Route.Of((kind == 1 ? graph.Decompositions(0) : graph.Decompositions()).Selection);
        if (kind == 2)
        {
            route = route with { Stretches = [.. Shards.Take(route, 1, 3).Stretches] };
        }

        List<(int Lines, Bookmark End)> marks = [];
        Write(route, new() { ChunkBytes = 200, BlockBytes = 100 }, threads: 3, after: null, chunk =>
        {
            marks.Add((marks.LastOrDefault().Lines + chunk.Lines, chunk.End));
            return true;
        });
        marks.RemoveAll(mark => mark.End is null);
        var whole = Lines(route, new());
        var someMarks = marks.Where((_, at) => at % (1 + (marks.Count / 10)) == 0);
        Assert.All(someMarks, mark => Assert.Equal(whole.Skip(mark.Lines), Lines(route, new(), after: mark.End)));
    });

    [Fact]
    public void LongLinesKeepChunksSmallAndStillGetBookmarks()
    {
        List<(int Length, Bookmark End)> chunks = [];
        Write(Route.Of(Examples.Power(3, 30).Decompositions().Selection), new() { ChunkBytes = 40_000 }, threads: 2, after: null, chunk =>
        {
            chunks.Add((chunk.Length, chunk.End));
            return chunks.Count < 300;
        });
        Assert.All(chunks, chunk => Assert.InRange(chunk.Length, 0, 60_000));
        Assert.All(chunks.Chunk(100), hundred => Assert.Contains(hundred, chunk => chunk.End is not null));
    }

    [Fact]
    public void PositionOutsideTheTreeIsRefused()
    {
        var route = Route.Of(Examples.Diamond.Decompositions().Selection);
        Assert.Throws<InvalidDataException>(() => Lines(route, new(), after: new Bookmark(0, new Position(1, [6, 1]), false)));
    }

    [Fact]
    public void ComponentsMatchBruteForce() => Generate.Graph(8, 3).ForAll(300, graph =>
    {
        var expected = Definitions.Components(graph);
        Assert.Equal(Sorted(expected), Sorted(graph.Components()));
        Assert.Equal(expected.Count, graph.Components().Count());
        Assert.Equal(Sorted(expected.OrderByDescending(set => set.Length).Take(1)), Sorted(graph.Components().Take(1)));
        for (int node = 0; node < graph.Labels.Length; node++)
        {
            var holding = expected.FindAll(set => set.Contains(node));
            Assert.Equal(Sorted(holding), Sorted(graph.Components(node)));
            Assert.Equal(holding.Count, graph.Components(node).Count());
        }

        static IEnumerable<string> Sorted(IEnumerable<ImmutableArray<int>> sets) => sets.Select(set => string.Join(',', set)).Order();
    });

    private static List<string> Walked(DecompositionFamily<ImmutableArray<int>> family)
    {
        List<string> lines = [];
        foreach (var view in family.Walk())
        {
            var steps = new string[view.Count];
            for (int part = 0; part < steps.Length; part++)
            {
                steps[part] = ListingOrder.TextOf((long)view.Mask(part)[0], view.Multiplicity(part));
            }

            lines.Add(string.Join(' ', steps));
        }

        return lines;
    }

    private static List<string> Lines(DecompositionFamily<ImmutableArray<int>> family) => Lines(Route.Of(family.Selection), new());

    private static List<string> Lines(Route route, ListingOptions options, int threads = 1, int limit = int.MaxValue, Bookmark after = null)
    {
        List<string> lines = [];
        Write(route, options, threads, after, chunk =>
        {
            lines.AddRange(Encoding.ASCII.GetString(chunk.Bytes).Split('\n')[..^1]);
            return lines.Count < limit;
        });
        return [.. lines.Take(limit)];
    }

    private static void Write(Route route, ListingOptions options, int threads, Bookmark after, Func<Chunk, bool> sink) =>
        ParallelListing.Write(route, after, () => new HexLines(), sink, options, threads, default);
}
