using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Memory that never moves and is freed by the collector, so that walkers need no disposal.
/// It starts on a cache line. Vector copies may run past its end by <see cref="Slack"/> bytes, and read 64 before its start.
/// </summary>
internal readonly unsafe struct Pinned
{
    public const int Slack = 128;
    public const int CacheLine = 64;

    private readonly byte[] array;

    public Pinned(long length, MemoryMeter? meter = null, bool zeroed = true)
    {
        Debug.Assert(length >= 0, "A length has overflowed.");
        if (length > Array.MaxLength - (2 * Slack))
        {
            throw new LimitExceededException("one decomposition or table needs more than 2 GB");
        }

        meter?.Charge(length);
        int padded = (2 * CacheLine) + (int)length + Slack;
        array = zeroed ? GC.AllocateArray<byte>(padded, pinned: true) : GC.AllocateUninitializedArray<byte>(padded, pinned: true);
        var first = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
        Start = (byte*)((first + (2 * CacheLine) - 1) & ~(nuint)(CacheLine - 1));
        Length = (int)length;
    }

    public byte* Start { get; }

    public int Length { get; }

    public ulong* Words => (ulong*)Start;

    /// <summary>Whether something that ends there lies within the block, without its slack.</summary>
    public bool Reaches(void* end) => end >= Start && end <= Start + Length;

    /// <summary>A larger block that starts with this one's first bytes.</summary>
    public Pinned GrownTo(long length, int kept, MemoryMeter? meter = null)
    {
        Debug.Assert(kept <= Length && kept <= length, "What is kept lies in both blocks.");
        var grown = new Pinned(Math.Max(length, Math.Min(2L * Length, 1 << 30)), meter, zeroed: false);
        Buffer.MemoryCopy(Start, grown.Start, kept, kept);
        GC.KeepAlive(array);
        meter?.Charge(-Length);
        return grown;
    }
}
