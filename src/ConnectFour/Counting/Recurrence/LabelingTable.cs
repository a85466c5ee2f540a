using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Numbers labelings 0, 1, 2, ... in order of arrival. A key is the labels side by side, in as many bits each as the
/// largest has, so it is often a single word. Unlike in a <see cref="KeyTable{T}"/>, a slot then holds all of it.
/// </summary>
internal sealed class LabelingTable
{
    private readonly MemoryMeter meter;
    private readonly int labelBits;
    private readonly KeyTable<ulong>? longKeys;
    private (ulong Key, int IdPlusOne)[] slots = new (ulong, int)[8];
    private ulong[] shortKeys = [];
    private int shortCount;

    /// <param name="largest">No labeling has a larger label, or another length.</param>
    /// <param name="meter">Is charged for the table.</param>
    public LabelingTable(long[] largest, MemoryMeter meter)
    {
        this.meter = meter;
        labelBits = 1 + BitOperations.Log2((ulong)largest.DefaultIfEmpty().Max());
        int labelsInWord = 64 / labelBits;
        Words = (largest.Length + labelsInWord - 1) / labelsInWord;
        longKeys = Words == 1 ? null : new KeyTable<ulong>(meter);
    }

    /// <summary>The length of a key.</summary>
    public int Words { get; }

    public int Count => longKeys?.Count ?? shortCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Pack(ReadOnlySpan<long> labeling, Span<ulong> room)
    {
        ulong packed = 0;
        int word = 0;
        int shift = 0;
        int bits = labelBits;
        foreach (long label in labeling)
        {
            if (shift + bits > 64)
            {
                room[word++] = packed;
                packed = 0;
                shift = 0;
            }

            packed |= (ulong)label << shift;
            shift += bits;
        }

        room[..Words][word..].Fill(packed);
        return room[..Words];
    }

    public void Unpack(int id, Span<long> labeling)
    {
        var key = longKeys is null ? shortKeys.AsSpan(id, 1) : longKeys[id];
        long lowBits = long.MaxValue >> (63 - labelBits);
        int word = 0;
        int shift = 0;
        for (int slot = 0; slot < labeling.Length; slot++)
        {
            if (shift + labelBits > 64)
            {
                word++;
                shift = 0;
            }

            labeling[slot] = (long)(key[word] >> shift) & lowBits;
            shift += labelBits;
        }
    }

    /// <summary>The number of the key, or -1.</summary>
    public int Find(ReadOnlySpan<ulong> key) => longKeys?.Find(key) ?? (SlotOf(key[0]).IdPlusOne - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(ReadOnlySpan<ulong> key, out bool added)
    {
        if (longKeys is not null)
        {
            return longKeys.Intern(key, out added);
        }

        int id = SlotOf(key[0]).IdPlusOne - 1;
        added = id < 0;
        return added ? Add(key[0]) : id;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, int IdPlusOne) SlotOf(ulong key)
    {
        int last = slots.Length - 1;
        int slot = (int)(Hashing.Mix(Hashing.Mix(0, key), 0) >> 32) & last;
        while (slots[slot].Key != key && slots[slot].IdPlusOne != 0)
        {
            slot = (slot + 1) & last;
        }

        return ref slots[slot];
    }

    private int Add(ulong key)
    {
        meter.Grow(ref shortKeys, shortCount + 1);
        shortKeys[shortCount] = key;
        shortCount++;
        SlotOf(key) = (key, shortCount);
        if (shortCount > slots.Length / 2)
        {
            meter.Grow(ref slots, 2L * slots.Length);
            Array.Clear(slots);
            for (int id = 0; id < shortCount; id++)
            {
                SlotOf(shortKeys[id]) = (shortKeys[id], id + 1);
            }
        }

        return shortCount - 1;
    }
}
