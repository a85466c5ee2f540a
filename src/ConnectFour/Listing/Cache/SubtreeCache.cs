using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Remembers the subtree of each residual, or that it is too large, at a place that is a number. Records refer to one
/// another, so when it is full it forgets them all, and starts again with more room if its budget has any.
/// </summary>
internal sealed unsafe class SubtreeCache
{
    /// <summary>The places that hold no record.</summary>
    public const int Unknown = 0, TooLarge = -1;

    /// <summary>The place of the subtree of a whole decomposition, whose one tail is empty.</summary>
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

    public Subtree* this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Subtree*)(memory.Start + place);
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
        for (uint slot = hash & lastSlot; slots[slot].Place != Unknown; slot = (slot + 1) & lastSlot)
        {
            if (slots[slot].Hash == hash && (slots[slot].Place == TooLarge || HasKey(slots[slot].Place, bound, labels)))
            {
                return slots[slot].Place;
            }
        }

        return Unknown;
    }

    /// <summary>Adds the head of a record, whose body the caller writes. Returns its place, or <see cref="TooLarge"/> if the cache is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ulong* bound, ulong* labels, in Subtree subtree)
    {
        int place = used + (8 * (boundWords + labelWords));
        if (IsFull |= place + subtree.RecordBytes > memory.Length)
        {
            return TooLarge;
        }

        *(Subtree*)Tails.Copy(Tails.Copy(memory.Start + used, (byte*)bound, 8 * boundWords), (byte*)labels, 8 * labelWords) = subtree;
        used = (place + subtree.RecordBytes + 7) & ~7;
        return place;
    }

    /// <summary>Lets <see cref="Find"/> find a place, unless the cache is full. Returns the place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(uint hash, int place)
    {
        if (!(IsFull |= entries++ > lastSlot / 4 * 3))
        {
            uint slot = hash & lastSlot;
            while (slots[slot].Place != Unknown)
            {
                slot = (slot + 1) & lastSlot;
            }

            slots[slot] = new Slot(hash, place);
        }

        return place;
    }

    /// <summary>No earlier place is valid after this.</summary>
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
    private bool HasKey(int place, ulong* bound, ulong* labels)
    {
        ulong* key = (ulong*)this[place] - boundWords - labelWords;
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
        new Span<byte>(memory.Start, used).Clear();
        this[Complete]->Count = 1;
        (entries, IsFull) = (0, false);
    }

    private readonly record struct Slot(uint Hash, int Place);
}
