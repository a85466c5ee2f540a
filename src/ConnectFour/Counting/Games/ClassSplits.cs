using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Equal things that each go one of several ways are equal afterwards only if they went the same way. These are the
/// sizes of the classes that they can fall into, each with the number of multisets of ways that give it. Not thread-safe.
/// </summary>
internal sealed class ClassSplits(MemoryMeter meter, Effort effort)
{
    private const int BytesEach = 120;

    private readonly Dictionary<(int Things, BigInteger Ways), List<(int[] Sizes, Natural Count)>> known = [];

    public List<(int[] Sizes, Natural Count)> Of(int things, BigInteger ways)
    {
        if (!known.TryGetValue((things, ways), out var splits))
        {
            splits = [];
            meter.Charge(2 * BytesEach);
            Collect(splits, [], things, things, ways, 1);
            known.Add((things, ways), splits);
        }

        return splits;
    }

    /// <summary>Each call takes all the classes of one size, so the depth is below the root of twice the things.</summary>
    private void Collect(List<(int[], Natural)> splits, int[] sizes, int left, int largest, BigInteger unused, BigInteger count)
    {
        effort.Spend(BytesEach);
        if (left == 0)
        {
            meter.Charge(BytesEach + (4 * sizes.Length) + count.GetByteCount());
            splits.Add((sizes, count));
            return;
        }

        for (int size = Math.Min(largest, left); size > 0 && size * unused >= left; size--)
        {
            for (int classes = 1; classes * size <= left && classes <= unused; classes++)
            {
                int[] longer = [.. sizes, .. Enumerable.Repeat(size, classes)];
                Collect(splits, longer, left - (classes * size), size - 1, unused - classes, count * Binomials.Of(unused, classes));
            }
        }
    }
}
