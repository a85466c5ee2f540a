using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Counting;

/// <summary>Natural numbers that lie in a table, as words of which the lowest comes first.</summary>
internal static class Limbs
{
    /// <summary>Without the zeros at the high end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<ulong> Trimmed(ReadOnlySpan<ulong> number)
    {
        int length = number.Length;
        while (length > 0 && number[length - 1] == 0)
        {
            length--;
        }

        return number[..length];
    }

    /// <summary>Writes the product, for which one more word is enough. Returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Multiply(ReadOnlySpan<ulong> number, ulong factor, Span<ulong> product)
    {
        ulong carry = 0;
        for (int at = 0; at < number.Length; at++)
        {
            ulong high = Math.BigMul(number[at], factor, out ulong low);
            product[at] = low + carry;
            carry = high + (product[at] < low ? 1UL : 0);
        }

        product[number.Length] = carry;
        return number.Length + (carry == 0 ? 0 : 1);
    }

    /// <summary>Adds a number that is no longer than the sum, which must have room for the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> sum, ReadOnlySpan<ulong> number)
    {
        ulong carry = 0;
        int at = 0;
        for (; at < number.Length; at++)
        {
            ulong partial = sum[at] + number[at];
            ulong whole = partial + carry;
            carry = (partial < number[at] ? 1UL : 0) | (whole < partial ? 1UL : 0);
            sum[at] = whole;
        }

        for (; carry != 0; at++)
        {
            sum[at]++;
            carry = sum[at] == 0 ? 1UL : 0;
        }
    }

    public static BigInteger Value(ReadOnlySpan<ulong> number)
    {
        BigInteger value = 0;
        for (int at = number.Length - 1; at >= 0; at--)
        {
            value = (value << 64) + number[at];
        }

        return value;
    }
}
