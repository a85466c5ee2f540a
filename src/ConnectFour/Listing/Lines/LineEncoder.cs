using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>Writes a walker's batches as lines. Each thread has its own.</summary>
internal abstract unsafe class LineEncoder
{
    public abstract StepCoding Coding { get; }

    /// <summary>
    /// Writes the tails of the walker's batch that the chunk has room for, and at least one, starting with number
    /// <paramref name="first"/>, whose bytes are at <paramref name="from"/>. Returns the number of the next, and moves
    /// <paramref name="from"/> to it.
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
        long longest = (long)walker.PrefixLength + tails.Longest + 1;
        if (longest * (end - first) > chunk.Room)
        {
            end = first + (int)Math.Max(1, chunk.Room / longest);
        }

        byte* start = chunk.Reserve(longest * (end - first));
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
