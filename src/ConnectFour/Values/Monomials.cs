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
        long[][] distinct = [.. sorted.Where((vector, at) => at == 0 || Compare(sorted[at - 1], vector) != 0)];
        var index = new CornerIndex(distinct);
        return [.. distinct.Where((vector, at) => !index.AnyDivides(vector, except: at))];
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
    public static bool Divides(long[] corner, ReadOnlySpan<long> point)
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
}
