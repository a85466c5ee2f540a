using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ConnectFour.Support;

/// <summary>A fast 64-bit hash for in-memory tables. Unlike <see cref="HashCode"/>, it is the same in every run.</summary>
internal static class Hashing
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, ulong word)
    {
        hash = (hash ^ word) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 29);
    }

    /// <summary>Two chains, so that the processor can work on both at once.</summary>
    public static ulong Of(ReadOnlySpan<ulong> words)
    {
        ulong even = (ulong)words.Length;
        ulong odd = int.IsOddInteger(words.Length) ? Mix(0, words[^1]) : 0;
        for (int at = 1; at < words.Length; at += 2)
        {
            even = Mix(even, words[at - 1]);
            odd = Mix(odd, words[at]);
        }

        return Mix(Mix(Mix(even, 0), odd), 0);
    }

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        ulong hash = (ulong)bytes.Length;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            hash = Mix(hash, word);
        }

        ulong rest = 0;
        foreach (byte item in bytes[(bytes.Length & ~7)..])
        {
            rest = (rest << 8) | item;
        }

        return Mix(Mix(hash, rest), 0);
    }
}
