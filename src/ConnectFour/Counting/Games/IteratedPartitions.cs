using System.Numerics;
using ConnectFour.Listing;

namespace ConnectFour.Counting;

/// <summary>
/// All games of one size. A game is a partition of the size, with a multiset of lower games for each length that occurs,
/// so each dimension's counts are the Euler transform of the counts one dimension down.
/// </summary>
internal static class IteratedPartitions
{
    private const int MostCountedSize = 1_000_000;

    public static IEnumerable<Game> List(int dimension, int size) => dimension == 1
        ? [Game.Interval(size)]
        : Partitions(size, size).SelectMany(partition =>
            Multisets.Combined(dimension, [.. partition.Select(run => Multisets.OfSize(List(dimension - 1, run.Length), run.Times))]));

    public static BigInteger Count(int dimension, int size, CancellationToken cancellation)
    {
        if (size > MostCountedSize)
        {
            throw new LimitExceededException($"games are counted up to size {MostCountedSize}");
        }

        BigInteger[] counts = [.. Enumerable.Repeat(BigInteger.One, size + 1)];
        for (int reached = 1; reached < dimension; reached++)
        {
            var divisorSums = new BigInteger[size + 1];
            for (int divisor = 1; divisor <= size; divisor++)
            {
                for (int multiple = divisor; multiple <= size; multiple += divisor)
                {
                    divisorSums[multiple] += divisor * counts[divisor];
                }
            }

            for (int total = 1; total <= size; total++)
            {
                cancellation.ThrowIfCancellationRequested();
                counts[total] = Enumerable.Range(1, total).Aggregate(BigInteger.Zero, (sum, last) => sum + (divisorSums[last] * counts[total - last])) / total;
            }
        }

        return counts[size];
    }

    /// <summary>Lexicographically largest first.</summary>
    private static IEnumerable<(int Length, int Times)[]> Partitions(int size, int longest)
    {
        if (size == 0)
        {
            yield return [];
        }

        for (int length = Math.Min(size, longest); length > 0; length--)
        {
            for (int times = size / length; times >= (length == 1 ? size : 1); times--)
            {
                foreach (var rest in Partitions(size - (length * times), length - 1))
                {
                    yield return [(length, times), .. rest];
                }
            }
        }
    }
}
