using ConnectFour.Canonical;
using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class ClassSweepTests
{
    [Fact]
    public void MatchesListingInAnyOrder()
    {
        var graphs = Gen.OneOf(Generate.Graph(7, 3), Generate.GraphWithTwins(2), Generate.Graph(3, 12)).Listable();
        Gen.Select(graphs, Gen.ULong).ForAll(300, sample =>
        {
            var (graph, seed) = sample;
            var all = graph.Decompositions();
            long largest = graph.Labels.DefaultIfEmpty().Max();
            foreach (var family in new[] { all, all.WithAtMostParts(largest + 1), all.WithAtMostParts(largest) })
            {
                if (family.Selection.Graph is { Count: > 0 } canonical)
                {
                    Assert.Equal(Enumerable.Count(family), Count(canonical, Shuffled(canonical, seed), threads: 1));
                }
            }
        });
    }

    [Fact]
    public void AgreesWithTheNodeSweepBeyondListing()
    {
        var graphs = Gen.OneOf(Generate.WideGraph(7, 12, 4), Generate.WideGraph(14, 22, 2), Generate.WideGraph(3, 5, 25));
        graphs.ForAll(Tiers.IsThorough ? 400 : 60, graph =>
        {
            var canonical = graph.Canonicalize().Canonical.Reduced();
            var expected = Counters.Finish("sweep", new(canonical)).Counts[0];
            Assert.Equal(expected, Count(canonical, canonical.InputOrder, threads: 1));
            Assert.Equal(expected, Count(canonical, [.. Enumerable.Reverse(canonical.InputOrder)], threads: 3));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void LargeRanksAreSharedAmongThreads(int threads)
    {
        var graph = Examples.Isolated(6, 6).Canonicalize().Canonical;
        Assert.Equal(Repository.Oeis("A188388", 6), Count(graph, graph.InputOrder, threads));
    }

    /// <summary>These have more like classes than one step takes, and ways of several words.</summary>
    [Theory]
    [InlineData(150, 1)]
    [InlineData(40, 2)]
    public void ManyLikeClassesAgreeWithTheRecurrence(int nodes, int label)
    {
        var graph = Examples.Isolated(nodes, label).Canonicalize().Canonical;
        Assert.Equal(Counters.Finish("recurrence", new(graph)).Counts[0], Count(graph, graph.InputOrder, threads: 2));
    }

    /// <summary>At each power of two the lanes grow by a bit.</summary>
    [Theory]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(512)]
    [InlineData(ClassSweep.MostParts)]
    public void TalliesFillTheirLanes(int parts)
    {
        var graph = new LabeledGraph([parts, parts - 1, parts - 2, parts / 2, 2], [(1, 0), (2, 0), (3, 0), (4, 1)]);
        var problem = new CountingProblem(graph.Canonicalize().Canonical);
        Assert.True(ClassSweep.Suits(problem));
        Assert.Equal(Counters.Finish("digits", problem).Counts[0], Count(problem.Graph, problem.Graph.InputOrder, threads: 1));
    }

    [Fact]
    public void MorePartsAreLeftToOtherMethods() =>
        Assert.False(ClassSweep.Suits(new(new LabeledGraph([ClassSweep.MostParts, 1], []).Canonicalize().Canonical)));

    [Fact]
    public void KeepsItsMemoryBudget()
    {
        var graph = Examples.Power(5, 7).Decompositions().Selection.Graph;
        var sweep = new ClassSweep(graph, graph.InputOrder, new MemoryMeter(8 << 20), new Crew(2));
        Assert.True(Assert.Throws<LimitExceededException>(() => sweep.TryFinish(long.MaxValue, default)).IsMemoryBudget);
    }

    [Fact]
    public void TablesSumAsBigIntegersDo()
    {
        var words = Gen.OneOf(Gen.ULong[1, ulong.MaxValue], Gen.Const(ulong.MaxValue), Gen.ULong[1, 3]);
        Gen.Select(Gen.ULong[0, 20], words.Array[1, 3], words).Array[1, 200].ForAll(100, additions =>
        {
            var waiting = new WaitingStates(threads: 1, MemoryMeter.Unlimited);
            var outbox = new ClassOutbox(waiting, stripe: 0);
            SortedDictionary<ulong, BigInteger> expected = [];
            foreach (var (key, ways, factor) in additions)
            {
                // Many keys share a hash.
                outbox.Add(rank: 0, hash: key % 3, [key], ways, factor);
                var value = ways.Select((word, at) => (BigInteger)word << (64 * at)).Aggregate(BigInteger.Add);
                expected[key] = expected.GetValueOrDefault(key) + (value * factor);
            }

            outbox.Flush();
            Assert.Equal(expected, Entries(waiting.TakeLowest().Pages));
        });
    }

    private static SortedDictionary<ulong, BigInteger> Entries(List<ClassPage> pages)
    {
        SortedDictionary<ulong, BigInteger> found = [];
        foreach (var page in pages)
        {
            for (int start = 0; start < page.Used;)
            {
                var entry = new ClassEntry(page.Words.AsSpan(start));
                start += entry.Length;
                if (!Limbs.Trimmed(entry.Ways).IsEmpty)
                {
                    found.Add(entry.Key[0], Limbs.Value(entry.Ways));
                }
            }
        }

        return found;
    }

    private static int[] Shuffled(CanonicalGraph graph, ulong seed)
    {
        int[] order = [.. Enumerable.Range(0, graph.VisibleCount)];
        new SeededRandom(seed).Shuffle(order.AsSpan());
        return order;
    }

    private static BigInteger Count(CanonicalGraph graph, int[] order, int threads) =>
        Counters.Finish(new ClassSweep(graph, order, MemoryMeter.Unlimited, new Crew(threads))).Counts[0];
}
