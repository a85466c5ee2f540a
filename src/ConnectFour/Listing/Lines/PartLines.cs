using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Writes decompositions as lines of text, with their parts in the order of <see cref="PartOrder"/>.</summary>
internal sealed unsafe class PartLines(Punctuation punctuation, IPartSpelling spelling, int words, long cacheBytes) : LineEncoder
{
    private readonly byte[] open = Encoding.UTF8.GetBytes(punctuation.Open);
    private readonly byte[] nothing = Encoding.UTF8.GetBytes(punctuation.Nothing);
    private readonly byte[] close = Encoding.UTF8.GetBytes(punctuation.Close + "\n");
    private readonly int separatorLength = Encoding.UTF8.GetByteCount(punctuation.Between);
    private readonly SpelledSteps spelled = new(punctuation, spelling, words, cacheBytes);
    private SpelledStep[] prefix = [];
    private SpelledStep[] line = [];
    private Chunk? loneLine;

    public override StepCoding Coding => StepCoding.Binary;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Write(Walker walker, int first, ref byte* from, Chunk chunk)
    {
        spelled.ForgetIfFull();
        int prefixCount = Insert(walker.Prefix, walker.PrefixLength, ref prefix, 0);
        if (line.Length < prefixCount)
        {
            line = new SpelledStep[2 * prefixCount];
        }

        int next = first;
        do
        {
            int length = walker.Tails.Lengths[next];
            prefix.AsSpan(0, prefixCount).CopyTo(line);
            int count = Insert(from, length, ref line, prefixCount);
            WriteLine(count, chunk);
            from += length;
            next++;
        }
        while (next < walker.Tails.Count && chunk.Room > 0);
        return next;
    }

    /// <summary>The line, without its end, of a decomposition that does not come from a walker. Its masks are distinct.</summary>
    public string TextOf(IEnumerable<Step> steps)
    {
        var encodedSteps = steps.SelectMany(step => step.Mask.Append((ulong)step.Multiplicity));
        ulong[] padded = [.. encodedSteps, .. new ulong[Pinned.Slack / sizeof(ulong)]];
        loneLine ??= new Chunk(1 << 10);
        loneLine.Clear();
        spelled.ForgetIfFull();
        fixed (ulong* start = padded)
        {
            int count = Insert((byte*)start, (sizeof(ulong) * padded.Length) - Pinned.Slack, ref line, 0);
            WriteLine(count, loneLine);
        }

        string text = Encoding.UTF8.GetString(loneLine.Bytes[..^1]);
        GC.KeepAlive(loneLine);
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* Append(byte* to, byte[] bytes)
    {
        foreach (byte item in bytes)
        {
            *to++ = item;
        }

        return to;
    }

    /// <summary>Sorts encoded steps in among the first so many, and returns the new number of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Insert(byte* encoded, int length, ref SpelledStep[] sorted, int count)
    {
        Debug.Assert(length % BinaryCoder.MostBytes(words) == 0, "The steps have masks of this encoder's width.");
        for (ulong* step = (ulong*)encoded; step < encoded + length; step += words + 1)
        {
            var found = spelled.Find(step);
            if (count == sorted.Length)
            {
                Array.Resize(ref sorted, (2 * count) + 8);
            }

            int place = count;
            for (; place > 0 && spelled.ComesBefore(found, sorted[place - 1]); place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = found;
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLine(int count, Chunk chunk)
    {
        var steps = line.AsSpan(0, count);
        long mostBytes = open.Length + nothing.Length + close.Length;
        foreach (ref readonly var step in steps)
        {
            mostBytes += step.Length;
        }

        byte* start = chunk.Reserve(mostBytes);
        byte* texts = spelled.Texts;
        byte* to = Append(start, open);
        foreach (ref readonly var step in steps)
        {
            to = Tails.Copy(to, texts + step.Start, step.Length);
        }

        // Each step's text ends in the separator, which the last one does not need.
        to = count > 0 ? to - separatorLength : Append(to, nothing);
        to = Append(to, close);
        Debug.Assert(to - start <= mostBytes, "The line fits in what was reserved.");
        chunk.Commit(to, 1);
    }
}
