using ConnectFour.Values;

namespace ConnectFour.Tests.Support;

/// <summary>Random inputs. Every run sees the same ones.</summary>
internal static class Generate
{
    /// <summary>Standard graphs, with zeros, ties, cycles, loops and repeated edges.</summary>
    public static Gen<LabeledGraph> Graph(int mostNodes, int mostLabel) =>
        from nodes in Gen.Int[0, mostNodes]
        from labels in Gen.Long[0, mostLabel].Array[nodes]
        from pairs in Gen.Select(Gen.Int[0, Math.Max(0, nodes - 1)], Gen.Int[0, Math.Max(0, nodes - 1)]).Array[0, 2 * nodes]
        select new LabeledGraph(labels, pairs.Select(pair => labels[pair.Item1] <= labels[pair.Item2] ? pair : (pair.Item2, pair.Item1)));

    /// <summary>Graphs in which each node is replaced by a few twins, whose labels may differ.</summary>
    public static Gen<LabeledGraph> GraphWithTwins(int mostClasses) =>
        from shape in Graph(mostClasses, 2)
        from extras in Gen.Long[0, 2].Array[1, 3].Array[shape.Labels.Length]
        let nodes = extras.SelectMany((twins, node) =>
            twins.Select(extra => (Node: node, Label: (2 * shape.Labels[node]) + extra))).ToArray()
        select new LabeledGraph(
            nodes.Select(node => node.Label),
            from a in Enumerable.Range(0, nodes.Length)
            from b in Enumerable.Range(0, nodes.Length)
            where shape.Edges.Contains((nodes[a].Node, nodes[b].Node)) && shape.Labels[nodes[a].Node] < shape.Labels[nodes[b].Node]
            select (a, b));

    /// <summary>Graphs with many canonical nodes.</summary>
    public static Gen<LabeledGraph> WideGraph(int leastNodes, int mostNodes, int mostLabel) =>
        from nodes in Gen.Int[leastNodes, mostNodes]
        from labels in Gen.Long[1, mostLabel].Array[nodes]
        from pairs in Gen.Select(Gen.Int[0, nodes - 1], Gen.Int[0, nodes - 1]).Array[nodes, 6 * nodes]
        from hasTop in Gen.Bool
        select new LabeledGraph(
            labels.Append(hasTop ? mostLabel + 1 : 0),
            pairs.Where(pair => labels[pair.Item1] < labels[pair.Item2])
                .Concat(Enumerable.Range(0, hasTop ? nodes : 0).Select(node => (node, nodes))));

    public static Gen<Staircase> Staircase(int leastDimension, int mostDimension, int side) =>
        Gen.Int[leastDimension, mostDimension].SelectMany(dimension => Staircase(dimension, side));

    public static Gen<Staircase> Staircase(int dimension, int side) =>
        from powers in Gen.Long[1, side].Array[dimension]
        from others in Gen.Long[0, side - 1].Array[dimension].Array[0, 4 * dimension]
        let purePowers = powers.Select((power, axis) => Monomials.Power(dimension, axis, power))
        select ConnectFour.Staircase.FromCorners(dimension, others.Where(point => point.Sum() >= side - 1).Concat(purePowers));

    /// <summary>Staircases that grow by a cell at a time, at the nearer to the origin of two corners.</summary>
    public static Gen<Staircase> Grown(int dimension, int leastCells, int mostCells) =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 9999]).Array[leastCells, mostCells].Select(picks =>
        {
            List<long[]> cells = [];
            foreach (var (first, second) in picks)
            {
                long[][] corners = ConnectFour.Staircase.FromCells(dimension, cells).Vectors;
                cells.Add(new[] { first, second }.Select(pick => corners[pick % corners.Length]).MinBy(corner => corner.Sum()));
            }

            return ConnectFour.Staircase.FromCells(dimension, cells);
        });

    /// <summary>Keeps the graphs with few enough decompositions to list.</summary>
    public static Gen<LabeledGraph> Listable(this Gen<LabeledGraph> graphs, int most = 30_000) => graphs.Where(graph =>
    {
        var walk = graph.Decompositions().Walk();
        int seen = 0;
        while (seen <= most && walk.MoveNext())
        {
            seen++;
        }

        return seen <= most;
    });

    /// <summary>CsCheck's own loop takes a seed only for its first case.</summary>
    public static void ForAll<T>(this Gen<T> gen, int cases, Action<T> check)
    {
        for (uint seed = 1; seed <= cases; seed++)
        {
            gen.Sample(check, seed: new PCG(seed, seed).ToString(), iter: 1, threads: 1, print: Print);
        }
    }

    private static string Print<T>(T value) =>
        value is LabeledGraph graph ? $"labels {string.Join(',', graph.Labels)} edges {string.Join("", graph.Edges)}" : $"{value}";
}
