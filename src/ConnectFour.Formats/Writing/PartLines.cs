using System.Buffers;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes decompositions as lines, the largest part first. Each part is spelled once and then copied.</summary>
internal sealed unsafe class PartLines(LineSyntax syntax, PartNotation notation, int words, long cacheBytes) : LineEncoder
{
    private const int BytesPerEntry = 64;
    private const long MostRepeatedBytes = 1 << 30;

    private readonly byte[] open = Encoding.UTF8.GetBytes(syntax.Open);
    private readonly byte[] between = Encoding.UTF8.GetBytes(syntax.Between);
    private readonly byte[] close = Encoding.UTF8.GetBytes(syntax.Close + "\n");
    private readonly byte[] beforeCount = Encoding.UTF8.GetBytes(syntax.BeforeCount);
    private readonly byte[] afterCount = Encoding.UTF8.GetBytes(syntax.AfterCount);
    private readonly byte[] afterPart = Encoding.UTF8.GetBytes(syntax.AfterPart + syntax.Between);

    /// <summary>Each step that was met, spelled in full with its multiplicity and the separator after it.</summary>
    private readonly ArrayBufferWriter<byte> texts = new();
    private readonly Dictionary<int, BigInteger> hugeSizes = [];
    private readonly KeyTable<ulong> steps = new();
    private Entry[] entries = [];
    private Entry[] prefix = [];
    private Entry[] line = [];

    public override StepCoding Coding => StepCoding.Binary;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Write(Walker walker, int first, ref byte* from, Chunk chunk)
    {
        ForgetIfFull();
        int prefixCount = Insert(new ReadOnlySpan<ulong>(walker.Prefix, walker.PrefixLength >> 3), ref prefix, 0);
        if (line.Length < prefixCount)
        {
            line = new Entry[2 * prefixCount];
        }

        int next = first;
        do
        {
            int length = walker.Tails.Lengths[next++];
            prefix.AsSpan(0, prefixCount).CopyTo(line);
            WriteLine(Insert(new ReadOnlySpan<ulong>(from, length >> 3), ref line, prefixCount), chunk);
            from += length;
        }
        while (next < walker.Tails.Count && chunk.Room > -(1 << 20));
        return next;
    }

    public void Write(IEnumerable<(ulong[] Mask, long Multiplicity)> parts, Chunk chunk)
    {
        ForgetIfFull();
        WriteLine(Insert([.. parts.SelectMany(part => part.Mask.Append((ulong)part.Multiplicity))], ref line, 0), chunk);
    }

    private void ForgetIfFull()
    {
        if (texts.WrittenCount + ((long)steps.Count * (BytesPerEntry + (8 * words))) > cacheBytes)
        {
            steps.Clear();
            texts.ResetWrittenCount();
            hugeSizes.Clear();
        }
    }

    /// <summary>Sorts the steps in among the entries, and returns the new number of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Insert(ReadOnlySpan<ulong> encoded, ref Entry[] sorted, int count)
    {
        for (; !encoded.IsEmpty; encoded = encoded[(words + 1)..])
        {
            int id = steps.Intern(encoded[..(words + 1)], out bool added);
            var entry = added ? Spell(id) : entries[id];
            if (count == sorted.Length)
            {
                Array.Resize(ref sorted, (2 * count) + 8);
            }

            int place = count++;
            for (; place > 0 && ComesBefore(entry, sorted[place - 1]); place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = entry;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ComesBefore(in Entry left, in Entry right) => left.Size != right.Size ? left.Size > right.Size : BreaksTie(left, right);

    private bool BreaksTie(in Entry left, in Entry right) => left.Size == long.MaxValue && hugeSizes[left.Id] != hugeSizes[right.Id]
        ? hugeSizes[left.Id] > hugeSizes[right.Id]
        : Bits.Compare(steps[left.Id][..words], steps[right.Id][..words]) < 0;

    private Entry Spell(int id)
    {
        var step = steps[id];
        long multiplicity = (long)step[words];
        int start = texts.WrittenCount;
        if (!syntax.Repeats && (multiplicity > 1 || !syntax.OmitsOne))
        {
            texts.Write(beforeCount);
            Utf8Formatter.TryFormat(multiplicity, texts.GetSpan(20), out int digits);
            texts.Advance(digits);
            texts.Write(afterCount);
        }

        var size = notation.Write(step[..words], texts);
        texts.Write(afterPart);
        if (syntax.Repeats)
        {
            byte[] once = [.. texts.WrittenSpan[start..]];
            for (long copy = multiplicity < MostRepeatedBytes / once.Length ? 1 : throw new LimitExceededException("this format repeats each part, and one occurs too often; use jsonl"); copy < multiplicity; copy++)
            {
                texts.Write(once);
            }
        }

        if (size >= long.MaxValue)
        {
            hugeSizes[id] = size;
        }

        if (id == entries.Length)
        {
            Array.Resize(ref entries, (2 * id) + 8);
        }

        // Lines are copied in whole vectors, which may read past the last text.
        texts.GetSpan(Pinned.Slack);
        return entries[id] = new Entry(size >= long.MaxValue ? long.MaxValue : (long)size, id, start, texts.WrittenCount - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLine(int count, Chunk chunk)
    {
        var parts = line.AsSpan(0, count);
        long length = open.Length + close.Length + (3 * syntax.Nothing.Length);
        foreach (ref readonly var part in parts)
        {
            length += part.Length;
        }

        byte* to = Append(chunk.Reserve(length), open);
        fixed (byte* all = texts.WrittenSpan)
        {
            foreach (ref readonly var part in parts)
            {
                to = Tails.Copy(to, all + part.Start, part.Length);
            }
        }

        chunk.Commit(Append(count > 0 ? to - between.Length : Append(to, Encoding.UTF8.GetBytes(syntax.Nothing)), close), 1);

        static byte* Append(byte* to, byte[] bytes)
        {
            foreach (byte item in bytes)
            {
                *to++ = item;
            }

            return to;
        }
    }

    private readonly record struct Entry(long Size, int Id, int Start, int Length);
}
