using System.Buffers.Binary;
using System.Numerics;

namespace ConnectFour.Support;

/// <summary>
/// The SplitMix64 generator of Steele, Lea and Flood, with exact uniform draws. Unlike <see cref="Random"/>, it gives the
/// same numbers on every runtime. Each stream of a seed starts at an unrelated place.
/// </summary>
internal sealed class SeededRandom(ulong seed, ulong stream = 0)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = Scramble(Scramble(seed) + (stream * Increment));

    public static ulong Scramble(ulong value)
    {
        value += Increment;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Uniform in 0 to bound - 1, by rejection.</summary>
    public BigInteger Below(BigInteger bound)
    {
        if (bound.IsOne)
        {
            return 0;
        }

        long bits = (bound - 1).GetBitLength();
        var bytes = new byte[(bits + 63) / 64 * 8];
        int unusedBits = (int)(-bits & 63);
        while (true)
        {
            for (int at = 0; at < bytes.Length; at += 8)
            {
                state += Increment;
                bool isHighestWord = at == bytes.Length - 8;
                BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(at), Scramble(state) >> (isHighestWord ? unusedBits : 0));
            }

            var drawn = new BigInteger(bytes, isUnsigned: true);
            if (drawn < bound)
            {
                return drawn;
            }
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = (int)Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
