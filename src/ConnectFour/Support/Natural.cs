using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Support;

/// <summary>A count that lives in 128 machine bits while it fits, and in a <see cref="BigInteger"/> after that.</summary>
internal readonly struct Natural
{
    private readonly UInt128 small;
    private readonly BigInteger large;

    private Natural(UInt128 small, BigInteger large) => (this.small, this.large) = (small, large);

    public static Natural One => 1;

    public bool IsZero => small == 0 && large.IsZero;

    /// <summary>The memory held outside the struct.</summary>
    public long HeapBytes => large.IsZero ? 0 : 32 + (large.GetBitLength() >> 3);

    public BigInteger Value => large.IsZero ? small : large;

    public static implicit operator Natural(ulong value) => new(value, default);

    public static implicit operator Natural(BigInteger value) =>
        value.GetBitLength() <= 128 ? new((UInt128)value, default) : new(0, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Natural operator +(in Natural left, in Natural right)
    {
        UInt128 sum = left.small + right.small;
        if (left.large.IsZero && right.large.IsZero && sum >= left.small)
        {
            return new(sum, default);
        }

        return new(0, left.Value + right.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Natural operator *(in Natural left, in Natural right)
    {
        if (left.large.IsZero && right.large.IsZero
            && UInt128.LeadingZeroCount(left.small) + UInt128.LeadingZeroCount(right.small) >= 128)
        {
            return new(left.small * right.small, default);
        }

        return left.Value * right.Value;
    }

    public static Natural OfSmall(UInt128 value) => new(value, default);

    /// <summary>Whether it is held in machine bits.</summary>
    public bool TryGetSmall(out UInt128 value)
    {
        value = small;
        return large.IsZero;
    }

    public Natural DividedBy(long divisor)
    {
        if (divisor == 1)
        {
            return this;
        }

        return large.IsZero ? new Natural(small / (ulong)divisor, default) : (Natural)(large / divisor);
    }
}
