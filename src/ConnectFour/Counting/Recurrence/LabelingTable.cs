using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Numbers packed labelings 0, 1, 2, ... in order of arrival. If a key is a single word, a slot holds all of it, unlike in
/// a <see cref="KeyTable{T}"/>.
/// </summary>
/// <param name="keyWords">The length of every key.</param>
/// <param name="meter">Is charged for the table.</param>
internal sealed class LabelingTable(int keyWords, MemoryMeter meter)
{
    private readonly KeyTable<ulong>? longKeys = keyWords == 1 ? null : new KeyTable<ulong>(meter);
    private (ulong Key, int IdPlusOne)[] slots = new (ulong, int)[8];
    private ulong[] shortKeys = [];
    private int shortCount;

    public int Count => longKeys?.Count ?? shortCount;

    public ReadOnlySpan<ulong> KeyOf(int id) => longKeys is null ? shortKeys.AsSpan(id, 1) : longKeys[id];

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
