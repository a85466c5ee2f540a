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
    private readonly Pinned lines;
    private readonly Pinned memory;
    private readonly ulong hidden;
    private readonly int mostDigits;
    private Tails tails;

    public LastTwoParts(int words, ulong hidden, int blockBytes)
    {
        masks = new(words);
        this.hidden = hidden;
        lines = new Pinned((sizeof(ushort) << MostDigits) + blockBytes + TCoder.MostBytes(words), zeroed: false);
        tails.Lengths = (ushort*)lines.Start;
        tails.Bytes = (byte*)(tails.Lengths + (1 << MostDigits));
        memory = new Pinned(8 * words * (MostDigits + 3));
        mostDigits = Math.Min(MostDigits, BitOperations.Log2((uint)(blockBytes / (2 * TCoder.MostBytes(words)))));
    }

    /// <summary>
    /// The tails for the frame's step and those that follow while only the lowest plateaus change, all greater than the
    /// floor if there is one. The frame is left at the last of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref readonly Tails Run(Frame frame, ReadOnlySpan<ulong> floor)
    {
        var m = masks;
        int words = m.Words;
        ulong* first = frame.Part, second = memory.Words, last = second + words, flips = last + words;
        int digits = FindDigits(frame, floor, last, flips);
        for (int word = 0; word < words; word++)
        {
            second[word] = (frame.Live[word] & ~first[word]) | frame.Twos[word];
        }

        byte* to = tails.Bytes;
        ushort* lengths = tails.Lengths;
        ulong hiddenBit = hidden;
        for (int line = 1; ; line++)
        {
            byte* next = TCoder.Write(TCoder.Write(to, first, words, hiddenBit, 1, isLast: false), second, words, hiddenBit, 1, isLast: true);
            lengths[line - 1] = (ushort)(next - to);
            to = next;
            if (line == 1 << digits)
            {
                break;
            }

            ulong* flip = flips + ((BitOperations.TrailingZeroCount(line) + 1) * words);
            for (int word = 0; word < words; word++)
            {
                first[word] ^= flip[word];
                second[word] ^= flip[word];
            }
        }

        tails.Count = 1 << digits;
        tails.ByteCount = (int)(to - tails.Bytes);

        // Neither part is longer than the whole.
        tails.Longest = 2 * (int)(TCoder.Write(to, frame.Live, words, hiddenBit, 1, isLast: true) - to);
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
            for (int word = 0; word < m.Words; word++)
            {
                for (ulong choices = frame.Choices[word]; choices != 0; choices &= choices - 1)
                {
                    int leader = (word << 6) + BitOperations.TrailingZeroCount(choices);
                    ulong* plateau = frame.Closures + (leader * m.Words);
                    m.Remove(last, plateau);
                    if (digits == mostDigits || !m.Has(frame.Part, leader) || !m.Exceeds(last, pinnedFloor is null ? frame.Bound : pinnedFloor))
                    {
                        return digits;
                    }

                    m.Copy(flips + ((digits + 1) * m.Words), flips + (digits * m.Words));
                    m.Add(flips + (++digits * m.Words), plateau);
                }
            }
        }

        return digits;
    }
}
