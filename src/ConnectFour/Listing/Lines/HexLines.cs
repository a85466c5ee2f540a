using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>The lines of the bits format, which the walker has already spelled.</summary>
internal sealed unsafe class HexLines : LineEncoder
{
    public override StepCoding Coding => StepCoding.Hexadecimal;

    /// <summary>A mask as <see cref="HexCoder"/> spells it, for results that do not come from a walker.</summary>
    public static string TextOf(ulong[] mask) => string.Concat(mask.Reverse().Select(word => $"{word:x16}")).TrimStart('0');

    public static string TextOf(Step step) => step.Multiplicity == 1 ? TextOf(step.Mask) : $"{TextOf(step.Mask)}*{step.Multiplicity}";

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
