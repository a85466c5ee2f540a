using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class CountingTests
{
    [Theory]
    [MemberData(nameof(Counters.MethodsAndDigits), MemberType = typeof(Counters))]
    public void EachMethodMatchesListing(string method)
    {
        var graphs = Gen.OneOf(Generate.Graph(7, 3), Generate.GraphWithTwins(2), Generate.Graph(3, 12)).Listable(300_000);
        graphs.Where(graph => method != "digits" || graph.Components().Count() <= 40).ForAll(300, graph =>
        {
            var all = graph.Decompositions();
            long largest = graph.Labels.DefaultIfEmpty().Max();
            foreach (var family in new[] { all, all.WithAtMostParts(largest + 1), all.WithAtMostParts(largest) })
            {
                var expected = PartCounts(family.Walk());
                Assert.Equal(expected.Select(entry => (entry.Key, entry.Value)), family.CountByParts());
                if (family.Selection.Graph is { Count: > 0 } canonical)
                {
                    var total = expected.Values.Aggregate(BigInteger.Add);
                    Assert.Equal(total, Counters.Finish(method, new(canonical)).Counts[0]);
                    Assert.Equal(expected, Counters.Finish(method, new(canonical) { TotalBits = (int)total.GetBitLength() }).Counts);
                }
            }
        });
    }

    [Theory]
    [MemberData(nameof(Counters.Methods), MemberType = typeof(Counters))]
    public void EachMethodCountsNodeDecompositions(string method)
    {
        Gen.OneOf(Generate.Graph(7, 4), Generate.GraphWithTwins(2)).Listable().ForAll(150, graph =>
        {
            var canonicalization = graph.Canonicalize();
            foreach (var (node, canonical) in canonicalization.NodeOf.Index().Where(node => node.Item >= 0))
            {
                var (parts, expected) = Assert.Single(PartCounts(graph.Decompositions(node).Walk()));
                Assert.Equal(graph.Labels[node], parts);
                Assert.Equal(expected, Counters.Finish(method, new(canonicalization.Canonical, canonical)).Counts[0]);
                Assert.Equal([(parts, expected)], graph.Decompositions(node).CountByParts());
            }
        });
    }

    [Fact]
    public void MethodsAgreeBeyondListing()
    {
        Gen.OneOf(Generate.WideGraph(7, 10, 4), Generate.GraphWithTwins(2), Generate.WideGraph(2, 3, 70)).ForAll(60, graph =>
        {
            if (graph.Canonicalize().Canonical is { Count: > 0 } canonical)
            {
                var byRecurrence = Counters.Finish("recurrence", new(canonical));
                Assert.Equal(byRecurrence.Counts, Counters.Finish("sweep", new(canonical.Reduced())).Counts);
            }
        });
    }

    [Fact]
    public void WideGraphsCountTheSameInEitherDirection() => Gen.Long[0, 2].Array[196].ForAll(10, rises =>
    {
        var heights = Enumerable.Range(0, 15).Select(_ => new long[15]).ToArray();
        for (int cell = 195; cell >= 0; cell--)
        {
            var (i, j) = Math.DivRem(cell, 14);
            heights[i][j] = Math.Max(heights[i + 1][j], heights[i][j + 1]) + Math.Min(rises[cell], 1);
        }

        var staircase = Staircase.FromHeights(heights);
        Assert.Equal(staircase.Decompositions().Count(), staircase.StackedAlong(0).StackedAlong(1).Decompositions().Count());
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FoundOrdersCountWhatTheGivenOrderDoes(bool isForSamples) => Generate.WideGraph(6, 12, 3).ForAll(30, graph =>
    {
        var problem = new CountingProblem(graph.Canonicalize().Canonical.Reduced());
        Assert.All(FrontierOrder.Find(problem.Graph, isForSamples, default).Take(3), order =>
        {
            var sweep = new NodeSweep(problem, order, MemoryMeter.Unlimited, new Crew(1));
            Assert.True(sweep.TryFinish(long.MaxValue, default));
            Assert.Equal(Counters.Finish("sweep", problem).Counts, sweep.Counts);
        });
    });

    [Fact]
    public void TheBeamOrdersEveryVisibleNode() => Gen.OneOf(Generate.WideGraph(6, 12, 3), Generate.Graph(9, 2)).ForAll(40, graph =>
    {
        var all = graph.Decompositions();
        foreach (var family in new[] { all, all.WithAtMostParts(graph.Labels.DefaultIfEmpty().Max() + 1) })
        {
            if (family.Selection.Graph is { Count: > 0 } canonical)
            {
                int[] order = BeamOrder.Find(canonical.Reduced(), new Crew(3), default);
                Assert.Equal(Enumerable.Range(0, canonical.VisibleCount), order.Order());
                Assert.Equal(BeamOrder.Find(canonical.Reduced(), new Crew(1), default), order);
            }
        }
    });

    [Fact]
    public void TheBeamMeetsFewerStatesThanTheGreedyOrder()
    {
        var graph = Examples.Power(4, 7).Decompositions().Selection.Graph.Reduced();
        var byBeam = Sweep(BeamOrder.Find(graph, new Crew(2), default));
        var greedily = Sweep(FrontierOrder.Find(graph, isForSamples: false, default)[0]);
        Assert.Equal(greedily.Counts, byBeam.Counts);
        Assert.InRange(byBeam.States, 1, greedily.States / 2);

        ICounter Sweep(int[] order) => Counters.Finish(new ClassSweep(graph, order, MemoryMeter.Unlimited, new Crew(1)));
    }

    [Theory]
    [InlineData("A000110", 26, 26, 1)]
    [InlineData("A020554", 18, 18, 2)]
    [InlineData("A165434", 16, 16, 3)]
    [InlineData("A165435", 14, 14, 4)]
    [InlineData("A165436", 13, 13, 5)]
    [InlineData("A188388", 8, 8, 8)]
    [InlineData("A175707", 35, 4, 35)]
    [InlineData("A188389", 18, 5, 18)]
    [InlineData("A188390", 14, 6, 14)]
    public void IsolatedNodesMatchTheOeis(string sequence, int index, int nodes, int label) =>
        Assert.Equal(Repository.Oeis(sequence, index), Examples.Isolated(nodes, label).Decompositions().Count());

    [Fact]
    public void RisingLabelsMatchTheOeis() =>
        Assert.Equal(Repository.Oeis("A337072", 9), new LabeledGraph([1, 2, 3, 4, 5, 6, 7, 8, 9], []).Decompositions().Count());

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 4)]
    [InlineData(3, 88)]
    [InlineData(4, 15112)]
    [InlineData(5, 29330976)]
    [InlineData(6, 939785224928)]
    public void PowersInFourVariables(int exponent, long count) =>
        Assert.Equal(count, Examples.Power(4, exponent).Decompositions().Count());

    [Fact]
    public void ClosedForms()
    {
        Assert.Equal(BigInteger.Pow(2, 30 * 29 / 2), Examples.Power(3, 30).Decompositions().Count());
        Assert.Equal(BigInteger.Pow(2, 299), Examples.Star(300).Decompositions().Count());
        Assert.Equal(BigInteger.Pow(2, 299), Examples.Star(300).Decompositions(0).Count());
        Assert.Equal(BigInteger.Pow(2, 2000), Examples.Star(2000).Components().Count());
        Assert.Equal(1_000_000_000_000_000_001, Examples.Star(2, 1_000_000_000_000_000_000).Decompositions().Count());
        Assert.Equal(1, Examples.Power(2, 500).Decompositions().Count());
    }

    [Fact]
    public void ComponentsOfACubeAreDedekindNumbers()
    {
        var cube = new LabeledGraph(
            Enumerable.Range(0, 64).Select(node => 1L + int.PopCount(node)),
            Enumerable.Range(0, 64).SelectMany(node => Enumerable.Range(0, 6).Select(bit => (node, node | (1 << bit)))));
        Assert.Equal(Repository.Oeis("A014466", 6), cube.Components().Count());
    }

    [Fact]
    public void CountOutOfReachStopsWithinItsBudget()
    {
        var family = Examples.Power(5, 7).Decompositions();
        Assert.Throws<LimitExceededException>(() => family.Count(new RunOptions { MemoryBytes = 8 << 20 }));
    }

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(5 << 20)]
    public void MethodsSideBySideCountWhatTheyDoInTurn(long memoryBytes)
    {
        LabeledGraph[] graphs = [Examples.Power(4, 6).ToGraph(), Examples.Isolated(40, 2), Examples.Isolated(7, 7), Examples.Star(400)];
        Assert.All(graphs, graph => Assert.Equal(
            graph.Decompositions().Count(new RunOptions { Threads = 1, MemoryBytes = memoryBytes }),
            graph.Decompositions().Count(new RunOptions { Threads = 5, MemoryBytes = memoryBytes })));
    }

    private static SortedDictionary<long, BigInteger> PartCounts(DecompositionWalk walk)
    {
        var counts = new long[100];
        foreach (var view in walk)
        {
            long parts = 0;
            for (int part = 0; part < view.Count; part++)
            {
                parts += view.Multiplicity(part);
            }

            counts[parts]++;
        }

        var occurring = counts.Index().Where(entry => entry.Item > 0);
        return new(occurring.ToDictionary(entry => (long)entry.Index, entry => (BigInteger)entry.Item));
    }
}
