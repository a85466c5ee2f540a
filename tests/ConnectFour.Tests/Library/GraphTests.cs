using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class GraphTests
{
    [Fact]
    public void EquivalentGraphsHaveAsManyDecompositions() => Generate.Graph(7, 3).ForAll(200, graph =>
    {
        var count = graph.Decompositions().Count();
        var topped = graph.WithSingleTop();
        Assert.Equal(count, graph.Canonicalize().Graph.Decompositions().Count());
        Assert.Equal(count, graph.TransitiveClosure().Decompositions().Count());
        Assert.Equal(count, topped.Decompositions().Count());
        int mostReaching = topped.TransitiveClosure().Edges.CountBy(edge => edge.Target).Select(into => into.Value).DefaultIfEmpty().Max();
        Assert.Equal(Math.Max(0, topped.Labels.Length - 1), mostReaching);
        Assert.Same(topped, topped.WithSingleTop());
    });

    [Fact]
    public void CanonicalizationMapsBack()
    {
        var graph = new LabeledGraph([("z", 0), ("a", 1), ("b", 1), ("t", 2)], [(0, 1), (1, 2), (2, 1), (2, 3), (3, 3), (2, 3)]);
        var canonical = graph.Canonicalize();
        Assert.Equal(["t", "a"], canonical.Graph.Names);
        Assert.Equal([-1, 1, 1, 0], canonical.NodeOf);
        Assert.Equal([1, 2], canonical.Members[1]);
        Assert.Equal([(1, 0)], canonical.Graph.Edges);
    }

    [Fact]
    public void SumsMatchNodesByName()
    {
        var left = new LabeledGraph([("a", 1), ("b", 2)], [(0, 1)]);
        var right = new LabeledGraph([("c", 1), ("b", 5)], [(0, 1)]);
        Assert.Equal([1L, 7, 1], left.Add(right).Labels);
        Assert.Equal([1L, -3, -1], left.Subtract(right).Labels);
        Assert.Equal([(0, 1), (2, 1)], left.Subtract(right).Edges);
        Assert.Throws<LimitExceededException>(() => Examples.Isolated(1, long.MaxValue).Add(Examples.Isolated(1, 1)));
    }

    [Fact]
    public void BadGraphsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => new LabeledGraph([("a", 1), ("a", 2)], []));
        Assert.Throws<ArgumentException>(() => new LabeledGraph([1], [(0, 1)]));
    }

    [Fact]
    public void SeriesCoefficientsAreCounts() => Generate.Graph(4, 2).ForAll(80, graph =>
    {
        var expected =
            from labels in Examples.Box(graph.Labels.Length, 6)
            where labels.Sum() <= 5
            let count = new LabeledGraph(labels, graph.Edges).Decompositions().Count()
            where count > 0
            select (string.Join(',', labels), count);
        Assert.Equal(expected.Order(), graph.Series().Expand(5).Select(term => (string.Join(',', term.Labels), term.Count)).Order());
        Assert.Equal(
            Definitions.UpSets(graph).Select(set => string.Join(',', set)).Order(),
            graph.Series().Factors.Select(set => string.Join(',', set)).Order());
    });

    [Fact]
    public void ThePapersBoundsHold() => Generate.Graph(7, 4).ForAll(200, graph =>
    {
        foreach (int node in Enumerable.Range(0, graph.Labels.Length).Where(node => graph.Labels[node] > 0))
        {
            var (least, most) = graph.Components(node).NodeDecompositionBounds();
            Assert.InRange(graph.Decompositions(node).Count(), least, most);
        }
    });
}
