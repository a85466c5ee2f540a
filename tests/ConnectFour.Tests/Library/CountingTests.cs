using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class CountingTests
{
    public static TheoryData<string> Methods => ["recurrence", "sweep", "shuffled sweep"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EachMethodMatchesListing(string method) => Gen.OneOf(Generate.Graph(7, 3), Generate.GraphWithTwins(2), Generate.Graph(3, 12)).Listable(300_000).ForAll(300, graph =>
    {
        var all = graph.Decompositions();
        foreach (var family in new[] { all, all.WithAtMostParts(graph.Labels.DefaultIfEmpty().Max() + 1), all.WithAtMostParts(graph.Labels.DefaultIfEmpty().Max()) })
        {
            var expected = PartCounts(family.Walk());
            Assert.Equal(expected.Select(entry => (entry.Key, entry.Value)), family.CountByParts());
            if (family.Selection.Graph.Count > 0)
            {
                var total = expected.Values.Aggregate(BigInteger.Add);
                Assert.Equal(total, Finish(method, new(family.Selection.Graph)).Counts[0]);
                Assert.Equal(expected, Finish(method, new(family.Selection.Graph) { TotalBits = (int)total.GetBitLength() }).Counts);
            }
        }
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void EachMethodCountsNodeDecompositions(string method) => Gen.OneOf(Generate.Graph(7, 4), Generate.GraphWithTwins(2)).Listable().ForAll(150, graph =>
    {
        foreach (var (node, canonical) in graph.Canonicalize().NodeOf.Index().Where(node => node.Item >= 0))
        {
            var expected = PartCounts(graph.Decompositions(node).Walk());
            Assert.Equal(expected[graph.Labels[node]], Finish(method, new(graph.Canonicalize().Canonical, canonical)).Counts[0]);
            Assert.Equal([(graph.Labels[node], expected.Values.Single())], graph.Decompositions(node).CountByParts());
        }
    });

    [Fact]
    public void MethodsAgreeBeyondListing() => Gen.OneOf(Generate.WideGraph(7, 10, 4), Generate.GraphWithTwins(2), Generate.WideGraph(2, 3, 70)).ForAll(60, graph =>
    {
        if (graph.Canonicalize().Canonical is { Count: > 0 } canonical)
        {
            Assert.Equal(Finish("recurrence", new(canonical)).Counts, Finish("sweep", new(canonical.Reduced())).Counts);
        }
    });

    [Fact]
    public void WideGraphsCountTheSameInEitherDirection() => Gen.Long[0, 2].Array[196].ForAll(10, steps =>
    {
        var heights = Enumerable.Range(0, 14).Select(_ => new long[14]).ToArray();
        for (int cell = 195; cell >= 0; cell--)
        {
            var (i, j) = Math.DivRem(cell, 14);
            heights[i][j] = Math.Max(i < 13 ? heights[i + 1][j] : 0, j < 13 ? heights[i][j + 1] : 0) + (steps[cell] > 0 ? 1 : 0);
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
            var sweep = new NodeSweep(problem, order, MemoryMeter.Unlimited, mostThreads: 1);
            Assert.True(sweep.TryFinish(long.MaxValue, default));
            Assert.Equal(Finish("sweep", problem).Counts, sweep.Counts);
        });
    });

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
    public void PowersInFourVariables(int exponent, long count) => Assert.Equal(count, Examples.Power(4, exponent).Decompositions().Count());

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
    public void CountOutOfReachStopsWithinItsBudget() =>
        Assert.Throws<LimitExceededException>(() => Examples.Power(5, 7).Decompositions().Count(new RunOptions { MemoryBytes = 8 << 20 }));

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(5 << 20)]
    public void MethodsSideBySideCountWhatTheyDoInTurn(long memoryBytes)
    {
        foreach (var graph in new[] { Examples.Power(4, 6).ToGraph(), Examples.Isolated(40, 2), Examples.Isolated(7, 7), Examples.Star(400) })
        {
            Assert.Equal(
                graph.Decompositions().Count(new RunOptions { Threads = 1, MemoryBytes = memoryBytes }),
                graph.Decompositions().Count(new RunOptions { Threads = 5, MemoryBytes = memoryBytes }));
        }
    }

    [Fact]
    public void LabelingsAreNumberedAsInADictionary() => Gen.Select(Gen.Int[0, 62], Gen.Int[1, 70]).SelectMany(shape =>
        Gen.OneOf(Gen.Const(0L), Gen.Const(0L), Gen.Long[0, 1L << shape.Item1]).Array[shape.Item2].Array[1, 100]).ForAll(200, labelings =>
    {
        var table = new LabelingTable([.. labelings[0].Select((_, slot) => labelings.Max(labeling => labeling[slot]))], MemoryMeter.Unlimited);
        var (room, unpacked, numbers) = (new ulong[table.Words], new long[labelings[0].Length], new Dictionary<string, int>());
        foreach (long[] labeling in labelings.Concat(labelings))
        {
            string name = string.Join(',', labeling);
            Assert.Equal(numbers.GetValueOrDefault(name, -1), table.Find(table.Pack(labeling, room)));
            bool isNew = numbers.TryAdd(name, numbers.Count);
            Assert.Equal((numbers[name], isNew), (table.Intern(table.Pack(labeling, room), out bool added), added));
            table.Unpack(numbers[name], unpacked);
            Assert.Equal(labeling, unpacked);
        }
    });

    [Fact]
    public void RememberedBinomialsMatchTheFormula()
    {
        var binomials = new Binomials();
        Assert.All(Enumerable.Range(0, 70), total => Assert.All(Enumerable.Range(0, total + 1), chosen => Assert.Equal(Binomials.Of(total, chosen), binomials.Get(total, chosen).Value)));
    }

    [Fact]
    public void CancellationStopsACount()
    {
        using var stop = new CancellationTokenSource(50);
        Assert.ThrowsAny<OperationCanceledException>(() => Examples.Power(5, 7).Decompositions().Count(new RunOptions { CancellationToken = stop.Token }));
    }

    [Fact]
    public void NaturalsAgreeWithBigIntegers() => Gen.Select(Gen.Int[0, 140], Gen.Int[0, 140], Gen.Int[0, 2], Gen.Int[0, 2]).ForAll(3000, input =>
    {
        BigInteger left = (BigInteger.One << input.Item1) - 1 + input.Item3, right = (BigInteger.One << input.Item2) - 1 + input.Item4;
        Assert.Equal(left + right, ((Natural)left + (Natural)right).Value);
        Assert.Equal(left * right, ((Natural)left * (Natural)right).Value);
    });

    [Fact]
    public void CompositionsMatchPolynomialMultiplication() => Gen.Select(Gen.Long[1, 90], Gen.Long[1, 3]).Array[1, 3].ForAll(60, groups =>
    {
        var compositions = new Compositions(new Binomials());
        compositions.Clear();
        BigInteger[] product = [1];
        foreach (var (bound, terms) in groups)
        {
            compositions.Add(bound, terms);
            for (int term = 0; term < terms; term++)
            {
                product = [.. Enumerable.Range(0, product.Length + (int)bound).Select(sum => product.Where((_, at) => at <= sum && sum - at <= bound).Aggregate(BigInteger.Add))];
            }
        }

        Assert.Equal(product, product.Select((_, amount) => compositions.Ways(amount).Value));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void EachSamplerIsUniform(string method)
    {
        LabeledGraph[] graphs = [Examples.Isolated(3, 3), Examples.Star(6), new([1, 2, 2, 3, 1], [(0, 1), (0, 2), (4, 3)]), Examples.Power(4, 3).ToGraph(), Examples.Star(3, 4)];
        foreach (var family in graphs.Select(graph => graph.Decompositions()).Append(Examples.Isolated(4, 2).Decompositions().WithAtMostParts(4)))
        {
            var all = family.Select(Examples.Show).ToList();
            var seen = Sampling.Draw(() => Finish(method, new(family.Selection.Graph)).Sampler(default), 100 * all.Count, 7, new RunOptions())
                .CountBy(steps => Examples.Show(steps.Select(step => new Part<System.Collections.Immutable.ImmutableArray<int>>(family.PartOf(step.Mask), step.Multiplicity))))
                .ToDictionary();
            Assert.Equal(all.Order(), seen.Keys.Order());

            // Four standard deviations either side of the mean of a chi-square distribution.
            double freedom = all.Count - 1, spread = 4 * Math.Sqrt(2 * freedom);
            Assert.InRange(seen.Values.Sum(count => (count - 100.0) * (count - 100) / 100), freedom - spread, freedom + spread);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void EverySampleIsADecomposition(string method) => Gen.OneOf(Generate.Graph(8, 4), Generate.GraphWithTwins(2)).ForAll(100, graph =>
    {
        var family = graph.Decompositions();
        if (family.Selection.Graph.Count > 0)
        {
            Assert.All(Sampling.Draw(() => Finish(method, new(family.Selection.Graph)).Sampler(default), 10, 1, new RunOptions()), steps =>
                Assert.Null(graph.Verify(steps.Select(step => new Part<System.Collections.Immutable.ImmutableArray<int>>(family.PartOf(step.Mask), step.Multiplicity)))));
        }
    });

    [Fact]
    public void SamplesDependOnTheSeedAlone()
    {
        var family = Examples.Power(4, 6).Decompositions();
        var expected = family.Sample(150, 42, new RunOptions { Threads = 1 }).Select(Examples.Show).ToList();
        Assert.Equal(expected, family.Sample(200, 42, new RunOptions { Threads = 5, MemoryBytes = 200 << 20 }).Select(Examples.Show).Take(150));
        Assert.NotEqual(expected, family.Sample(150, 43).Select(Examples.Show));
    }

    [Fact]
    public void LargeLabelsAreSampled()
    {
        var graph = Examples.Star(2, 1_000_000_000_000_000_000);
        var samples = graph.Decompositions().Sample(20, 3).ToList();
        Assert.All(samples, parts => Assert.Null(graph.Verify(parts)));
        Assert.Equal(20, samples.Select(Examples.Show).Distinct().Count());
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

        return new(counts.Index().Where(entry => entry.Item > 0).ToDictionary(entry => (long)entry.Index, entry => (BigInteger)entry.Item));
    }

    /// <summary>The budget grows in small steps, so that every counter is paused and resumed.</summary>
    private static ICounter Finish(string method, CountingProblem problem)
    {
        int[] order = [.. problem.Graph.InputOrder.Where(node => node < problem.Graph.VisibleCount)];
        new SeededRandom(5).Shuffle(order.AsSpan(0, method == "shuffled sweep" ? order.Length : 0));
        ICounter counter = method == "recurrence"
            ? new PartRecurrence(problem, new TwinClasses(problem), MemoryMeter.Unlimited)
            : new NodeSweep(problem, order, MemoryMeter.Unlimited, mostThreads: 3);
        for (long budget = 10; !counter.TryFinish(budget, default); budget += budget / 2)
        {
        }

        return counter;
    }
}
