using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// A run of states of a <see cref="GameSweep"/>. Each is the length of its key, its ways in 128 bits, and its key. Ways
/// that need the highest of those bits are kept in a list, and then the bits are a mark and the place in that list.
/// </summary>
internal readonly record struct StatePage(int[] Words, int Start, int End, List<BigInteger> LargeWays)
{
    /// <summary>The words of a state before its key.</summary>
    public const int Header = 5;

    private static UInt128 LargeMark => new(1UL << 63, 0);

    public bool IsEmpty => Start == End;

    /// <summary>The key of the first state.</summary>
    public ReadOnlySpan<int> Key => Words.AsSpan(Start + Header, Words[Start]);

    /// <summary>The ways of the first state.</summary>
    public Natural Ways
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var bits = MemoryMarshal.Read<UInt128>(BytesOfWays);
            return bits < LargeMark ? Natural.OfSmall(bits) : LargeWays[(int)bits];
        }
    }

    /// <summary>The states after the first.</summary>
    public StatePage Rest => new(Words, Start + Header + Words[Start], End, LargeWays);

    private Span<byte> BytesOfWays => MemoryMarshal.AsBytes(Words.AsSpan(Start + 1, Header - 1));

    /// <summary>Makes the first state one with this key and no ways.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<int> key)
    {
        Words[Start] = key.Length;
        MemoryMarshal.Write(BytesOfWays, UInt128.Zero);
        key.CopyTo(Words.AsSpan(Start + Header));
    }

    /// <summary>Adds to the ways of the first state, and returns the bytes that the list has grown by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AddWays(in Natural more)
    {
        var bits = MemoryMarshal.Read<UInt128>(BytesOfWays);
        if (more.TryGetSmall(out var small) && (bits | small | (bits + small)) < LargeMark)
        {
            MemoryMarshal.Write(BytesOfWays, bits + small);
            return 0;
        }

        return AddLargeWays(bits, more.Value);
    }

    private long AddLargeWays(UInt128 bits, BigInteger more)
    {
        const int BytesEach = 64;
        if (bits < LargeMark)
        {
            MemoryMarshal.Write(BytesOfWays, LargeMark | (uint)LargeWays.Count);
            LargeWays.Add(bits + more);
            return BytesEach + LargeWays[^1].GetByteCount();
        }

        var before = LargeWays[(int)bits];
        var after = before + more;
        LargeWays[(int)bits] = after;
        return after.GetByteCount() - before.GetByteCount();
    }
}
