using System.Buffers.Binary;
using static System.Numerics.BitOperations;

namespace ConnectFour.Formats.Jobs;

/// <summary>
/// SHA-256, as FIPS 180-4 defines it. On Linux .NET's own loads OpenSSL, and aborts the process where that is missing.
/// The digests only tell one job from another, and guard no secret.
/// </summary>
internal static class Sha256
{
    private const int BlockBytes = 64, Rounds = 64, StateWords = 8;

    private static readonly int[] Primes = [.. Enumerable.Range(2, 1000).Where(IsPrime).Take(Rounds)];
    private static readonly uint[] RoundConstants = Array.ConvertAll(Primes, prime => FractionBits(Math.Cbrt(prime)));

    public static byte[] Of(ReadOnlySpan<byte> bytes)
    {
        uint[] state = Array.ConvertAll(Primes[..StateWords], prime => FractionBits(Math.Sqrt(prime)));
        int whole = bytes.Length - (bytes.Length % BlockBytes);
        Absorb(state, bytes[..whole]);
        Absorb(state, Padded(bytes[whole..], bytes.Length));
        byte[] digest = new byte[sizeof(uint) * StateWords];
        for (int word = 0; word < StateWords; word++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(sizeof(uint) * word), state[word]);
        }

        return digest;
    }

    private static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(divisor => number % divisor != 0);

    private static uint FractionBits(double root) => (uint)(root % 1 * (1L << 32));

    /// <summary>The rest of the message, a set bit, zeros, and the message's number of bits.</summary>
    private static byte[] Padded(ReadOnlySpan<byte> rest, long length)
    {
        byte[] blocks = new byte[rest.Length + sizeof(long) < BlockBytes ? BlockBytes : 2 * BlockBytes];
        rest.CopyTo(blocks);
        blocks[rest.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(blocks.AsSpan(^sizeof(long)), 8 * length);
        return blocks;
    }

    private static void Absorb(uint[] state, ReadOnlySpan<byte> blocks)
    {
        uint[] schedule = new uint[Rounds];
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            Expand(blocks, schedule);
            Compress(state, schedule);
        }
    }

    private static void Expand(ReadOnlySpan<byte> block, uint[] schedule)
    {
        for (int round = 0; round < 16; round++)
        {
            schedule[round] = BinaryPrimitives.ReadUInt32BigEndian(block[(sizeof(uint) * round)..]);
        }

        for (int round = 16; round < Rounds; round++)
        {
            uint far = schedule[round - 15];
            uint near = schedule[round - 2];
            uint farMix = RotateRight(far, 7) ^ RotateRight(far, 18) ^ (far >> 3);
            uint nearMix = RotateRight(near, 17) ^ RotateRight(near, 19) ^ (near >> 10);
            schedule[round] = schedule[round - 16] + farMix + schedule[round - 7] + nearMix;
        }
    }

    /// <summary>The eight letters are the standard's.</summary>
    private static void Compress(uint[] state, uint[] schedule)
    {
        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (int round = 0; round < Rounds; round++)
        {
            uint choice = (e & f) ^ (~e & g);
            uint majority = (a & b) ^ (a & c) ^ (b & c);
            uint first = h + (RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25)) + choice;
            first += RoundConstants[round] + schedule[round];
            uint second = (RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22)) + majority;
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        ReadOnlySpan<uint> mixed = [a, b, c, d, e, f, g, h];
        for (int word = 0; word < StateWords; word++)
        {
            state[word] += mixed[word];
        }
    }
}
