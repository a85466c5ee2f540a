using System.Buffers;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>A step that has been spelled: the size of its part, or <see cref="long.MaxValue"/> if that is huge, and where its text lies.</summary>
internal readonly record struct SpelledStep(long Size, int Start, int Length);

/// <summary>
/// The text of each step met lately, in full, with its multiplicity and the separator after it. A record is the step, its
/// <see cref="SpelledStep"/> and its text in a row, so that finding it also fetches it.
/// </summary>
internal sealed unsafe class SpelledSteps(LineSyntax syntax, PartNotation notation, int words, long mostBytes)
{
    private const long MostRepeatedBytes = 1 << 30;
    private const long FirstBytes = 256 << 10;

    private readonly byte[] beforeCount = Encoding.UTF8.GetBytes(syntax.BeforeCount);
    private readonly byte[] afterCount = Encoding.UTF8.GetBytes(syntax.AfterCount);
    private readonly byte[] afterPart = Encoding.UTF8.GetBytes(syntax.AfterPart + syntax.Between);
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Dictionary<int, BigInteger> hugeSizes = [];
    private readonly int headBytes = (8 * (words + 1)) + sizeof(SpelledStep);
    private (uint Hash, int Start)[] slots = new (uint, int)[64];
    private Pinned records = new(1 << 10);
    private int used;
    private int count;
    private long found;
    private long allowedBytes = Math.Min(mostBytes, FirstBytes);

    public byte* Texts => records.Start;

    /// <summary>What was found before is no longer valid after this.</summary>
    public void ForgetIfFull()
    {
        if (used + (32L * count) > allowedBytes)
        {
            // Where parts hardly recur, a table that stays in the processor's cache is the faster one.
            bool paid = found > count / 8;
            allowedBytes = Math.Min(mostBytes, paid ? 2 * allowedBytes : FirstBytes);
            slots = paid || slots.Length <= FirstBytes / 16 ? slots : new (uint, int)[64];
            Array.Clear(slots);
            hugeSizes.Clear();
            found = used = count = 0;
        }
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
                    found++;
                    return *(SpelledStep*)(key + words + 1);
                }
            }
        }

        return Add(step, hash);
    }

    /// <summary>Larger parts come first, and those of one size by rising mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ComesBefore(in SpelledStep left, in SpelledStep right) => left.Size != right.Size ? left.Size > right.Size : BreaksTie(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* KeyAt(int start) => (ulong*)(records.Start + start - headBytes);

    private bool BreaksTie(in SpelledStep left, in SpelledStep right) => left.Size == long.MaxValue && hugeSizes[left.Start] != hugeSizes[right.Start]
        ? hugeSizes[left.Start] > hugeSizes[right.Start]
        : Bits.Compare(new(KeyAt(left.Start), words), new(KeyAt(right.Start), words)) < 0;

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
        *(SpelledStep*)Tails.Copy(records.Start + used, (byte*)step, 8 * (words + 1)) = spelled;
        text.WrittenSpan.CopyTo(new Span<byte>(records.Start + spelled.Start, spelled.Length));
        used = (int)end;
        if (spelled.Size == long.MaxValue)
        {
            hugeSizes[spelled.Start] = size;
        }

        if (2 * ++count > slots.Length)
        {
            var old = slots;
            slots = new (uint, int)[2 * old.Length];
            Array.ForEach(Array.FindAll(old, entry => entry.Start != 0), Place);
        }

        Place((hash, spelled.Start));
        return spelled;
    }

    private void Place((uint Hash, int Start) entry)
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
        if (!syntax.Repeats && (multiplicity > 1 || !syntax.OmitsOne))
        {
            text.Write(beforeCount);
            Utf8Formatter.TryFormat(multiplicity, text.GetSpan(20), out int digits);
            text.Advance(digits);
            text.Write(afterCount);
        }

        var size = notation.Write(mask, text);
        text.Write(afterPart);
        if (syntax.Repeats)
        {
            byte[] once = multiplicity < MostRepeatedBytes / text.WrittenCount ? [.. text.WrittenSpan] : throw new LimitExceededException("this format repeats each part, and one occurs too often; use jsonl");
            for (long copy = 1; copy < multiplicity; copy++)
            {
                text.Write(once);
            }
        }

        return size;
    }
}
