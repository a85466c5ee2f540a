using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>Counts the cells of a staircase from its corners.</summary>
/// <remarks>
/// Up to three axes, one sweep does it. With more, the columns are added up where these are few, as in a table.
/// Otherwise the slices are, from the lowest up. A slice is the one below without the cells that a new corner p divides,
/// and those, moved back by p, are a staircase again: that of the quotient of the ideal by p, which mostly has few corners.
/// </remarks>
internal static class StaircaseSize
{
    private const int SweptAxes = 3;
    private const int ColumnsPerCorner = 16;

    /// <summary>A slice that gains one corner for every so many that it has is counted afresh.</summary>
    private const int CornersPerQuotient = 8;

    public static BigInteger Of(Staircase staircase) =>
        FewColumns(staircase) is { } columns ? ByColumns(columns, withProjections: false) : BySlices(staircase, []);

    /// <summary>Adds the cells of the projections that drop the first 1, ..., d - 1 axes.</summary>
    public static BigInteger WithProjections(Staircase staircase)
    {
        BigInteger size = 0;
        for (; staircase.Dimension > 0; staircase = WithoutFirstAxis(staircase))
        {
            if (FewColumns(staircase) is { } columns)
            {
                return size + ByColumns(columns, withProjections: true);
            }

            size += BySlices(staircase, []);
        }

        return size;
    }

    public static BigInteger BySlices(Staircase staircase, Dictionary<Staircase, BigInteger> known)
    {
        if (staircase.Dimension <= SweptAxes)
        {
            return BySweep(staircase);
        }

        if (!known.TryGetValue(staircase, out var size))
        {
            Recursion.EnsureRoom("the staircase has too many dimensions");
            size = SumOfSlices(staircase, known);
            known[staircase] = size;
        }

        return size;
    }

    private static Columns? FewColumns(Staircase staircase)
    {
        if (staircase.Dimension <= SweptAxes)
        {
            return null;
        }

        int mostCorners = Columns.MostCoordinates / ColumnsPerCorner / staircase.Dimension;
        return Columns.Of(staircase, ColumnsPerCorner * Math.Min(staircase.Vectors.Length, mostCorners), compressed: true);
    }

    private static Staircase WithoutFirstAxis(Staircase staircase) =>
        new(staircase.Dimension - 1, [.. staircase.Vectors.Where(corner => corner[0] == 0).Select(corner => corner[1..])]);

    private static BigInteger BySweep(Staircase staircase)
    {
        long[][] corners = staircase.Vectors;
        if (staircase.Dimension <= 1)
        {
            return staircase.Dimension == 0 ? 1 - corners.Length : corners[0][0];
        }

        if (staircase.Dimension == SweptAxes)
        {
            return new Territories(staircase).Size();
        }

        BigInteger size = 0;
        for (int at = 1; at < corners.Length; at++)
        {
            size += (BigInteger)(corners[at - 1][0] - corners[at][0]) * corners[at][1];
        }

        return size;
    }

    private static BigInteger ByColumns(Columns columns, bool withProjections)
    {
        BigInteger size = 0;
        for (int column = 0; column < columns.Count; column++)
        {
            size += columns.Area(column, withProjections) * columns.Height(column);
        }

        return size;
    }

    private static BigInteger SumOfSlices(Staircase staircase, Dictionary<Staircase, BigInteger> known)
    {
        int axes = staircase.Dimension - 1;
        var byHeight = staircase.Vectors.GroupBy(corner => corner[^1]).OrderBy(level => level.Key);
        long[][][] levels = [.. byHeight.Select(level => level.ToArray())];
        List<long[]> slice = [];
        BigInteger area = 0;
        BigInteger size = 0;
        for (int level = 0; level < levels.Length - 1; level++)
        {
            long[][] added = Array.ConvertAll(levels[level], corner => corner[..^1]);
            if (added.Length >= slice.Count / CornersPerQuotient)
            {
                long[][] corners = Monomials.Minimal([.. slice, .. added]);
                area = BySlices(new Staircase(axes, corners), known);
                slice = [.. corners];
            }
            else
            {
                foreach (long[] corner in added)
                {
                    area -= BySlices(Quotient(slice, corner), known);
                    slice.RemoveAll(other => Monomials.Divides(corner, other));
                    slice.Add(corner);
                }
            }

            size += (levels[level + 1][0][^1] - levels[level][0][^1]) * area;
        }

        return size;
    }

    /// <summary>The cells that a cell divides, moved back by it.</summary>
    private static Staircase Quotient(List<long[]> corners, long[] cell)
    {
        // A corner that exceeds the cell on one axis alone gives a pure power, and these rule out nearly all the others.
        var bounds = new long[cell.Length];
        bounds.AsSpan().Fill(long.MaxValue);
        foreach (long[] corner in corners)
        {
            if (OnlyAxisBeyond(corner, cell) is >= 0 and int axis)
            {
                bounds[axis] = Math.Min(bounds[axis], corner[axis]);
            }
        }

        var near = corners.Where(corner => Monomials.Divides(corner, bounds));
        return new(cell.Length, Monomials.Minimal(near.Select(corner => MovedBack(corner, cell))));
    }

    private static int OnlyAxisBeyond(long[] corner, long[] cell)
    {
        int beyond = 0;
        int sumOfAxes = 0;
        for (int axis = 0; axis < cell.Length; axis++)
        {
            int isBeyond = corner[axis] > cell[axis] ? 1 : 0;
            beyond += isBeyond;
            sumOfAxes += isBeyond * axis;
        }

        return beyond == 1 ? sumOfAxes : -1;
    }

    private static long[] MovedBack(long[] corner, long[] cell)
    {
        var moved = new long[cell.Length];
        for (int axis = 0; axis < cell.Length; axis++)
        {
            moved[axis] = Math.Max(0, corner[axis] - cell[axis]);
        }

        return moved;
    }
}
