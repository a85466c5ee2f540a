using System.Collections.Immutable;
using ConnectFour.Canonical;
using ConnectFour.Counting;
using ConnectFour.Support;
using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class DigitTests
{
    /// <summary>Plane partitions in two or three rows, in which some steps are far higher than others.</summary>
    private static Gen<Staircase> Uneven =>
        from rows in Gen.Int[2, 3]
        from rises in Gen.OneOf(Gen.Long[0, 2], Gen.Long[0, 2], Gen.Long[3, 12]).Array[7 - rows].Array[rows]
        select Staircase.FromHeights(Stacked(rises));

    [Fact]
    public void AgreesWithTheOtherMethodsBeyondListing()
    {
        var graphs = Gen.OneOf(Generate.WideGraph(3, 4, 20), Generate.WideGraph(5, 8, 7), Generate.GraphWithTwins(2));
        graphs.Where(graph => IsQuick(graph.Decompositions().Selection)).ForAll(120, graph =>
        {
            var all = graph.Decompositions();
            foreach (var family in new[] { all, all.WithAtMostParts(graph.Labels.Max() + 2) }.Where(family => IsQuick(family.Selection)))
            {
                var problem = new CountingProblem(family.Selection.Graph.Reduced());
                var byDigits = Counters.Finish("digits", problem).Counts;
                Assert.Equal(Counters.Finish("sweep", problem).Counts, byDigits);
                Assert.Equal(Counters.Finish("recurrence", problem).Counts, byDigits);
            }
        });
    }

    [Fact]
    public void AgreesWithTheSweepWhereComponentsAreImplied()
    {
        int shrunk = 0;
        Uneven.Where(staircase => IsQuick(staircase.Decompositions().Selection)).ForAll(150, staircase =>
        {
            var problem = new CountingProblem(staircase.Decompositions().Selection.Graph.Reduced());
            Assert.Equal(Counters.Finish("sweep", problem).Counts, Counters.Finish("digits", problem).Counts);
            var system = GapSystem.Of(problem.Graph, default);
            shrunk += system.Blocks.Sum(block => block.Columns.Length) < system.ComponentCount - 1 ? 1 : 0;
        });
        Assert.InRange(shrunk, 30, 150);
    }

    [Fact]
    public void AgreesWithItsPlainTwinOnLabelsOfAnySize()
    {
        var graphs =
            from shape in Generate.WideGraph(2, 4, 4)
            from steps in Gen.Select(Gen.Long[1, long.MaxValue / 5], Gen.Int[0, 3], (step, shift) => 1 + (step >> (20 * shift))).Array[5]
            select new LabeledGraph(shape.Labels.Select(label => steps.Take((int)label).Sum()), shape.Edges);
        graphs.Where(graph => graph.Components().Count() <= 9).ForAll(Tiers.IsThorough ? 100 : 15, graph =>
        {
            var expected = PlainDigits.Count(graph);
            Assert.Equal(expected, graph.Decompositions().Count());
            Assert.Equal(expected, Counters.Finish("digits", new(graph.Canonicalize().Canonical)).Counts[0]);
        });
    }

    [Fact]
    public void WideKeysCountWhatNarrowOnesDo() => Generate.WideGraph(3, 4, 100_000).ForAll(20, graph =>
    {
        var canonical = graph.Canonicalize().Canonical;
        BigInteger product = 1;
        foreach (var plan in DigitPlan.Of(canonical, default).Blocks)
        {
            var counter = new BlockCounter<UInt128>(plan, MemoryMeter.Unlimited, new Crew(1));
            while (counter.DigitsDone < plan.Fields.Digits)
            {
                counter.Advance(default);
            }

            product *= counter.Solutions;
        }

        Assert.Equal(graph.Decompositions().Count(), product);
    });

    [Fact]
    public void KeysOfMoreThanOneWordAreUsed()
    {
        long[] firstRow = [.. Enumerable.Range(0, 20).Select(column => 2L * (20 - column))];
        var problem = new CountingProblem(Staircase.FromHeights([firstRow, [19]]).Decompositions().Selection.Graph);
        Assert.InRange(Assert.Single(DigitPlan.Of(problem.Graph, default).Blocks).Fields.Bits, 65, 128);
        Assert.Equal(Counters.Finish("sweep", problem).Counts, Counters.Finish("digits", problem).Counts);
    }

    [Fact]
    public void NumberingReachesEveryDecompositionOnce() =>
        Generate.WideGraph(3, 6, 6).Listable(2000).Where(graph => IsQuick(graph.Decompositions().Selection)).ForAll(60, graph =>
        {
            var family = graph.Decompositions();
            var plan = DigitPlan.Of(family.Selection.Graph, default);
            BigInteger[] numbers = [.. Enumerable.Range(0, (int)family.Count()).Select(number => (BigInteger)number)];
            long[][] multiplicities = [.. numbers.Select(_ => new long[plan.System.ComponentCount])];
            foreach (var block in plan.Blocks)
            {
                var counter = block.NewCounter(MemoryMeter.Unlimited, new Crew(1));
                while (counter.DigitsDone < block.Fields.Digits)
                {
                    counter.Advance(default);
                }

                var solutions = counter.Solutions;
                BigInteger[] inBlock = [.. numbers.Select(number => number % solutions)];
                block.NewCounter(MemoryMeter.Unlimited, new Crew(2)).Find(inBlock, multiplicities, default);
                numbers = [.. numbers.Select(number => number / solutions)];
            }

            var found = multiplicities.Select(plan.System.Complete).Select(steps =>
                steps.Select(step => new Part<ImmutableArray<int>>(family.PartOf(step.Mask), step.Multiplicity)));
            Assert.Equal(Examples.Sorted(family), Examples.Sorted(found));
        });

    [Fact]
    public void FlowsKeepOnlyTheEdgesOfTheirCompleteGraph()
    {
        var graph = Staircase.FromHeights([[21, 15, 10, 6, 3, 1], [15, 10, 6, 3, 1]]).Decompositions().Selection.Graph;
        var plan = Assert.Single(DigitPlan.Of(graph.Reduced(), default).Blocks);

        // The flow on the last edge is implied too. Of Cayley's 7^5 spanning trees, two in seven hold that edge.
        Assert.Equal((7 * 6 / 2) - 1, plan.Block.Columns.Length);
        Assert.Equal(2 * Math.Pow(7, 4), plan.Order.Carries, tolerance: 0.01);
    }

    [Fact]
    public void StackedGraphsAreCountedApart()
    {
        // Each storey is three nodes between two others, a step from each.
        const long Step = 1_000_000_000_000;
        var storeys = Enumerable.Range(0, 12);
        var stack = new LabeledGraph(
            storeys.SelectMany(storey => new[] { 1, 2, 2, 2 }.Select(level => (level + (2 * storey)) * Step)).Append(25 * Step),
            storeys.SelectMany(storey => Enumerable.Range((4 * storey) + 1, 3)
                .SelectMany(node => new[] { (4 * storey, node), (node, 4 * (storey + 1)) })));
        Assert.Equal(BigInteger.Pow(PlainDigits.Count(Examples.Star(3, Step)), 12), stack.Decompositions().Count());
    }

    [Fact]
    public void TallInputsAreCountedByParts()
    {
        var graph = new LabeledGraph([3, 4, long.MaxValue - 7], []);
        var byParts = graph.Decompositions().CountByParts();
        Assert.Equal(Enumerable.Range(0, 8).Select(more => long.MaxValue - 7 + more), byParts.Select(entry => entry.Parts));

        // The large label only adds parts that hold nothing else.
        var small = new LabeledGraph([3, 4, 7], []).Decompositions().CountByParts();
        Assert.Equal(small.Select(entry => entry.Count), byParts.Select(entry => entry.Count));
    }

    [Fact]
    public void TallSamplesAreDecompositionsAndDependOnTheSeedAlone()
    {
        var staircase = Staircase.FromHeights(
            [[86927328, 59248177, 38114432, 20812723], [66505857], [46754023], [28343568]]);
        var samples = staircase.Decompositions().Sample(50, 1, new RunOptions { Threads = 1 }).ToList();
        Assert.All(samples, parts => Assert.Null(staircase.Verify(parts)));
        Assert.Distinct(samples.Select(Examples.Show));
        var more = staircase.Decompositions().Sample(300, 1, new RunOptions { Threads = 4, MemoryBytes = 200 << 20 });
        Assert.Equal(samples.Select(Examples.Show), more.Select(Examples.Show).ToList().Take(50));
    }

    [Fact]
    public void TallSamplesKeepToTheMostParts()
    {
        const long Label = 1_000_000_000_000;
        var graph = Examples.Isolated(3, Label);
        var samples = graph.Decompositions().WithAtMostParts(2 * Label).Sample(20, 2).ToList();
        Assert.Distinct(samples.Select(Examples.Show));
        Assert.All(samples, parts =>
        {
            Assert.Null(graph.Verify(parts));
            Assert.InRange(parts.Sum(part => part.Multiplicity), Label, 2 * Label);
        });
    }

    [Fact]
    public void KeepsItsMemoryBudget()
    {
        var family = Examples.Isolated(5, 1_000_000_000_000).Decompositions();
        Assert.True(Assert.Throws<LimitExceededException>(() => family.Count(new RunOptions { MemoryBytes = 5 << 20 })).IsMemoryBudget);
    }

    private static bool IsQuick(Selection selection) =>
        selection.Graph is { Count: > 0 } graph && DigitPlan.Of(graph.Reduced(), default) is { Work: < 1e8 }
        && DigitPlan.Of(graph, default) is not null;

    private static long[][] Stacked(long[][] rises)
    {
        var heights = Array.ConvertAll(rises, row => new long[row.Length]);
        for (int row = rises.Length - 1; row >= 0; row--)
        {
            for (int column = rises[row].Length - 1; column >= 0; column--)
            {
                long below = row + 1 < rises.Length ? heights[row + 1][column] : 0;
                heights[row][column] = Math.Max(below, heights[row].ElementAtOrDefault(column + 1)) + rises[row][column];
            }
        }

        return heights;
    }
}
