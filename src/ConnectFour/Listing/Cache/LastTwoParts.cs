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

    /// <summary>The second part, the last first part, a flip for each number of digits, and one that is only read.</summary>
    private readonly Pinned memory;
    private readonly ulong hidden;
    private readonly int mostDigits;

    public LastTwoParts(int words, ulong hidden, int blockBytes)
    {
        masks = new(words);
        this.hidden = hidden;
        memory = new Pinned(8 * words * (MostDigits + 4));
        mostDigits = Math.Min(MostDigits, BitOperations.Log2((uint)(blockBytes / (2 * TCoder.MostBytes(words)))));
    }

    /// <summary>
    /// Fills a block with the tails for the frame's step and those that follow while only the lowest plateaus change, all
    /// greater than the floor if there is one. The frame is left at the last of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Frame frame, ulong* floor, ref Tails tails)
    {
        int words = masks.Words;
        ulong* last = memory.Words + words;
        ulong* flips = last + words;
        int digits = FindDigits(frame, floor is null ? frame.Bound : floor, last, flips);
        tails.Count = 1 << digits;
        byte* end = words == 1 ? WriteOneWord(frame, flips, tails) : WriteWide(frame, flips, tails);
        tails.ByteCount = (int)(end - tails.Bytes);

        // Neither part is longer than the whole, which is written after the tails only to be measured.
        byte* endOfWhole = TCoder.Write(end, frame.Live, words, hidden, 1, isLast: true);
        tails.Longest = 2 * (int)(endOfWhole - end);
    }

    /// <summary>Keeps the parts in registers, which halves the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* WriteOneWord(Frame frame, ulong* flips, in Tails tails)
    {
        ulong first = *frame.Part & ~hidden;
        ulong second = ((*frame.Live & ~first) | *frame.Twos) & ~hidden;
        byte* to = tails.Bytes;
        ushort* lengths = tails.Lengths;
        int most = tails.Count;
        ulong flip = 0;
        for (int count = 1; count <= most; count++)
        {
            first ^= flip;
            second ^= flip;
            flip = flips[BitOperations.TrailingZeroCount(count) + 1];
            byte* next = TCoder.WriteFirstWord(to, first, 1, 1, isLast: false);
            next = TCoder.WriteFirstWord(next, second, 1, 1, isLast: true);
            lengths[count - 1] = (ushort)(next - to);
            to = next;
        }

        *frame.Part = first | hidden;
        return to;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* WriteWide(Frame frame, ulong* flips, in Tails tails)
    {
        int words = masks.Words;
        ulong* first = frame.Part;
        ulong* second = memory.Words;
        for (int word = 0; word < words; word++)
        {
            second[word] = (frame.Live[word] & ~first[word]) | frame.Twos[word];
        }

        byte* to = tails.Bytes;
        for (int count = 1; ; count++)
        {
            byte* next = TCoder.Write(to, first, words, hidden, 1, isLast: false);
            next = TCoder.Write(next, second, words, hidden, 1, isLast: true);
            Debug.Assert(next - to <= ushort.MaxValue, "Two steps fit in a block.");
            tails.Lengths[count - 1] = (ushort)(next - to);
            to = next;
            if (count == tails.Count)
            {
                return to;
            }

            ulong* flip = flips + ((BitOperations.TrailingZeroCount(count) + 1) * words);
            for (int word = 0; word < words; word++)
            {
                first[word] ^= flip[word];
                second[word] ^= flip[word];
            }
        }
    }

    /// <summary>Counts the lowest plateaus that the part holds; flips[k] is the union of the lowest k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindDigits(Frame frame, ulong* bound, ulong* last, ulong* flips)
    {
        var m = masks;
        int digits = 0;
        m.Copy(last, frame.Part);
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

        return digits;
    }
}
