using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>Writes a walker's batches as lines. Each thread has its own.</summary>
internal abstract unsafe class LineEncoder
{
    /// <summary>A batch is split only if it overfills the chunk by more than this.</summary>
    public const int MostOverflow = 1 << 20;

    public abstract StepCoding Coding { get; }

    /// <summary>
    /// Writes at least one tail of the walker's batch, starting with number <paramref name="first"/>, whose bytes are at
    /// <paramref name="from"/>. Returns the number of the next, and moves <paramref name="from"/> to it.
    /// </summary>
    public abstract int Write(Walker walker, int first, ref byte* from, Chunk chunk);
}

/// <summary>The lines of the bits format, which the walker has already spelled.</summary>
internal sealed unsafe class HexLines : LineEncoder
{
    public override StepCoding Coding => StepCoding.Hexadecimal;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Write(Walker walker, int first, ref byte* from, Chunk chunk)
    {
        ref Tails tails = ref walker.Tails;
        int end = tails.Count;
        if ((long)walker.PrefixLength * end > MostOverflow)
        {
            end = Math.Min(end, first + 1 + (MostOverflow / walker.PrefixLength));
        }

        byte* start = chunk.Reserve(((long)walker.PrefixLength * (end - first)) + tails.ByteCount + 1);
        byte* to = tails.WriteAfter(start, walker.Prefix, walker.PrefixLength, ref from, first, end);
        if (to == start)
        {
            // The empty decomposition has no step to end its line.
            *to++ = (byte)'\n';
        }

        chunk.Commit(to, end - first);
        return end;
    }
}
