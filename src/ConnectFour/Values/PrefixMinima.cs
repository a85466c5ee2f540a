namespace ConnectFour.Values;

/// <summary>A Fenwick tree of keys at ranks: it takes a key, or finds the least up to a rank, in logarithmic time.</summary>
internal sealed class PrefixMinima
{
    private readonly long[] least;

    public PrefixMinima(int ranks)
    {
        least = new long[ranks];
        least.AsSpan().Fill(long.MaxValue);
    }

    /// <summary>For each vector, the number of smaller values on the axis; and how many values there are.</summary>
    public static int[] RanksOn(long[][] vectors, int axis, out int count)
    {
        int[] order = Monomials.RisingOn(vectors, axis, out long[] values);
        var ranks = new int[order.Length];
        count = 0;
        for (int at = 0; at < order.Length; at++)
        {
            if (at == 0 || values[at] != values[at - 1])
            {
                count++;
            }

            ranks[order[at]] = count - 1;
        }

        return ranks;
    }

    public void Add(int rank, long key)
    {
        for (; rank < least.Length && key < least[rank]; rank |= rank + 1)
        {
            least[rank] = key;
        }
    }

    /// <summary>The least key at this rank or a lower one, or <see cref="long.MaxValue"/>.</summary>
    public long LeastUpTo(int rank)
    {
        long found = long.MaxValue;
        for (; rank >= 0; rank = (rank & (rank + 1)) - 1)
        {
            found = Math.Min(found, least[rank]);
        }

        return found;
    }
}
