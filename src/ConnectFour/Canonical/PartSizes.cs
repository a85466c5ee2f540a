using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Canonical;

/// <summary>The numbers of cells in the parts of a staircase. It may be shared between threads.</summary>
/// <remarks>
/// A part's size is the sum of its plateaus' areas. Plateaus are numbered by falling height, so the first k are a staircase,
/// and an area is the difference of two such sizes. Finding all the areas thus costs as much as measuring one part for each
/// plateau. So that a short listing does not pay for them, that many parts are measured first; each of the next as many
/// also measures one of those staircases.
/// </remarks>
internal sealed class PartSizes(Plateaus plateaus)
{
    private readonly int nodes = plateaus.Graph.Count;
    private readonly Lazy<BigInteger[]> sizesOfFirst = new(() => new BigInteger[plateaus.Graph.Count + 1]);
    private long asked;
    private int measured;
    private volatile BigInteger[]? hugeAreas;
    private volatile long[]? areas;

    public BigInteger Of(ReadOnlySpan<ulong> mask)
    {
        if (areas is { } small)
        {
            return Sum(mask, small);
        }

        if (hugeAreas is { } huge)
        {
            return Sum(mask, huge);
        }

        long first = Interlocked.Increment(ref asked) - nodes;
        if (first >= 1 && first <= nodes)
        {
            MeasureFirst((int)first);
        }

        return plateaus.PartOf(mask).Size();
    }

    private static T Sum<T>(ReadOnlySpan<ulong> mask, T[] areas)
        where T : struct, INumber<T>
    {
        var sum = T.Zero;
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong rest = mask[word]; rest != 0; rest &= rest - 1)
            {
                sum += areas[(word << 6) + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return sum;
    }

    private void MeasureFirst(int first)
    {
        var sizes = sizesOfFirst.Value;
        sizes[first] = plateaus.PartOf(Bits.First(nodes, first)).Size();
        if (Interlocked.Increment(ref measured) < nodes)
        {
            return;
        }

        BigInteger[] differences = [.. sizes.Skip(1).Zip(sizes, (larger, smaller) => larger - smaller)];
        if (sizes[^1] <= long.MaxValue)
        {
            areas = Array.ConvertAll(differences, area => (long)area);
        }
        else
        {
            hugeAreas = differences;
        }
    }
}
