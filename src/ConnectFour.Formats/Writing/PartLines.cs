using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes decompositions as lines, the largest part first.</summary>
internal sealed unsafe class PartLines(LineSyntax syntax, PartNotation notation, int words, long cacheBytes) : LineEncoder
{
    private readonly byte[] open = Encoding.UTF8.GetBytes(syntax.Open);
    private readonly byte[] nothing = Encoding.UTF8.GetBytes(syntax.Nothing);
    private readonly byte[] close = Encoding.UTF8.GetBytes(syntax.Close + "\n");
    private readonly int separatorLength = Encoding.UTF8.GetByteCount(syntax.Between);
    private readonly SpelledSteps spelled = new(syntax, notation, words, cacheBytes);
    private SpelledStep[] prefix = [];
    private SpelledStep[] line = [];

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
            int length = walker.Tails.Lengths[next++];
            prefix.AsSpan(0, prefixCount).CopyTo(line);
            WriteLine(Insert(from, length, ref line, prefixCount), chunk);
            from += length;
        }
        while (next < walker.Tails.Count && chunk.Room > 0);
        return next;
    }

    public void Write(IEnumerable<Step> parts, Chunk chunk)
    {
        ulong[] steps = [.. parts.SelectMany(part => part.Mask.Append((ulong)part.Multiplicity)), .. new ulong[Pinned.Slack / 8]];
        spelled.ForgetIfFull();
        fixed (ulong* start = steps)
        {
            WriteLine(Insert((byte*)start, (8 * steps.Length) - Pinned.Slack, ref line, 0), chunk);
        }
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
        for (ulong* step = (ulong*)encoded; step < encoded + length; step += words + 1)
        {
            var found = spelled.Find(step);
            if (count == sorted.Length)
            {
                Array.Resize(ref sorted, (2 * count) + 8);
            }

            int place = count++;
            for (; place > 0 && spelled.ComesBefore(found, sorted[place - 1]); place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = found;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLine(int count, Chunk chunk)
    {
        var parts = line.AsSpan(0, count);
        long length = open.Length + nothing.Length + close.Length;
        foreach (ref readonly var part in parts)
        {
            length += part.Length;
        }

        byte* to = Append(chunk.Reserve(length), open), texts = spelled.Texts;
        foreach (ref readonly var part in parts)
        {
            to = Tails.Copy(to, texts + part.Start, part.Length);
        }

        chunk.Commit(Append(count > 0 ? to - separatorLength : Append(to, nothing), close), 1);
    }
}
