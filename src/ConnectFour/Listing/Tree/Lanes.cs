using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ConnectFour.Listing;

/// <summary>How residual labels are stored and worked on, 64 nodes (one mask word) at a time. Unused lanes are zero.</summary>
internal unsafe interface ILanes
{
    static abstract int LabelBytes { get; }

    /// <summary>Which of the <paramref name="among"/> nodes have the label.</summary>
    static abstract ulong Equal(byte* labels, long label, ulong among);

    /// <summary>The least label above the floor, or <see cref="long.MaxValue"/>. The mask holds the nodes above it.</summary>
    static abstract long LeastAbove(byte* labels, long floor, ulong among);

    static abstract void Add(byte* labels, ulong mask, long amount);
}

internal enum LaneKind
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>64-bit labels, one at a time: for large labels, and for processors without vectors.</summary>
internal readonly unsafe struct ScalarLanes : ILanes
{
    public static int LabelBytes => sizeof(long);

    public static ulong Equal(byte* labels, long label, ulong among)
    {
        ulong equal = 0;
        for (; among != 0; among &= among - 1)
        {
            int node = BitOperations.TrailingZeroCount(among);
            equal |= (((long*)labels)[node] == label ? 1UL : 0) << node;
        }

        return equal;
    }

    public static long LeastAbove(byte* labels, long floor, ulong among)
    {
        long least = long.MaxValue;
        for (; among != 0; among &= among - 1)
        {
            least = Math.Min(least, ((long*)labels)[BitOperations.TrailingZeroCount(among)]);
        }

        return least;
    }

    public static void Add(byte* labels, ulong mask, long amount)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            ((long*)labels)[BitOperations.TrailingZeroCount(mask)] += amount;
        }
    }
}

/// <summary>Labels up to 255, in four vectors of 16.</summary>
internal readonly unsafe struct Lanes128 : ILanes
{
    /// <summary>In each byte, the bit of the mask that belongs to its lane.</summary>
    internal const ulong BitOfLane = 0x8040201008040201;

    /// <summary>Eight lanes that all pick the same byte.</summary>
    internal const ulong EightOf = 0x0101010101010101;

    public static int LabelBytes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(byte* labels, long label, ulong among)
    {
        ulong equal = 0;
        for (int lane = 0; lane < 64; lane += 16)
        {
            var matches = Vector128.Equals(Vector128.Load(labels + lane), Vector128.Create((byte)label));
            equal |= (ulong)matches.ExtractMostSignificantBits() << lane;
        }

        return equal & among;
    }

    /// <summary>Subtracting floor + 1 wraps the labels up to the floor round to the largest values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LeastAbove(byte* labels, long floor, ulong among)
    {
        var shift = Vector128.Create((byte)(floor + 1));
        var least = Vector128.Min(
            Vector128.Min(Vector128.Load(labels) - shift, Vector128.Load(labels + 16) - shift),
            Vector128.Min(Vector128.Load(labels + 32) - shift, Vector128.Load(labels + 48) - shift));
        least = Vector128.Min(least, Vector128.Shuffle(least.AsUInt64(), Vector128.Create(1UL, 0)).AsByte());
        least = Vector128.Min(least, (least.AsUInt64() >> 32).AsByte());
        least = Vector128.Min(least, (least.AsUInt64() >> 16).AsByte());
        least = Vector128.Min(least, (least.AsUInt64() >> 8).AsByte());
        return among == 0 ? long.MaxValue : least.ToScalar() + floor + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(byte* labels, ulong mask, long amount)
    {
        var bit = Vector128.Create(BitOfLane).AsByte();
        for (int lane = 0; lane < 64; lane += 16)
        {
            // A native build may not assume an instruction that shuffles bytes.
            var spread = Vector128.Create((byte)(mask >> lane) * EightOf, (byte)(mask >> (lane + 8)) * EightOf).AsByte();
            var added = Vector128.Equals(spread & bit, bit) & Vector128.Create((byte)amount);
            Vector128.Store(Vector128.Load(labels + lane) + added, labels + lane);
        }
    }
}

/// <summary>Labels up to 255, in two vectors of 32.</summary>
internal readonly unsafe struct Lanes256 : ILanes
{
    private const ulong EightOf = Lanes128.EightOf;

    public static int LabelBytes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(byte* labels, long label, ulong among)
    {
        var wanted = Vector256.Create((byte)label);
        ulong low = Vector256.Equals(Vector256.Load(labels), wanted).ExtractMostSignificantBits();
        ulong high = Vector256.Equals(Vector256.Load(labels + 32), wanted).ExtractMostSignificantBits();
        return among & (low | (high << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LeastAbove(byte* labels, long floor, ulong among) => Lanes128.LeastAbove(labels, floor, among);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(byte* labels, ulong mask, long amount)
    {
        var bit = Vector256.Create(Lanes128.BitOfLane).AsByte();
        for (int lane = 0; lane < 64; lane += 32)
        {
            // Each half picks from its own half, which is a single instruction.
            var spread = Vector256.Shuffle(
                Vector256.Create((uint)(mask >> lane)).AsByte(),
                Vector256.Create(0, EightOf, 18 * EightOf, 19 * EightOf).AsByte());
            var added = Vector256.Equals(spread & bit, bit) & Vector256.Create((byte)amount);
            Vector256.Store(Vector256.Load(labels + lane) + added, labels + lane);
        }
    }
}

/// <summary>Labels up to 255, in one vector of 64.</summary>
internal readonly unsafe struct Lanes512 : ILanes
{
    private const ulong EightOf = Lanes128.EightOf;

    public static int LabelBytes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(byte* labels, long label, ulong among) =>
        among & Vector512.Equals(Vector512.Load(labels), Vector512.Create((byte)label)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LeastAbove(byte* labels, long floor, ulong among) => Lanes128.LeastAbove(labels, floor, among);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(byte* labels, ulong mask, long amount)
    {
        var bit = Vector512.Create(Lanes128.BitOfLane).AsByte();
        var spread = Vector512.Shuffle(
            Vector512.Create(mask).AsByte(),
            Vector512.Create(0, EightOf, 18 * EightOf, 19 * EightOf, 36 * EightOf, 37 * EightOf, 54 * EightOf, 55 * EightOf).AsByte());
        var added = Vector512.Equals(spread & bit, bit) & Vector512.Create((byte)amount);
        Vector512.Store(Vector512.Load(labels) + added, labels);
    }
}
