using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Counting;

/// <summary>Makes keys of labelings: the labels side by side, in as many bits each as the largest has. That is often one word.</summary>
internal readonly struct LabelPacking
{
    private readonly int labelBits;

    /// <param name="largest">No labeling has a larger label, or another length.</param>
    public LabelPacking(long[] largest)
    {
        labelBits = 1 + BitOperations.Log2((ulong)largest.DefaultIfEmpty().Max());
        int labelsInWord = 64 / labelBits;
        Words = (largest.Length + labelsInWord - 1) / labelsInWord;
    }

    /// <summary>The length of a key.</summary>
    public int Words { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Pack(ReadOnlySpan<long> labeling, Span<ulong> room)
    {
        ulong packed = 0;
        int word = 0;
        int shift = 0;
        int bits = labelBits;
        foreach (long label in labeling)
        {
            if (shift + bits > 64)
            {
                room[word++] = packed;
                packed = 0;
                shift = 0;
            }

            packed |= (ulong)label << shift;
            shift += bits;
        }

        if (word < Words)
        {
            room[word] = packed;
        }

        return room[..Words];
    }

    public void Unpack(ReadOnlySpan<ulong> key, Span<long> labeling)
    {
        long lowBits = long.MaxValue >> (63 - labelBits);
        int word = 0;
        int shift = 0;
        for (int slot = 0; slot < labeling.Length; slot++)
        {
            if (shift + labelBits > 64)
            {
                word++;
                shift = 0;
            }

            labeling[slot] = (long)(key[word] >> shift) & lowBits;
            shift += labelBits;
        }
    }
}
