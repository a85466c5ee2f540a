using System.Numerics;

namespace ConnectFour.Support;

/// <summary>Sets of canonical nodes as masks: node i is bit i % 64 of word i / 64.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => Math.Max(1, (count + 63) >> 6);

    public static bool Has(ReadOnlySpan<ulong> mask, int node) => ((mask[node >> 6] >> node) & 1) != 0;

    public static void Set(Span<ulong> mask, int node) => mask[node >> 6] |= 1UL << node;

    public static void Clear(Span<ulong> mask, int node) => mask[node >> 6] &= ~(1UL << node);

    public static bool IsEmpty(ReadOnlySpan<ulong> mask) => !mask.ContainsAnyExcept(0UL);

    public static ulong[] Of(int count, IEnumerable<int> nodes)
    {
        var mask = new ulong[WordsFor(count)];
        foreach (int node in nodes)
        {
            Set(mask, node);
        }

        return mask;
    }

    /// <summary>The nodes 0 to <paramref name="nodes"/> - 1, in a mask with room for <paramref name="count"/>.</summary>
    public static ulong[] First(int count, int nodes) => Of(count, Enumerable.Range(0, nodes));

    public static IEnumerable<int> Members(ulong[] mask)
    {
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong rest = mask[word]; rest != 0; rest &= rest - 1)
            {
                yield return (word << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    /// <summary>The highest node, or -1. One beyond the range of nodes is <see cref="int.MaxValue"/>.</summary>
    public static int Highest(ReadOnlySpan<ulong> mask)
    {
        int word = mask.LastIndexOfAnyExcept(0UL);
        return word < 0 ? -1 : int.CreateSaturating(((long)word << 6) + BitOperations.Log2(mask[word]));
    }

    /// <summary>Compares masks of one length as numbers.</summary>
    public static int Compare(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        for (int word = left.Length - 1; word >= 0; word--)
        {
            if (left[word] != right[word])
            {
                return left[word] < right[word] ? -1 : 1;
            }
        }

        return 0;
    }

    /// <summary>The highest node in just one of the masks, or -1.</summary>
    public static int HighestDifference(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        for (int word = left.Length - 1; word >= 0; word--)
        {
            if (left[word] != right[word])
            {
                return (word << 6) + BitOperations.Log2(left[word] ^ right[word]);
            }
        }

        return -1;
    }
}
