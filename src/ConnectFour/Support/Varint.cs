using System.Runtime.CompilerServices;

namespace ConnectFour.Support;

/// <summary>Non-negative numbers in as few bytes as they need, seven bits to a byte.</summary>
internal static class Varint
{
    public const int MostBytes = 10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<byte> bytes, ref int at, long value)
    {
        for (; value >= 128; value >>= 7)
        {
            bytes[at++] = (byte)(value | 128);
        }

        bytes[at++] = (byte)value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> bytes, ref int at)
    {
        long value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[at++];
            value |= (long)(next & 127) << shift;
            if (next < 128)
            {
                return value;
            }
        }
    }
}
