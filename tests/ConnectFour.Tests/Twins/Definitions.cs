using System.Collections.Immutable;

namespace ConnectFour.Tests.Twins;

/// <summary>Brute force, straight from the definitions, on the user's own nodes and cells.</summary>
internal static class Definitions
{
    public static bool IsStandard(LabeledGraph graph, long[] labels) =>
        labels.All(label => label >= 0) && graph.Edges.All(edge => labels[edge.Source] <= labels[edge.Target]);

    public static long[] Minus(IEnumerable<long> labels, ImmutableArray<int> nodes, long times = 1) =>
        [.. labels.Select((label, node) => nodes.Contains(node) ? label - times : label)];

    public static List<ImmutableArray<int>> UpSets(LabeledGraph graph) =>
        [.. Enumerable.Range(1, (1 << graph.Labels.Length) - 1)
            .Where(set => graph.Edges.All(edge => ((set >> edge.Source) & 1) <= ((set >> edge.Target) & 1)))
            .Select(set => Enumerable.Range(0, graph.Labels.Length).Where(node => ((set >> node) & 1) == 1).ToImmutableArray())];

    public static List<ImmutableArray<int>> Components(LabeledGraph graph) =>
        [.. UpSets(graph).Where(set => IsStandard(graph, Minus(graph.Labels, set)))];

    public static IEnumerable<Part<ImmutableArray<int>>[]> Decompositions(LabeledGraph graph) =>
        Multisets(Components(graph), [.. graph.Labels]).Where(found => found.Left.All(label => label == 0)).Select(found => found.Parts);

    public static IEnumerable<Part<ImmutableArray<int>>[]> NodeDecompositions(LabeledGraph graph, int node) =>
        Multisets([.. Components(graph).Where(set => set.Contains(node))], [.. graph.Labels])
            .Where(found => found.Left[node] == 0 && IsStandard(graph, found.Left)).Select(found => found.Parts);

    public static List<long[]> Cells(Staircase staircase) =>
        [.. Examples.Box(staircase.Dimension, staircase.Corners.SelectMany(corner => corner).DefaultIfEmpty().Max())
            .Where(cell => !staircase.Corners.Any(corner => corner.Zip(cell).All(pair => pair.First <= pair.Second)))];

    /// <summary>Whether parts that are not empty, stacked cell by cell, make the staircase.</summary>
    public static bool StacksUpTo(Staircase staircase, IEnumerable<Part<Staircase>> parts)
    {
        var stacked = parts.SelectMany(part => Cells(part.Component).SelectMany(cell => Enumerable.Repeat(cell, (int)part.Multiplicity)));
        return Sorted(stacked).SequenceEqual(Sorted(Cells(staircase).Select(cell => cell[..^1])));

        static IEnumerable<string> Sorted(IEnumerable<long[]> points) => points.Select(point => string.Join(',', point)).Order();
    }

    /// <summary>The base points, and the graph on them.</summary>
    public static (long[][] Points, LabeledGraph Graph) GraphOf(Staircase staircase)
    {
        var columns = Cells(staircase).GroupBy(cell => $"({string.Join(',', cell[..^1])})").ToList();
        long[][] points = [.. columns.Select(column => column.First()[..^1])];
        return (points, new LabeledGraph(
            columns.Select(column => (column.Key, (long)column.Count())),
            from a in Enumerable.Range(0, points.Length)
            from b in Enumerable.Range(0, points.Length)
            where points[a].Sum() == points[b].Sum() + 1 && points[a].Zip(points[b]).All(pair => pair.First >= pair.Second)
            select (a, b)));
    }

    public static Staircase LexStaircase(int dimension, IEnumerable<long[]> points) => dimension == 1
        ? Staircase.FromCorners(1, [[points.Select(point => point[0]).Distinct().Count()]])
        : points.GroupBy(point => point[^1]).Select(group => LexStaircase(dimension - 1, group.Select(point => point[..^1])).Lift())
            .Aggregate(Staircase.FromCells(dimension, []), (sum, next) => sum.Add(next));

    public static Game GameOf(int dimension, IEnumerable<long[]> points) => dimension == 1
        ? Game.Interval(points.Select(point => point[0]).Distinct().Count())
        : Game.FromParts(dimension, points.GroupBy(point => point[dimension - 1]).Select(layer => GameOf(dimension - 1, layer)));

    /// <summary>The sizes of the projections to the last 1, 2, ... axes, added up.</summary>
    public static int Parameters(IEnumerable<IEnumerable<long>> points) =>
        points.SelectMany(point => point.Select((_, axis) => string.Join(',', point.Skip(axis)))).Distinct().Count();

    /// <summary>Every multiset of the sets that leaves no label negative.</summary>
    private static IEnumerable<(Part<ImmutableArray<int>>[] Parts, long[] Left)> Multisets(
        List<ImmutableArray<int>> sets, long[] labels, int first = 0)
    {
        yield return ([], labels);
        for (int at = first; at < sets.Count; at++)
        {
            for (long times = 1; sets[at].All(node => labels[node] >= times); times++)
            {
                foreach (var (parts, left) in Multisets(sets, Minus(labels, sets[at], times), at + 1))
                {
                    yield return ([new(sets[at], times), .. parts], left);
                }
            }
        }
    }
}
