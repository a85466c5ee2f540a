using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Remembers the subtree of each residual, or that it is too large, at an address: an offset in its memory. Records refer to one
/// another, so when it is full it forgets them all, and starts again with more room if its budget has any.
/// </summary>
internal sealed unsafe class SubtreeCache
{
    /// <summary>The addresses that hold no record.</summary>
    public const int Unknown = 0, TooLarge = -1;

    /// <summary>The address of the subtree of a whole decomposition, whose one tail is empty.</summary>
    public const int Complete = 8;

    private const int FirstSlot = 64;
    private const int FirstBytes = 16 << 10;
    private const int Growth = 32;
    private const int BytesPerSlot = 128;

    private readonly int boundWords;
    private readonly int labelWords;
    private readonly long mostBytes;
    private Pinned memory;
    private Slot* slots;
    private uint lastSlot;
    private uint entries;
    private int used;

    public SubtreeCache(int boundWords, int labelWords, long mostBytes)
    {
        this.boundWords = boundWords;
        this.labelWords = labelWords;
        this.mostBytes = Math.Max(mostBytes, 1 << 10);
        Allocate(Math.Min(FirstBytes, this.mostBytes));
    }

    /// <summary>Whether something could not be added.</summary>
    public bool IsFull { get; private set; }

    public int Bytes => memory.Length;

    public Subtree* this[int address]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(address == Complete || (address > FirstSlot && address < used), "The address is that of a record.");
            return (Subtree*)(memory.Start + address);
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
        for (uint slot = hash & lastSlot; slots[slot].Address != Unknown; slot = (slot + 1) & lastSlot)
        {
            if (slots[slot].Hash == hash && (slots[slot].Address == TooLarge || HasKey(slots[slot].Address, bound, labels)))
            {
                return slots[slot].Address;
            }
        }

        return Unknown;
    }

    /// <summary>
    /// Adds the key and the head of a record, whose body the caller writes. Returns the address of the head, or
    /// <see cref="TooLarge"/> if the cache is full.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ulong* bound, ulong* labels, in Subtree subtree)
    {
        int address = used + (8 * (boundWords + labelWords));
        IsFull |= address + subtree.RecordBytes > memory.Length;
        if (IsFull)
        {
            return TooLarge;
        }

        byte* endOfBound = Tails.Copy(memory.Start + used, (byte*)bound, 8 * boundWords);
        byte* endOfKey = Tails.Copy(endOfBound, (byte*)labels, 8 * labelWords);
        *(Subtree*)endOfKey = subtree;
        used = (address + subtree.RecordBytes + 7) & ~7;
        return address;
    }

    /// <summary>Lets <see cref="Find"/> find an address, unless the cache is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Index(uint hash, int address)
    {
        IsFull |= entries > lastSlot / 4 * 3;
        if (IsFull)
        {
            return;
        }

        Debug.Assert(entries < lastSlot, "A slot stays empty, and ends every search.");
        uint slot = hash & lastSlot;
        while (slots[slot].Address != Unknown)
        {
            slot = (slot + 1) & lastSlot;
        }

        slots[slot] = new Slot(hash, address);
        entries++;
    }

    /// <summary>No earlier address is valid after this.</summary>
    public void StartAgain()
    {
        if (memory.Length < mostBytes)
        {
            Allocate(Math.Min((long)Growth * memory.Length, mostBytes));
        }
        else
        {
            Forget();
        }
    }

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

    private void Allocate(long bytes)
    {
        memory = new Pinned(bytes, zeroed: false);
        slots = (Slot*)(memory.Start + FirstSlot);
        lastSlot = (1u << BitOperations.Log2((ulong)bytes / BytesPerSlot)) - 1;
        Forget();
    }

    private void Forget()
    {
        used = FirstSlot + (((int)lastSlot + 1) * sizeof(Slot));
        Debug.Assert(used <= memory.Length, "The slots fit in the memory.");
        new Span<byte>(memory.Start, used).Clear();
        this[Complete]->Count = 1;
        entries = 0;
        IsFull = false;
    }

    private readonly record struct Slot(uint Hash, int Address);
}
