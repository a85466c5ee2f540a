using System.Collections.Immutable;

namespace ConnectFour.Tests.Support;

internal static class Examples
{
    /// <summary>The paper's first figure: bottom, left, right, top.</summary>
    public static LabeledGraph Diamond => new([1, 2, 2, 3], [(0, 1), (0, 2), (1, 3), (2, 3)]);

    public static LabeledGraph Isolated(int nodes, long label) => new(Enumerable.Repeat(label, nodes), []);

    public static LabeledGraph Star(int leaves, long label = 1) =>
        new(Enumerable.Repeat(label, leaves).Append(2 * label), Enumerable.Range(0, leaves).Select(leaf => (leaf, leaves)));

    /// <summary>The staircase of a power of the maximal ideal.</summary>
    public static Staircase Power(int dimension, int exponent) =>
        Staircase.FromCorners(dimension, Box(dimension - 1, exponent + 1)
            .Where(point => point.Sum() <= exponent)
            .Select(long[] (point) => [.. point, exponent - point.Sum()]));

    public static IEnumerable<long[]> Box(int dimension, long side) => dimension == 0
        ? [[]]
        : Box(dimension - 1, side).SelectMany(point => Enumerable.Range(0, (int)side).Select(long[] (last) => [.. point, last]));

    /// <summary>One line for a decomposition, whatever the order of its parts.</summary>
    public static string Show(IEnumerable<Part<ImmutableArray<int>>> parts) =>
        string.Join(' ', parts.Select(part => $"{part.Multiplicity}*{string.Join(',', part.Component)}").Order(StringComparer.Ordinal));

    public static string Show(IEnumerable<Part<Staircase>> parts) =>
        string.Join(' ', parts.Select(part => $"{part.Multiplicity}*{part.Component}").Order(StringComparer.Ordinal));

    public static List<string> Sorted(IEnumerable<IEnumerable<Part<ImmutableArray<int>>>> decompositions) =>
        [.. decompositions.Select(Show).Order(StringComparer.Ordinal)];

    public static List<string> Sorted(IEnumerable<IEnumerable<Part<Staircase>>> decompositions) =>
        [.. decompositions.Select(Show).Order(StringComparer.Ordinal)];
}
