using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>Staircases seen as sets of cells.</summary>
internal static class CellSets
{
    private const int MostGraphNodes = 5_000_000;

    public static string NameOf(ReadOnlySpan<long> point) => $"({string.Join(',', point.ToArray())})";

    public static long[][] Distinct(long[][] cells)
    {
        var seen = new KeyTable<long>();
        return [.. cells.Where(cell => seen.Add(cell))];
    }

    /// <summary>A cell whose neighbour towards the origin is missing, if there is one.</summary>
    public static (long[] Cell, long[] Missing)? FindGap(long[][] cells)
    {
        // Cells are down-closed just when they are the base of a staircase of height one.
        var table = new HeightTable((cells.FirstOrDefault()?.Length ?? 0) + 1);
        foreach (long[] cell in Distinct(cells))
        {
            table.Add(cell, 1);
        }

        return table.FindRise();
    }

    /// <summary>The points of positive height, row by row and each row from its far end, an order that counts well.</summary>
    public static LabeledGraph GraphOf(Staircase staircase)
    {
        if (Columns.Of(staircase, MostGraphNodes, compressed: false) is not { } columns)
        {
            throw new LimitExceededException($"the staircase stands on more than {MostGraphNodes} points; its canonical graph is smaller");
        }

        var byRows = Comparer<int>.Create((left, right) => CompareByRows(columns.Point(left), columns.Point(right)));
        int[] order = [.. Enumerable.Range(0, columns.Count).Order(byRows)];
        var nodeOf = new int[order.Length];
        for (int node = 0; node < order.Length; node++)
        {
            nodeOf[order[node]] = node;
        }

        return new LabeledGraph(
            order.Select(column => (NameOf(columns.Point(column)), columns.Height(column))),
            columns.Edges().Select(edge => (nodeOf[edge.Source], nodeOf[edge.Target])));
    }

    private static int CompareByRows(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        if (left.IsEmpty)
        {
            return 0;
        }

        int byRow = left[..^1].SequenceCompareTo(right[..^1]);
        return byRow != 0 ? byRow : right[^1].CompareTo(left[^1]);
    }
}
