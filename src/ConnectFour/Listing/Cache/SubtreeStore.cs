using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>
/// The memory behind the <see cref="SubtreeCache"/>s of several threads: a table of slots, and room for records. A thread
/// claims room and slots in portions. A record is whole before a slot leads to it and never changes, so reading takes no lock.
/// </summary>
internal sealed unsafe class SubtreeStore
{
    public const int FirstSlot = 64;

    private const int BytesPerSlot = 128;
    private const int Portions = 256;

    private readonly Pinned memory;
    private long claimedBytes;
    private int claimedSlots;

    public SubtreeStore(long bytes)
    {
        memory = new Pinned(bytes, zeroed: false);
        Slots = 1 << BitOperations.Log2((ulong)bytes / BytesPerSlot);
        Empty();
    }

    public byte* Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory.Start;
    }

    public int Bytes => memory.Length;

    /// <summary>A power of two.</summary>
    public int Slots { get; }

    /// <summary>The number of caches that use it.</summary>
    public int Users { get; set; }

    /// <summary>Room for at least so many bytes, with <see cref="Pinned.Slack"/> after it, or less if the store is full.</summary>
    public (int Start, int End) ClaimRoom(int leastBytes)
    {
        int bytes = (Math.Max(leastBytes, Bytes / Portions) + 7) & ~7;
        long start = Interlocked.Add(ref claimedBytes, bytes + Pinned.Slack) - bytes - Pinned.Slack;
        return ((int)Math.Min(start, Bytes), (int)Math.Min(start + bytes, Bytes));
    }

    /// <summary>How many more slots the caller may fill. A quarter stay empty, so that every search soon ends.</summary>
    public int ClaimSlots()
    {
        int portion = Math.Max(1, Slots / Portions);
        return Interlocked.Add(ref claimedSlots, portion) <= Slots / 4 * 3 ? portion : 0;
    }

    /// <summary>Only for a store that nobody uses.</summary>
    public void Empty()
    {
        claimedSlots = 0;
        claimedBytes = FirstSlot + (Slots * sizeof(ulong));
        Debug.Assert(Users == 0 && claimedBytes <= Bytes, "Nobody reads the slots, and they fit in the memory.");
        new Span<byte>(Start, (int)claimedBytes).Clear();
        ((Subtree*)(Start + SubtreeCache.Complete))->Count = 1;
    }
}
