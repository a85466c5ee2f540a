using ConnectFour.Canonical;
using ConnectFour.Tests.Twins;
using ConnectFour.Values;

namespace ConnectFour.Tests.Library;

public class StaircaseTests
{
    [Fact]
    public void CornersCellsAndHeightsAgree() => Generate.Staircase(1, 4, 5).ForAll(200, staircase =>
    {
        var cells = Definitions.Cells(staircase);
        Assert.Equal(staircase, Staircase.FromCells(staircase.Dimension, cells));
        Assert.Equal(cells.Count, staircase.Size());
        Assert.Equal(cells.Count, Examples.Box(staircase.Dimension, 6).Count(point => staircase.Contains(point)));
        Assert.Equal(cells.Count, Examples.Box(staircase.Dimension - 1, 6).Sum(point => staircase.HeightAt(point)));
    });

    [Fact]
    public void SizeByColumnsMatchesSizeBySlices()
    {
        Gen.Select(Generate.Staircase(5, 8, 3), Gen.Long[1, 1_000_000_000_000]).ForAll(200, input =>
        {
            var (staircase, scale) = input;
            var stretched = Stretched(staircase, exponent => exponent * exponent * scale);
            Assert.Equal(StaircaseSize.BySlices(stretched, []), stretched.Size());
        });
    }

    [Fact]
    public void MinimalGeneratorsMatchPairwiseComparison() => Gen.Long[0, 12].Array[4].Array[1, 300].ForAll(60, vectors =>
    {
        var expected = vectors.Where(vector => !vectors.Any(other => !other.SequenceEqual(vector) && Divides(other, vector)));
        Assert.Equal(
            expected.Select(vector => string.Join(',', vector)).Distinct().Order(),
            Monomials.Minimal(vectors).Select(vector => string.Join(',', vector)).Order());

        static bool Divides(long[] left, long[] right) => left.Zip(right).All(pair => pair.First <= pair.Second);
    });

    [Fact]
    public void GraphFromCornersEqualsGraphFromCells() => Generate.Staircase(1, 5, 4).ForAll(300, staircase =>
    {
        var cells = Definitions.GraphOf(staircase).Graph;
        var expected = cells.Canonicalize().Graph;
        Assert.Equal(Describe(cells), Describe(staircase.ToGraph()));
        Assert.Equal(expected.Names, staircase.ToCanonicalGraph().Names);
        foreach (int mostColumns in new[] { 0, int.MaxValue })
        {
            var graph = new Plateaus(staircase, mostColumns).Graph;
            Assert.Equal(expected.Labels, graph.Labels);
            Assert.Equal(expected.Edges, graph.Successors.Edges());
        }
    });

    [Fact]
    public void DecompositionsAreThoseOfTheGraph()
    {
        Generate.Staircase(2, 4, 4).Where(staircase => staircase.Decompositions().Count() < 2000).ForAll(150, staircase =>
        {
            var (points, graph) = Definitions.GraphOf(staircase);
            var expected = graph.Decompositions().Select(parts => parts.Select(part => new Part<Staircase>(
                Staircase.FromCells(staircase.Dimension - 1, part.Component.Select(node => points[node])), part.Multiplicity)));
            Assert.Equal(Examples.Sorted(expected), Examples.Sorted(staircase.Decompositions()));
            Assert.All(staircase.Decompositions().Take(20), parts =>
            {
                Assert.Null(staircase.Verify(parts));
                Assert.Equal(parts.Select(part => part.Component.Size()).OrderDescending(), parts.Select(part => part.Component.Size()));
                var lifted = parts.SelectMany(part => Enumerable.Repeat(part.Component.Lift(), (int)part.Multiplicity));
                Assert.Equal(staircase, lifted.Aggregate((sum, part) => sum.Add(part)));
            });
        });
    }

    [Fact]
    public void GraphOfASumIsTheSumOfTheGraphs()
    {
        Gen.Int[1, 4].SelectMany(dimension => Generate.Staircase(dimension, 4).Array[2]).ForAll(200, pair =>
            Assert.Equal(Describe(pair[0].ToGraph().Add(pair[1].ToGraph())), Describe(pair[0].Add(pair[1]).ToGraph())));
    }

    [Fact]
    public void LargeExponentsChangeOnlyTheLabels() => Generate.Staircase(2, 4, 4).ForAll(50, staircase =>
    {
        var stretched = Stretched(staircase, exponent => exponent * 999_999_937);
        Assert.Equal(staircase.ToCanonicalGraph().Edges, stretched.ToCanonicalGraph().Edges);
        Assert.Equal(staircase.Size() * BigInteger.Pow(999_999_937, staircase.Dimension), stretched.Size());
        Assert.All(stretched.Decompositions().Take(20), parts => Assert.Null(stretched.Verify(parts)));
    });

    [Fact]
    public void GraphToStaircaseAndBack() => Generate.Graph(6, 3).ForAll(200, graph =>
    {
        var model = graph.ToStaircase();
        var expected = graph.Canonicalize().Graph.WithSingleTop().TransitiveClosure();
        var back = model.Staircase.ToCanonicalGraph();
        string top = expected.Names.Zip(expected.Labels).OrderByDescending(node => node.Second).FirstOrDefault().First;
        var names = back.Names.Select(name => name.Contains('1') ? graph.Names[model.NodesOnAxis[name.IndexOf('1') / 2][0]] : top);
        Assert.Equal(Describe(expected), Describe(new LabeledGraph(names.Zip(back.Labels), back.Edges)));
        Assert.Equal(graph.Decompositions().Count(), model.Staircase.Decompositions().Count());
        if (graph.Decompositions().Count() < 500)
        {
            var carried = graph.Decompositions().Select(model.ToStaircase).ToList();
            Assert.Equal(Examples.Sorted(model.Staircase.Decompositions()), Examples.Sorted(carried));
            Assert.Equal(graph.Decompositions().Select(Examples.Show), carried.Select(model.ToGraph).Select(Examples.Show));
        }
    });

    [Fact]
    public void LexStaircaseMatchesItsDefinition()
    {
        Gen.Int[1, 4].SelectMany(dimension => Gen.Long[0, 3].Array[dimension].Array[1, 40]).ForAll(200, points =>
            Assert.Equal(Definitions.LexStaircase(points[0].Length, points), Staircase.FromPoints(points[0].Length, points)));
    }

    [Fact]
    public void WhatIsNoStaircaseIsRefused()
    {
        Assert.Contains("infinite", Assert.Throws<ArgumentException>(() => Staircase.FromCorners(2, [[1, 0], [1, 1]])).Message);
        Assert.Contains("(1,1)", Assert.Throws<ArgumentException>(() => Staircase.FromHeights([[2], [1, 1]])).Message);
        Assert.Contains("(0,1) is not", Assert.Throws<ArgumentException>(() => Staircase.FromCells(2, [[0, 0], [0, 2]])).Message);
        Assert.Throws<ArgumentException>(() => Staircase.FromCorners(2, [[1, 0], [0, -1]]));
        Assert.Throws<LimitExceededException>(() => Staircase.FromHeights([long.MaxValue]).Add(Staircase.FromHeights([1])));
    }

    private static Staircase Stretched(Staircase staircase, Func<long, long> stretch) =>
        Staircase.FromCorners(staircase.Dimension, staircase.Corners.Select(corner => corner.Select(stretch).ToArray()));

    private static List<string> Describe(LabeledGraph graph)
    {
        var nodes = graph.Names.Zip(graph.Labels, (name, label) => $"{name}={label}");
        var edges = graph.Edges.Select(edge => $"{graph.Names[edge.Source]}>{graph.Names[edge.Target]}");
        return [.. nodes.Concat(edges).Order()];
    }
}
