using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>The number of words in a mask, as a type, so that the loops over one word compile to no loop.</summary>
internal interface IWidth
{
    static abstract int Of(int words);
}

internal readonly struct OneWord : IWidth
{
    public static int Of(int words) => 1;
}

internal readonly struct AnyWidth : IWidth
{
    public static int Of(int words) => words;
}

/// <summary>Operations on pinned masks of one width.</summary>
internal readonly unsafe struct Masks<TWidth>(int words)
    where TWidth : struct, IWidth
{
    public int Words
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TWidth.Of(words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WordOf(int node)
    {
        Debug.Assert(node >= 0 && node >> 6 < Words, "The node lies within a mask.");
        return Words == 1 ? 0 : node >> 6;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(ulong* mask, int node) => ((mask[WordOf(node)] >> node) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(ulong* mask, int node) => mask[WordOf(node)] |= 1UL << node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(ulong* mask)
    {
        for (int word = 0; word < Words; word++)
        {
            mask[word] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(ulong* to, ulong* from)
    {
        for (int word = 0; word < Words; word++)
        {
            to[word] = from[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong* to, ulong* added)
    {
        for (int word = 0; word < Words; word++)
        {
            to[word] |= added[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(ulong* from, ulong* removed)
    {
        for (int word = 0; word < Words; word++)
        {
            from[word] &= ~removed[word];
        }
    }

    /// <summary>The lowest node, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lowest(ulong* mask)
    {
        for (int word = 0; word < Words; word++)
        {
            if (mask[word] != 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(mask[word]);
            }
        }

        return -1;
    }

    /// <summary>The highest node, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Highest(ulong* mask)
    {
        for (int word = Words - 1; word >= 0; word--)
        {
            if (mask[word] != 0)
            {
                return (word << 6) + BitOperations.Log2(mask[word]);
            }
        }

        return -1;
    }

    /// <summary>Compares as numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Exceeds(ulong* left, ulong* right)
    {
        int word = Words - 1;
        while (word > 0 && left[word] == right[word])
        {
            word--;
        }

        return left[word] > right[word];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Same(ulong* left, ulong* right)
    {
        ulong difference = 0;
        for (int word = 0; word < Words; word++)
        {
            difference |= left[word] ^ right[word];
        }

        return difference == 0;
    }
}
