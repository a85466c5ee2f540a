namespace ConnectFour.Tests.Library;

/// <summary>The paper's examples, and the places where it is wrong.</summary>
public class PaperTests
{
    [Fact]
    public void FirstFigureHasTwoDifferentDecompositions() =>
        Assert.Equal(["1*0,1,2,3 1*1,2,3 1*3", "1*0,1,2,3 1*1,3 1*2,3"], Examples.Sorted(Examples.Diamond.Decompositions()));

    [Fact]
    public void SecondFigureHasTheDiamondAsItsGraph()
    {
        var staircase = Staircase.FromHeights([[3, 2, 2], [2, 1, 1], [2, 1, 1]]);
        Assert.Equal(2, staircase.Decompositions().ToList().Count);
        Assert.Equal([3L, 2, 2, 1], staircase.ToCanonicalGraph().Labels);
        Assert.Equal([(1, 0), (2, 0), (3, 1), (3, 2)], staircase.ToCanonicalGraph().Edges);
    }

    [Fact]
    public void FigureOfAllDecompositionsHasFour()
    {
        var graph = new LabeledGraph([3, 2, 2, 2, 1, 1], [(1, 0), (2, 0), (3, 0), (5, 0), (2, 3), (4, 1), (4, 2), (5, 3)]);
        Assert.Equal(4, graph.Decompositions().ToList().Count);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 4)]
    [InlineData(2, 5)]
    public void TheCountDependsOnTheAxis(int axis, int count) =>
        Assert.Equal(count, Staircase.FromHeights([[5, 3, 1], [2, 1]]).StackedAlong(axis).Decompositions().Count());

    [Fact]
    public void DisjointUnionIsNoProduct() =>
        Assert.Equal(["1*0 1*1", "1*0,1"], Examples.Sorted(Examples.Isolated(2, 1).Decompositions()));

    [Fact]
    public void AddedTopNeedsTheSumOfTheSinks()
    {
        Assert.Equal(4, Examples.Star(3).Decompositions().Count());
        Assert.Equal(3, Examples.Isolated(3, 1).WithSingleTop().Labels[^1]);
        Assert.Equal(5, Examples.Isolated(3, 1).WithSingleTop().Decompositions().Count());
    }

    [Fact]
    public void NodeDecompositionsStopWhenTheNodeIsUsedUp() =>
        Assert.Equal(["1*0,1,2,3"], Examples.Sorted(Examples.Diamond.Decompositions(0)));

    [Fact]
    public void UniqueLargestLabelIsNotEnoughForAStaircase()
    {
        var graph = new LabeledGraph([1, 2, 3], [(0, 1), (0, 2)]);
        Assert.Equal([5L, 3, 2, 1], graph.ToStaircase().Staircase.ToCanonicalGraph().Labels);
        Assert.Equal(graph.Decompositions().Count(), graph.ToStaircase().Staircase.Decompositions().Count());
    }

    [Fact]
    public void IsohypsesGoByTheLastCoordinate()
    {
        var staircase = Staircase.FromCorners(3, [[2, 0, 0], [0, 2, 0], [1, 1, 1], [1, 0, 2], [0, 0, 3]]);
        Assert.Equal([3L, 2, 1], staircase.ToCanonicalGraph().Labels);
        Assert.Equal(3, staircase.Height);
    }

    [Fact]
    public void TheProductLeavesOutTheEmptySet() =>
        Assert.Equal(["0,1", "1"], new LabeledGraph([0, 0], [(0, 1)]).Series().Factors.Select(set => string.Join(',', set)));

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void SharpBoundsGraphHasTwoComponentsMoreThanItsLabel(int label)
    {
        // The chain 1, 2, ..., label, whose last node but one is doubled.
        int top = label - 1;
        var graph = new LabeledGraph(
            Enumerable.Range(1, label).Append(label - 1).Select(value => (long)value),
            Enumerable.Range(0, top).Select(node => (node, node + 1)).Concat([(top - 2, label), (label, top)]));
        Assert.Equal(label + 2, graph.Components(top).Count());
        Assert.Equal(2, graph.Decompositions(top).Count());
    }

    [Fact]
    public void StarMeetsTheLowerBoundAtItsTop()
    {
        var star = Examples.Star(9);
        Assert.Equal(512, star.Components(9).Count());
        Assert.Equal(256, star.Decompositions(9).Count());
        Assert.Equal(256, star.Components(9).NodeDecompositionBounds().Least);
    }

    [Fact]
    public void EmptyAndZeroGraphsHaveTheEmptyDecomposition()
    {
        Assert.Empty(Assert.Single(Examples.Isolated(0, 1).Decompositions()));
        Assert.Empty(Assert.Single(Examples.Isolated(3, 0).Decompositions()));
        Assert.Empty(Assert.Single(Examples.Isolated(3, 0).Decompositions().Sample(1, 0)));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(-1, 1)]
    public void GraphThatIsNotStandardHasNone(long source, long target)
    {
        var graph = new LabeledGraph([source, target], [(0, 1)]);
        Assert.Empty(graph.Decompositions());
        Assert.Empty(graph.Components());
        Assert.Equal(0, graph.Decompositions(1).Count());
    }
}
