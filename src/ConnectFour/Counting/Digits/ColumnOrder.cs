using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Orders the columns of a block so that a digit passes through few states, and estimates how many.</summary>
/// <remarks>
/// Carries are the lattice points of a zonotope, whose generators are the columns: once for those still to come in this
/// digit, and twice for those done. Its volume is a sum over bases, for which the Gram determinant stands in; the two
/// are equal for tables and flows. A carry must also be one that the columns to come can make even, which halves the
/// states for each rank that they lack modulo 2. So the order is built from its end, greedily, by whole spans.
/// <para>Only the four basic operations on doubles are used, so the order is the same on every machine.</para>
/// </remarks>
internal sealed class ColumnOrder
{
    /// <summary>The edges that each column crosses, as bits.</summary>
    private readonly ulong[] columns;

    /// <summary>Edges whose equations imply the others, those with small gaps first.</summary>
    private readonly List<int> basis = [];

    /// <param name="block">Has at most 64 edges.</param>
    public ColumnOrder(Block block)
    {
        columns = [.. block.Columns.Select(edges => edges.Aggregate(0UL, (bits, edge) => bits | (1UL << edge)))];
        FindBasis(block.Gaps);
        List<int> later = [];
        ulong[] reduced = [.. columns];
        while (later.Count < columns.Length)
        {
            // Columns that are equal modulo the later ones enter their span together.
            var spans = Enumerable.Range(0, columns.Length).Where(column => reduced[column] != 0).GroupBy(column => reduced[column]);
            var best = spans.MinBy(span => Volume([.. later, .. span]))!;
            later.AddRange([.. best.OrderBy(column => Volume([.. later, column]))]);
            Eliminate(reduced, best.Key, BitOperations.TrailingZeroCount(best.Key));
        }

        Columns = [.. Enumerable.Reverse(later)];
        Checks = FindChecks(block.Gaps.Length);
        Carries = Volume(later);
        Labelings = basis.Aggregate(1.0, (product, edge) => product * (block.Gaps[edge] + 1.0));
    }

    public int[] Columns { get; }

    /// <summary>
    /// For each place in the order, edges of which its column crosses an odd number and every later column an even number,
    /// as bits; zero if there are none. What is left of their gaps must sum to an even number, which forces the digit.
    /// </summary>
    public ulong[] Checks { get; }

    /// <summary>About how many states there are between two digits, if the gaps are large.</summary>
    public double Carries { get; }

    /// <summary>A bound on the states that comes from the size of the gaps.</summary>
    public double Labelings { get; }

    /// <summary>Clears one bit of all the vectors, by adding one that has it.</summary>
    private static void Eliminate(ulong[] vectors, ulong pivot, int bit)
    {
        for (int at = 0; at < vectors.Length; at++)
        {
            vectors[at] ^= ((vectors[at] >> bit) & 1) * pivot;
        }
    }

    private void FindBasis(long[] gaps)
    {
        ulong[] reduced = [.. columns];
        foreach (int edge in Enumerable.Range(0, gaps.Length).OrderBy(edge => gaps[edge]))
        {
            ulong pivot = Array.Find(reduced, column => ((column >> edge) & 1) != 0);
            if (pivot != 0)
            {
                basis.Add(edge);
                Eliminate(reduced, pivot, edge);
            }
        }
    }

    private ulong[] FindChecks(int edges)
    {
        var checks = new ulong[Columns.Length];
        ulong[] unused = [.. Enumerable.Range(0, edges).Select(edge => 1UL << edge)];
        for (int place = checks.Length - 1; place >= 0; place--)
        {
            ulong column = columns[Columns[place]];
            Predicate<ulong> sees = check => int.IsOddInteger(BitOperations.PopCount(check & column));
            ulong found = Array.Find(unused, sees);
            unused = Array.ConvertAll(unused, check => sees(check) ? check ^ found : check);
            checks[place] = found;
        }

        return checks;
    }

    /// <summary>The Gram determinant in which the given columns count once, and the others twice.</summary>
    private double Volume(List<int> later)
    {
        int rank = basis.Count;
        var gram = new double[rank * rank];
        for (int column = 0; column < columns.Length; column++)
        {
            int weight = later.Contains(column) ? 1 : 2;
            for (int row = 0; row < rank; row++)
            {
                for (int other = row; other < rank && ((columns[column] >> basis[row]) & 1) != 0; other++)
                {
                    gram[(row * rank) + other] += weight * (int)((columns[column] >> basis[other]) & 1);
                }
            }
        }

        // The matrix is symmetric and positive definite, so its upper half will do, and no pivot is zero.
        double determinant = 1;
        for (int pivot = 0; pivot < rank; pivot++)
        {
            var solved = gram.AsSpan(pivot * rank, rank);
            determinant *= solved[pivot];
            for (int row = pivot + 1; row < rank; row++)
            {
                double factor = solved[row] / solved[pivot];
                for (int other = row; other < rank; other++)
                {
                    gram[(row * rank) + other] -= factor * solved[other];
                }
            }
        }

        return determinant;
    }
}
