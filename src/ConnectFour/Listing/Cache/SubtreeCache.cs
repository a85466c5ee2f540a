using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Remembers the subtree of each residual, or that it is too large, at an address: an offset in a <see cref="SubtreeStore"/>,
/// which other threads fill too. Records refer to one another, so when the store is full it leaves them all for another.
/// </summary>
internal sealed unsafe class SubtreeCache
{
    /// <summary>The addresses that hold no record.</summary>
    public const int Unknown = 0, TooLarge = -1;

    /// <summary>The address of the subtree of a whole decomposition, whose one tail is empty.</summary>
    public const int Complete = 8;

    private readonly int boundWords;
    private readonly int labelWords;
    private readonly SubtreeStores stores;
    private SubtreeStore store;
    private byte* start;
    private uint lastSlot;
    private int slotsLeft;
    private int startOfRoom;
    private int endOfRoom;

    public SubtreeCache(int boundWords, int labelWords, SubtreeStores stores)
    {
        this.boundWords = boundWords;
        this.labelWords = labelWords;
        this.stores = stores;
        Enter(stores.Join());
    }

    /// <summary>Whether something could not be added.</summary>
    public bool IsFull { get; private set; }

    public int Bytes => store.Bytes;

    /// <summary>Each holds a hash in its upper half, and an address in its lower.</summary>
    private ulong* Slots
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (ulong*)(start + SubtreeStore.FirstSlot);
    }

    public Subtree* this[int address]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(address == Complete || (address > SubtreeStore.FirstSlot && address < Bytes), "The address is that of a record.");
            return (Subtree*)(start + address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(ulong* bound, ulong* labels)
    {
        // The products do not wait for one another.
        ulong hash = 0;
        for (int word = 0; word < boundWords; word++)
        {
            hash = BitOperations.RotateLeft(hash, 23) + Hashing.Mix(0, bound[word]);
        }

        for (int word = 0; word < labelWords; word++)
        {
            hash = BitOperations.RotateLeft(hash, 23) + Hashing.Mix(0, labels[word]);
        }

        return (uint)(Hashing.Mix(hash, 0) >> 32);
    }

    /// <summary>Only the hash of a large subtree is kept. A residual that is mistaken for one is merely walked step by step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(uint hash, ulong* bound, ulong* labels)
    {
        for (uint slot = hash & lastSlot; ; slot = (slot + 1) & lastSlot)
        {
            ulong entry = Volatile.Read(ref Slots[slot]);
            int address = (int)entry;
            if (address == Unknown || (entry >> 32 == hash && (address == TooLarge || HasKey(address, bound, labels))))
            {
                return address;
            }
        }
    }

    /// <summary>
    /// Adds the key and the head of a record, whose body the caller writes. Returns the address of the head, or
    /// <see cref="TooLarge"/> if the cache is full.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ulong* bound, ulong* labels, in Subtree subtree)
    {
        int keyBytes = 8 * (boundWords + labelWords);
        int bytes = (keyBytes + subtree.RecordBytes + 7) & ~7;
        if (bytes > endOfRoom - startOfRoom)
        {
            ClaimRoom(bytes);
        }

        if (IsFull)
        {
            return TooLarge;
        }

        int address = startOfRoom + keyBytes;
        byte* endOfBound = Tails.Copy(start + startOfRoom, (byte*)bound, 8 * boundWords);
        byte* endOfKey = Tails.Copy(endOfBound, (byte*)labels, 8 * labelWords);
        *(Subtree*)endOfKey = subtree;
        startOfRoom += bytes;
        return address;
    }

    /// <summary>Lets every thread's <see cref="Find"/> find an address, unless the cache is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Index(uint hash, int address)
    {
        if (slotsLeft == 0)
        {
            ClaimSlots();
        }

        if (IsFull)
        {
            return;
        }

        // Two threads may index one residual at once. Either record will do.
        ulong entry = ((ulong)hash << 32) | (uint)address;
        uint slot = hash & lastSlot;
        while (Slots[slot] != 0 || Interlocked.CompareExchange(ref Slots[slot], entry, 0) != 0)
        {
            slot = (slot + 1) & lastSlot;
        }

        slotsLeft--;
    }

    /// <summary>No earlier address is valid after this.</summary>
    public void StartAgain() => Enter(stores.Exchange(store));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasKey(int address, ulong* bound, ulong* labels)
    {
        ulong* key = (ulong*)this[address] - boundWords - labelWords;
        ulong difference = 0;
        for (int word = 0; word < boundWords; word++)
        {
            difference |= key[word] ^ bound[word];
        }

        for (int word = 0; word < labelWords; word++)
        {
            difference |= key[boundWords + word] ^ labels[word];
        }

        return difference == 0;
    }

    private void ClaimRoom(int bytes)
    {
        (startOfRoom, endOfRoom) = store.ClaimRoom(bytes);
        IsFull |= bytes > endOfRoom - startOfRoom;
    }

    private void ClaimSlots()
    {
        slotsLeft = store.ClaimSlots();
        IsFull |= slotsLeft == 0;
    }

    [MemberNotNull(nameof(store))]
    private void Enter(SubtreeStore next)
    {
        store = next;
        start = next.Start;
        lastSlot = (uint)next.Slots - 1;
        slotsLeft = 0;
        startOfRoom = 0;
        endOfRoom = 0;
        IsFull = false;
    }
}
