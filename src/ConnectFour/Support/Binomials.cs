using System.Numerics;

namespace ConnectFour.Support;

/// <summary>Binomial coefficients, remembered as they are asked for. Not thread-safe.</summary>
internal sealed class Binomials
{
    /// <summary>So many rows of Pascal's triangle fit in 64 bits.</summary>
    public const int SmallRows = 64;

    private const int MostRemembered = 1 << 12;

    private static readonly ulong[] Triangle = PascalsTriangle();

    private readonly Dictionary<long, List<Natural>> largeRows = [];

    public static BigInteger Of(BigInteger total, long chosen)
    {
        if (chosen < 0 || chosen > total)
        {
            return 0;
        }

        BigInteger value = 1;
        long factors = (long)BigInteger.Min(chosen, total - chosen);
        for (long done = 0; done < factors; done++)
        {
            value = value * (total - done) / (done + 1);
        }

        return value;
    }

    public static ulong Small(int total, int chosen) => Triangle[(total * SmallRows) + chosen];

    public Natural Get(long total, long chosen)
    {
        chosen = Math.Min(chosen, total - chosen);
        if (chosen <= 1)
        {
            return chosen == 0 ? 1 : (ulong)total;
        }

        if (total < SmallRows)
        {
            return Small((int)total, (int)chosen);
        }

        var row = LargeRow(total);
        while (row.Count <= chosen)
        {
            row.Add((row[^1] * (ulong)(total - row.Count + 1)).DividedBy(row.Count));
        }

        return row[(int)chosen];
    }

    private static ulong[] PascalsTriangle()
    {
        var triangle = new ulong[SmallRows * SmallRows];
        triangle[0] = 1;
        for (int row = SmallRows; row < triangle.Length; row += SmallRows)
        {
            triangle[row] = 1;
            for (int at = row + 1; at < row + SmallRows; at++)
            {
                triangle[at] = triangle[at - SmallRows] + triangle[at - SmallRows - 1];
            }
        }

        return triangle;
    }

    private List<Natural> LargeRow(long total)
    {
        if (!largeRows.TryGetValue(total, out var row))
        {
            if (total > MostRemembered / (1 + (largeRows.Count / 16)))
            {
                largeRows.Clear();
            }

            row = [1];
            largeRows[total] = row;
        }

        return row;
    }
}
