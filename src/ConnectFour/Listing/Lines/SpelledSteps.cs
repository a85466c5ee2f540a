using System.Buffers;
using System.Buffers.Text;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>A step that has been spelled.</summary>
/// <param name="Size">The size of its part, or <see cref="long.MaxValue"/> if that is huge.</param>
/// <param name="Start">Where its text lies in <see cref="SpelledSteps.Texts"/>; never 0, which marks an empty slot.</param>
/// <param name="Length">The bytes of its text.</param>
internal readonly record struct SpelledStep(long Size, int Start, int Length);

/// <summary>
/// The text of each step met lately, in full, with its multiplicity and the separator after it. A record is the step, its
/// <see cref="SpelledStep"/> and its text in a row, so that finding it also fetches it.
/// </summary>
internal sealed unsafe class SpelledSteps(Punctuation punctuation, IPartSpelling spelling, int words, long mostBytes)
{
    private const long MostRepeatedBytes = 1 << 30;
    private const long FirstBytes = 256 << 10;
    private const int FirstSlots = 64;

    private readonly byte[] beforeCount = Encoding.UTF8.GetBytes(punctuation.BeforeCount);
    private readonly byte[] afterCount = Encoding.UTF8.GetBytes(punctuation.AfterCount);
    private readonly byte[] afterPart = Encoding.UTF8.GetBytes(punctuation.AfterPart + punctuation.Between);
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Dictionary<int, BigInteger> hugeSizes = [];
    private readonly int headBytes = (8 * (words + 1)) + sizeof(SpelledStep);
    private (uint Hash, int Start)[] slots = new (uint, int)[FirstSlots];
    private Pinned records = new(1 << 10);
    private int used;
    private int count;
    private long hits;
    private long allowedBytes = Math.Min(mostBytes, FirstBytes);

    public byte* Texts => records.Start;

    /// <summary>What was found before is no longer valid after this.</summary>
    public void ForgetIfFull()
    {
        if (used + (32L * count) <= allowedBytes)
        {
            return;
        }

        // Where parts hardly recur, a table that stays in the processor's cache is the faster one.
        bool hasPaid = hits > count / 8;
        allowedBytes = Math.Min(mostBytes, hasPaid ? 2 * allowedBytes : FirstBytes);
        if (!hasPaid && slots.Length > FirstBytes / 16)
        {
            slots = new (uint, int)[FirstSlots];
        }

        Array.Clear(slots);
        hugeSizes.Clear();
        (hits, used, count) = (0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpelledStep Find(ulong* step)
    {
        ulong mixed = 0;
        for (int word = 0; word <= words; word++)
        {
            mixed = Hashing.Mix(mixed, step[word]);
        }

        uint hash = (uint)(mixed >> 32);
        for (int slot = (int)hash & (slots.Length - 1); slots[slot].Start != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            if (slots[slot].Hash == hash)
            {
                ulong* key = KeyAt(slots[slot].Start);
                ulong difference = 0;
                for (int word = 0; word <= words; word++)
                {
                    difference |= key[word] ^ step[word];
                }

                if (difference == 0)
                {
                    hits++;
                    return *(SpelledStep*)(key + words + 1);
                }
            }
        }

        return Add(step, hash);
    }

    /// <summary>The order of <see cref="PartOrder"/>, from sizes that are already known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ComesBefore(in SpelledStep left, in SpelledStep right) =>
        left.Size != right.Size ? left.Size > right.Size : BreaksTie(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* KeyAt(int start)
    {
        Debug.Assert(start >= headBytes && start <= used, "The step was spelled since the table was last emptied.");
        return (ulong*)(records.Start + start - headBytes);
    }

    private bool BreaksTie(in SpelledStep left, in SpelledStep right)
    {
        if (left.Size == long.MaxValue && hugeSizes[left.Start] != hugeSizes[right.Start])
        {
            return hugeSizes[left.Start] > hugeSizes[right.Start];
        }

        return Bits.Compare(new(KeyAt(left.Start), words), new(KeyAt(right.Start), words)) < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SpelledStep Add(ulong* step, uint hash)
    {
        var size = Spell(new ReadOnlySpan<ulong>(step, words), (long)step[words]);
        long end = ((long)used + headBytes + text.WrittenCount + 7) & ~7;
        if (end > records.Length)
        {
            records = records.GrownTo(end, used);
        }

        var spelled = new SpelledStep(size < long.MaxValue ? (long)size : long.MaxValue, used + headBytes, text.WrittenCount);
        Debug.Assert(spelled.Start + spelled.Length <= records.Length, "The record fits.");
        byte* afterKey = Tails.Copy(records.Start + used, (byte*)step, 8 * (words + 1));
        *(SpelledStep*)afterKey = spelled;
        text.WrittenSpan.CopyTo(new Span<byte>(records.Start + spelled.Start, spelled.Length));
        used = (int)end;
        if (spelled.Size == long.MaxValue)
        {
            hugeSizes[spelled.Start] = size;
        }

        count++;
        if (2 * count > slots.Length)
        {
            var old = slots;
            slots = new (uint, int)[2 * old.Length];
            Array.ForEach(Array.FindAll(old, entry => entry.Start != 0), PutInSlot);
        }

        PutInSlot((hash, spelled.Start));
        return spelled;
    }

    private void PutInSlot((uint Hash, int Start) entry)
    {
        int slot = (int)entry.Hash & (slots.Length - 1);
        while (slots[slot].Start != 0)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        slots[slot] = entry;
    }

    private BigInteger Spell(ReadOnlySpan<ulong> mask, long multiplicity)
    {
        text.ResetWrittenCount();
        if (!punctuation.Repeats && (multiplicity > 1 || !punctuation.OmitsOne))
        {
            text.Write(beforeCount);
            Utf8Formatter.TryFormat(multiplicity, text.GetSpan(20), out int digits);
            text.Advance(digits);
            text.Write(afterCount);
        }

        var size = spelling.Write(mask, text);
        text.Write(afterPart);
        if (punctuation.Repeats)
        {
            Repeat(multiplicity);
        }

        return size;
    }

    private void Repeat(long multiplicity)
    {
        if (multiplicity >= MostRepeatedBytes / text.WrittenCount)
        {
            throw new LimitExceededException("this format repeats each part, and one occurs too often; use jsonl");
        }

        byte[] once = [.. text.WrittenSpan];
        for (long copy = 1; copy < multiplicity; copy++)
        {
            text.Write(once);
        }
    }
}
