namespace ConnectFour.Values;

/// <summary>Exponent vectors.</summary>
internal static class Monomials
{
    public static Comparer<long[]> Order { get; } = Comparer<long[]>.Create(Compare);

    /// <summary>Lexicographically largest first, as in x^2, xy, y^2.</summary>
    public static int Compare(long[] left, long[] right) => right.AsSpan().SequenceCompareTo(left);

    /// <summary>The vectors that no other divides, each once, sorted.</summary>
    public static long[][] Minimal(IEnumerable<long[]> vectors)
    {
        long[][] sorted = [.. vectors];
        Array.Sort(sorted, Compare);
        if (sorted is [{ Length: 3 }, ..])
        {
            return MinimalInSpace(sorted);
        }

        long[][] distinct = [.. sorted.Where((vector, at) => at == 0 || Compare(sorted[at - 1], vector) != 0)];
        var index = new CornerIndex(distinct);
        return [.. distinct.Where((vector, at) => !index.AnyDivides(vector, except: at))];
    }

    /// <summary>The numbers of the vectors by rising coordinate on an axis, and those coordinates.</summary>
    public static int[] RisingOn(long[][] vectors, int axis, out long[] values)
    {
        var order = new int[vectors.Length];
        values = new long[vectors.Length];
        for (int at = 0; at < order.Length; at++)
        {
            order[at] = at;
            values[at] = vectors[at][axis];
        }

        Array.Sort(values, order);
        return order;
    }

    /// <summary>An axis on which no vector is a pure power, so that the staircase is infinite; or -1.</summary>
    public static int AxisWithoutPurePower(int dimension, IEnumerable<long[]> vectors)
    {
        var bounded = new bool[dimension];
        foreach (long[] vector in vectors)
        {
            int first = vector.AsSpan().IndexOfAnyExcept(0);
            if (first < 0)
            {
                return -1;
            }

            bounded[first] |= vector.AsSpan().LastIndexOfAnyExcept(0) == first;
        }

        return Array.IndexOf(bounded, false);
    }

    /// <summary>Compares as many coordinates as the point has.</summary>
    public static bool Divides(ReadOnlySpan<long> corner, ReadOnlySpan<long> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (corner[axis] > point[axis])
            {
                return false;
            }
        }

        return true;
    }

    public static long[] Join(long[] left, long[] right)
    {
        var join = new long[left.Length];
        for (int axis = 0; axis < join.Length; axis++)
        {
            join[axis] = Math.Max(left[axis], right[axis]);
        }

        return join;
    }

    public static long[] Power(int dimension, int axis, long exponent)
    {
        var vector = new long[dimension];
        vector[axis] = exponent;
        return vector;
    }

    /// <summary>From the last of the sorted vectors on, only an earlier one can divide, and two coordinates decide.</summary>
    private static long[][] MinimalInSpace(long[][] sorted)
    {
        int[] ranks = PrefixMinima.RanksOn(sorted, axis: 1, out int count);
        var lowest = new PrefixMinima(count);
        List<long[]> minimal = [];
        for (int at = sorted.Length - 1; at >= 0; at--)
        {
            // One less than the height, since the greatest key stands for none.
            long key = sorted[at][2] - 1;
            if (key < lowest.LeastUpTo(ranks[at]))
            {
                lowest.Add(ranks[at], key);
                minimal.Add(sorted[at]);
            }
        }

        minimal.Reverse();
        return [.. minimal];
    }
}
