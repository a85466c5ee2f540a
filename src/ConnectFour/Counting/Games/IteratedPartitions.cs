using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>
/// Counts all games of one size. A game is a multiset of games one dimension down, so each dimension's counts are the
/// Euler transform of the last one's.
/// </summary>
internal static class IteratedPartitions
{
    private const int MostCountedSize = 1_000_000;

    public static BigInteger Count(int dimension, int size, CancellationToken cancellation)
    {
        if (size > MostCountedSize)
        {
            throw new LimitExceededException($"games are counted up to size {MostCountedSize}");
        }

        if (size <= 1)
        {
            return 1;
        }

        BigInteger[] counts = [.. Enumerable.Repeat(BigInteger.One, size + 1)];
        for (int reached = 1; reached < dimension; reached++)
        {
            EulerTransform(counts, cancellation);
        }

        return counts[size];
    }

    /// <summary>Turns the numbers of things of each size into the numbers of their multisets of each total size.</summary>
    private static void EulerTransform(BigInteger[] counts, CancellationToken cancellation)
    {
        var divisorSums = new BigInteger[counts.Length];
        for (int divisor = 1; divisor < counts.Length; divisor++)
        {
            var weight = divisor * counts[divisor];
            for (int multiple = divisor; multiple < counts.Length; multiple += divisor)
            {
                divisorSums[multiple] += weight;
            }
        }

        for (int total = 1; total < counts.Length; total++)
        {
            cancellation.ThrowIfCancellationRequested();
            BigInteger sum = 0;
            for (int last = 1; last <= total; last++)
            {
                sum += divisorSums[last] * counts[total - last];
            }

            counts[total] = sum / total;
        }
    }
}
