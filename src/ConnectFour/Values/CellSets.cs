using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>Staircases seen as sets of cells.</summary>
internal static class CellSets
{
    private const int MostGraphNodes = 5_000_000;
    private const int FewAxes = 4;
    private const int ColumnsPerCorner = 16;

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

    /// <summary>Slicing costs much with every axis, so with many of them the columns are added up, where these are few.</summary>
    /// <param name="staircase">Whose cells to count.</param>
    /// <param name="withProjections">Whether to add the cells of its projections that drop the first 1, ..., d - 1 axes.</param>
    public static BigInteger Count(Staircase staircase, bool withProjections = false)
    {
        if (staircase.Dimension > FewAxes)
        {
            int mostCorners = Columns.MostCoordinates / ColumnsPerCorner / staircase.Dimension;
            int mostColumns = ColumnsPerCorner * Math.Min(staircase.Vectors.Length, mostCorners);
            if (Columns.Of(staircase, mostColumns, compressed: true) is { } columns)
            {
                return CountByColumns(columns, withProjections);
            }
        }

        return CountBySlices(staircase, [], withProjections);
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

    public static int CompareByRows(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        if (left.IsEmpty)
        {
            return 0;
        }

        int byRow = left[..^1].SequenceCompareTo(right[..^1]);
        return byRow != 0 ? byRow : right[^1].CompareTo(left[^1]);
    }

    public static BigInteger CountBySlices(Staircase staircase, Dictionary<Staircase, BigInteger> known, bool withProjections = false)
    {
        long[][] corners = staircase.Vectors;
        if (staircase.Dimension <= 1)
        {
            return staircase.Dimension == 1 ? corners[0][0] : withProjections ? 0 : 1 - corners.Length;
        }

        // The projection to the last axis has a cell for each slice, and the others are made of the slices' projections.
        BigInteger size = withProjections ? staircase.Height : 0;
        if (staircase.Dimension == 2)
        {
            for (int at = 1; at < corners.Length; at++)
            {
                size += (BigInteger)(corners[at - 1][0] - corners[at][0]) * corners[at][1];
            }
        }
        else if (known.TryGetValue(staircase, out var earlier))
        {
            size = earlier;
        }
        else
        {
            Recursion.EnsureRoom("the staircase has too many dimensions");
            long[] levels = [.. corners.Select(corner => corner[^1]).Distinct().Order()];
            for (int at = 1; at < levels.Length; at++)
            {
                size += (levels[at] - levels[at - 1]) * CountBySlices(staircase.Slice(levels[at - 1]), known, withProjections);
            }

            known[staircase] = size;
        }

        return size;
    }

    private static BigInteger CountByColumns(Columns columns, bool withProjections)
    {
        BigInteger size = 0;
        for (int column = 0; column < columns.Count; column++)
        {
            size += columns.Area(column, withProjections) * columns.Height(column);
        }

        return size;
    }
}
