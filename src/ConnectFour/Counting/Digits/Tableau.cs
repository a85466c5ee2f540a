using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Finds the implied columns of a block by the simplex method, in exact integers and with Bland's rule.</summary>
/// <remarks>
/// Each row is an equation, its right side last, solved for one basic column. With the other columns at zero it gives a
/// solution without a negative entry, and every pivot keeps that so. A row's coefficient of its basic column is positive.
/// </remarks>
internal sealed class Tableau
{
    private readonly List<BigInteger[]> rows = [];
    private readonly List<int> basic = [];

    /// <param name="block">The equations.</param>
    /// <param name="basis">Independent columns that span the others, and give a solution.</param>
    public Tableau(Block block, IEnumerable<int> basis)
    {
        foreach (var (edge, gap) in block.Gaps.Index())
        {
            rows.Add([.. block.Columns.Select(edges => edges.Contains(edge) ? BigInteger.One : BigInteger.Zero), gap]);
            basic.Add(-1);
        }

        foreach (int column in basis)
        {
            Pivot(Enumerable.Range(0, rows.Count).First(row => basic[row] < 0 && !rows[row][column].IsZero), column);
        }

        // The equations that followed from the others now say 0 = 0.
        for (int row = basic.IndexOf(-1); row >= 0; row = basic.IndexOf(-1))
        {
            Remove(row);
        }
    }

    /// <summary>Eliminates the column, if it cannot be negative while the others are not.</summary>
    public bool TryDropImplied(int column)
    {
        int own = basic.IndexOf(column);
        if (own < 0)
        {
            // It is zero now, and can go lower unless that takes another zero with it.
            own = rows.FindIndex(row => row[column].Sign < 0 && row[^1].IsZero);
            if (own < 0)
            {
                return false;
            }

            Pivot(own, column);
        }

        for (int entering = Lowering(own); entering >= 0; entering = Lowering(own))
        {
            int leaving = FirstToReachZero(entering, own);
            if (leaving < 0 || CompareRoom(own, leaving, entering) < 0)
            {
                return false;
            }

            Pivot(leaving, entering);
        }

        Remove(own);
        return true;
    }

    /// <summary>The first column whose growth lowers the row's basic one, or -1.</summary>
    private int Lowering(int row) =>
        Enumerable.Range(0, rows[row].Length - 1).FirstOrDefault(column => column != basic[row] && rows[row][column].Sign > 0, -1);

    /// <summary>The row, other than the ignored one, that first stops the column from growing, or -1.</summary>
    private int FirstToReachZero(int column, int ignored)
    {
        int first = -1;
        for (int row = 0; row < rows.Count; row++)
        {
            if (row == ignored || rows[row][column].Sign <= 0)
            {
                continue;
            }

            int order = first < 0 ? -1 : CompareRoom(row, first, column);
            if (order < 0 || (order == 0 && basic[row] < basic[first]))
            {
                first = row;
            }
        }

        return first;
    }

    /// <summary>Compares how far two rows let the column grow.</summary>
    private int CompareRoom(int row, int other, int column) =>
        (rows[row][^1] * rows[other][column]).CompareTo(rows[other][^1] * rows[row][column]);

    private void Pivot(int row, int column)
    {
        if (rows[row][column].Sign < 0)
        {
            rows[row] = Array.ConvertAll(rows[row], BigInteger.Negate);
        }

        basic[row] = column;
        var solved = rows[row];
        foreach (var other in rows.Where(other => other != solved && !other[column].IsZero))
        {
            var factor = other[column];
            BigInteger common = 0;
            for (int at = 0; at < other.Length; at++)
            {
                other[at] = (other[at] * solved[column]) - (solved[at] * factor);
                common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, other[at]);
            }

            for (int at = 0; at < other.Length && common > 1; at++)
            {
                other[at] /= common;
            }
        }
    }

    private void Remove(int row)
    {
        rows.RemoveAt(row);
        basic.RemoveAt(row);
    }
}
