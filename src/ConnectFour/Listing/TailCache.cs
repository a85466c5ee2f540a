using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Remembers the tails of residuals, or that they are too many. It starts small, grows to its budget, and forgets
/// all tails when full: the listing moves on through the tree, so old ones are the least useful.
/// </summary>
internal sealed unsafe class TailCache
{
    private const int FirstBytes = 64 << 10;
    private const int BytesPerSlot = 128;

    private readonly int boundWords;
    private readonly int labelWords;
    private readonly long mostBytes;

    /// <summary>
    /// The hashes of residuals with too many tails. Finding that out is costly, so these outlast the tails.
    /// A residual that is mistaken for one is merely walked step by step.
    /// </summary>
    private uint[] tooMany = [];
    private Pinned memory;
    private Slot* slots;
    private uint lastSlot;
    private uint entries;
    private int used;

    public TailCache(int boundWords, int labelWords, long mostBytes)
    {
        this.boundWords = boundWords;
        this.labelWords = labelWords;
        this.mostBytes = Math.Max(mostBytes, 1 << 10);
        Allocate(Math.Min(FirstBytes, this.mostBytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(ulong* bound, ulong* labels)
    {
        ulong hash = 0;
        for (int word = 0; word < boundWords; word++)
        {
            hash = Hashing.Mix(hash, bound[word]);
        }

        for (int word = 0; word < labelWords; word++)
        {
            hash = Hashing.Mix(hash, labels[word]);
        }

        return (uint)(Hashing.Mix(hash, 0) >> 32);
    }

    public bool HasTooMany(uint hash) => tooMany[hash & (tooMany.Length - 1)] == (hash | 1);

    public void AddTooMany(uint hash) => tooMany[hash & (tooMany.Length - 1)] = hash | 1;

    /// <summary>Null if the residual's tails are unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tails* Find(uint hash, ulong* bound, ulong* labels)
    {
        for (uint slot = hash & lastSlot; slots[slot].Offset != 0; slot = (slot + 1) & lastSlot)
        {
            if (slots[slot].Hash != hash)
            {
                continue;
            }

            var entry = (Tails*)(memory.Start + slots[slot].Offset);
            ulong* key = (ulong*)(entry + 1);
            ulong difference = 0;
            for (int word = 0; word < boundWords; word++)
            {
                difference |= key[word] ^ bound[word];
            }

            for (int word = 0; word < labelWords; word++)
            {
                difference |= key[boundWords + word] ^ labels[word];
            }

            if (difference == 0)
            {
                return entry;
            }
        }

        return null;
    }

    /// <summary>Copies the tails in. What <see cref="Find"/> returned before is no longer valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(uint hash, ulong* bound, ulong* labels, in Tails tails)
    {
        int size = (sizeof(Tails) + (8 * (boundWords + labelWords)) + (2 * tails.Count) + tails.ByteCount + 7) & ~7;
        if (used + size > memory.Length || entries > lastSlot / 2)
        {
            if (memory.Length < mostBytes)
            {
                Allocate(Math.Min(4L * memory.Length, mostBytes));
            }
            else
            {
                Forget();
            }

            if (used + size > memory.Length)
            {
                return;
            }
        }

        var entry = (Tails*)(memory.Start + used);
        *entry = tails;
        entry->Lengths = (ushort*)Tails.Copy(Tails.Copy((byte*)(entry + 1), (byte*)bound, 8 * boundWords), (byte*)labels, 8 * labelWords);
        entry->Bytes = Tails.Copy((byte*)entry->Lengths, (byte*)tails.Lengths, 2 * tails.Count);
        Tails.Copy(entry->Bytes, tails.Bytes, tails.ByteCount);

        uint slot = hash & lastSlot;
        while (slots[slot].Offset != 0)
        {
            slot = (slot + 1) & lastSlot;
        }

        slots[slot] = new Slot(hash, used);
        used += size;
        entries++;
    }

    private void Allocate(long bytes)
    {
        memory = new Pinned(bytes, zeroed: false);
        slots = (Slot*)memory.Start;
        lastSlot = (1u << System.Numerics.BitOperations.Log2((ulong)bytes / BytesPerSlot)) - 1;
        tooMany = new uint[lastSlot + 1];
        Forget();
    }

    private void Forget()
    {
        new Span<Slot>(slots, (int)lastSlot + 1).Clear();
        used = ((int)lastSlot + 1) * sizeof(Slot);
        entries = 0;
    }

    private readonly record struct Slot(uint Hash, int Offset);
}
