using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>
/// When one plateau labeled 2 lies above all other nodes, two parts remain, and each plateau labeled 1 goes to either of
/// them freely. The first parts then fall like a binary counter over those plateaus, with no residual to look at.
/// </summary>
internal sealed unsafe class LastTwoParts<TWidth, TCoder>
    where TWidth : struct, IWidth
    where TCoder : struct, IStepCoder
{
    private const int MostDigits = 8;

    private readonly Masks<TWidth> masks;

    /// <summary>The lengths of the tails, and then their bytes.</summary>
    private readonly Pinned block;

    /// <summary>The second part, the last first part, and then a flip for each number of digits.</summary>
    private readonly Pinned memory;
    private readonly ulong hidden;
    private readonly int mostDigits;
    private Tails tails;

    public LastTwoParts(int words, ulong hidden, int blockBytes)
    {
        masks = new(words);
        this.hidden = hidden;
        block = new Pinned((sizeof(ushort) << MostDigits) + blockBytes + TCoder.MostBytes(words), zeroed: false);
        tails.Lengths = (ushort*)block.Start;
        tails.Bytes = (byte*)(tails.Lengths + (1 << MostDigits));
        memory = new Pinned(8 * words * (MostDigits + 3));
        mostDigits = Math.Min(MostDigits, BitOperations.Log2((uint)(blockBytes / (2 * TCoder.MostBytes(words)))));
    }

    /// <summary>
    /// The tails for the frame's step and those that follow while only the lowest plateaus change, all greater than the
    /// floor if there is one. The frame is left at the last of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref readonly Tails NextTails(Frame frame, ReadOnlySpan<ulong> floor)
    {
        var m = masks;
        int words = m.Words;
        ulong* first = frame.Part;
        ulong* second = memory.Words;
        ulong* last = second + words;
        ulong* flips = last + words;
        int digits = FindDigits(frame, floor, last, flips);
        for (int word = 0; word < words; word++)
        {
            second[word] = (frame.Live[word] & ~first[word]) | frame.Twos[word];
        }

        byte* to = tails.Bytes;
        ushort* lengths = tails.Lengths;
        ulong hiddenBit = hidden;
        for (int count = 1; ; count++)
        {
            byte* next = TCoder.Write(to, first, words, hiddenBit, 1, isLast: false);
            next = TCoder.Write(next, second, words, hiddenBit, 1, isLast: true);
            Debug.Assert(next - to <= ushort.MaxValue, "Two steps fit in a block.");
            lengths[count - 1] = (ushort)(next - to);
            to = next;
            if (count == 1 << digits)
            {
                break;
            }

            ulong* flip = flips + ((BitOperations.TrailingZeroCount(count) + 1) * words);
            for (int word = 0; word < words; word++)
            {
                first[word] ^= flip[word];
                second[word] ^= flip[word];
            }
        }

        tails.Count = 1 << digits;
        tails.ByteCount = (int)(to - tails.Bytes);

        // Neither part is longer than the whole, which is written after the tails only to be measured.
        byte* endOfWhole = TCoder.Write(to, frame.Live, words, hiddenBit, 1, isLast: true);
        Debug.Assert(block.Reaches(endOfWhole), "The digits are so few that the tails fit in a block.");
        tails.Longest = 2 * (int)(endOfWhole - to);
        return ref tails;
    }

    /// <summary>Counts the lowest plateaus that the part holds; flips[k] is the union of the lowest k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindDigits(Frame frame, ReadOnlySpan<ulong> floor, ulong* last, ulong* flips)
    {
        var m = masks;
        int digits = 0;
        m.Copy(last, frame.Part);
        fixed (ulong* pinnedFloor = floor)
        {
            ulong* bound = pinnedFloor is null ? frame.Bound : pinnedFloor;
            for (int word = 0; word < m.Words; word++)
            {
                for (ulong choices = frame.Choices[word]; choices != 0; choices &= choices - 1)
                {
                    int leader = (word << 6) + BitOperations.TrailingZeroCount(choices);
                    ulong* plateau = frame.Closures + (leader * m.Words);
                    m.Remove(last, plateau);
                    if (digits == mostDigits || !m.Has(frame.Part, leader) || !m.Exceeds(last, bound))
                    {
                        return digits;
                    }

                    digits++;
                    ulong* flip = flips + (digits * m.Words);
                    Debug.Assert(memory.Reaches(flip + m.Words), "There is a flip for each digit.");
                    m.Copy(flip, flip - m.Words);
                    m.Add(flip, plateau);
                }
            }
        }

        return digits;
    }
}
