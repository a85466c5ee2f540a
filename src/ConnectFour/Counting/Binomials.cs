using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Binomial coefficients, remembered as they are asked for. Not thread-safe.</summary>
internal sealed class Binomials
{
    private const int MostRemembered = 1 << 12;

    private readonly List<Natural>?[] smallRows = new List<Natural>?[64];
    private readonly Dictionary<long, List<Natural>> largeRows = [];

    public static BigInteger Of(BigInteger total, long chosen)
    {
        if (chosen < 0 || chosen > total)
        {
            return 0;
        }

        BigInteger value = 1;
        for (long done = 0, steps = (long)BigInteger.Min(chosen, total - chosen); done < steps; done++)
        {
            value = value * (total - done) / (done + 1);
        }

        return value;
    }

    public Natural Get(long total, long chosen)
    {
        chosen = Math.Min(chosen, total - chosen);
        if (chosen <= 1)
        {
            return chosen == 0 ? 1 : (ulong)total;
        }

        var row = total < smallRows.Length ? smallRows[total] ??= [1] : LargeRow(total);
        while (row.Count <= chosen)
        {
            row.Add((row[^1] * (ulong)(total - row.Count + 1)).DividedBy(row.Count));
        }

        return row[(int)chosen];
    }

    private List<Natural> LargeRow(long total)
    {
        if (!largeRows.TryGetValue(total, out var row))
        {
            if (total > MostRemembered / (1 + (largeRows.Count / 16)))
            {
                largeRows.Clear();
            }

            largeRows[total] = row = [1];
        }

        return row;
    }
}
