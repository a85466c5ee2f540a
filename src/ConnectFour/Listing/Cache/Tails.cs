using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConnectFour.Listing;

/// <summary>The encoded endings of all decompositions that go on from one node of the search tree, in order.</summary>
internal unsafe struct Tails
{
    private const int PageBytes = 4 << 10;

    public byte* Bytes;
    public ushort* Lengths;
    public int Count;
    public int ByteCount;
    public int Longest;

    /// <summary>Writes some of the tails, each after the prefix, and returns the end of the output.</summary>
    /// <param name="to">Needs <see cref="Pinned.Slack"/> bytes to spare.</param>
    /// <param name="prefix">The steps that lead to the node.</param>
    /// <param name="prefixLength">The number of their bytes.</param>
    /// <param name="from">The bytes of the first tail; moved past the last.</param>
    /// <param name="first">The number of the first tail.</param>
    /// <param name="end">The number after the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly byte* WriteAfter(byte* to, byte* prefix, int prefixLength, ref byte* from, int first, int end)
    {
        Debug.Assert(first >= 0 && first <= end && end <= Count, "These tails exist.");
        Debug.Assert(AreWithinLongest(first, end), "The copies below have a fixed size, chosen by the longest tail.");
        byte* tail = from;
        ushort* length = Lengths + first;
        ushort* lastLength = Lengths + end;

        // Stores of a fixed size overshoot, and the next line overwrites the excess. A line that fits in one vector is
        // put together there, from a load that starts as far before the tail as the prefix is long.
        if (prefixLength + Longest <= 32)
        {
            var head = Vector256.Load(prefix);
            var isHead = Vector256.LessThan(Vector256<sbyte>.Indices, Vector256.Create((sbyte)prefixLength)).AsByte();
            for (nint back = prefixLength; length < lastLength; length++)
            {
                nint bytes = *length;
                Vector256.ConditionalSelect(isHead, head, Vector256.Load(tail - back)).Store(to);
                to += back + bytes;
                tail += bytes;
            }
        }
        else if (prefixLength + Longest <= 64)
        {
            var head = Vector512.Load(prefix);
            var isHead = Vector512.LessThan(Vector512<sbyte>.Indices, Vector512.Create((sbyte)prefixLength)).AsByte();
            for (nint back = prefixLength; length < lastLength; length++)
            {
                nint bytes = *length;
                Vector512.ConditionalSelect(isHead, head, Vector512.Load(tail - back)).Store(to);
                to += back + bytes;
                tail += bytes;
            }
        }
        else if (prefixLength <= 64 && Longest <= 64)
        {
            var head = Vector512.Load(prefix);
            for (; length < lastLength; length++)
            {
                nint bytes = *length;
                head.Store(to);
                Vector512.Load(tail).Store(to + prefixLength);
                to += prefixLength + bytes;
                tail += bytes;
            }
        }
        else
        {
            for (; length < lastLength; length++)
            {
                to = CopyLong(to, prefix, prefixLength);
                to = Copy(to, tail, *length);
                tail += *length;
            }
        }

        Debug.Assert(tail <= Bytes + ByteCount, "The lengths add up to no more than the bytes.");
        from = tail;
        return to;
    }

    /// <summary>Copies in whole vectors, overshooting by up to 64 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Copy(byte* to, byte* from, nint length)
    {
        nint at = 0;
        do
        {
            Vector512.Load(from + at).Store(to + at);
            at += 64;
        }
        while (at < length);
        return to + length;
    }

    /// <summary>The same, with aligned stores after the first, since the others cost double. It overshoots by up to 96 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* CopyLong(byte* to, byte* from, nint length)
    {
        Vector256.Load(from).Store(to);
        nint at = Vector256<byte>.Count - ((nint)to & (Vector256<byte>.Count - 1));
        do
        {
            FetchAhead(to + at);
            Vector512.Load(from + at).Store(to + at);
            at += 64;
        }
        while (at < length);
        FetchAhead(to + at);
        return to + length;
    }

    /// <summary>A chunk that waited for its turn has left the cache, and the processor does not look beyond a page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchAhead(byte* to)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(to + PageBytes);
        }
    }

    private readonly bool AreWithinLongest(int first, int end) =>
        !new Span<ushort>(Lengths + first, end - first).ContainsAnyExceptInRange(ushort.MinValue, ushort.CreateSaturating(Longest));
}
