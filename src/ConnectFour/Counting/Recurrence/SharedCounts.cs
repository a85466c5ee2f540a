using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Numbers keys 0, 1, 2, ... in order of arrival, and keeps a count for each once that is known.</summary>
/// <remarks>
/// One thread at a time may write, while any number look up counts without a lock. So a record is whole before a slot
/// names it, a count is whole before its mark is set, and a larger array is filled before it replaces the old one. A
/// reader of an old array only misses what is new.
/// </remarks>
/// <param name="keyWords">The length of every key.</param>
/// <param name="meter">Is charged for the table.</param>
internal sealed class SharedCounts(int keyWords, MemoryMeter meter)
{
    /// <summary>The marks, in the upper word of a count. The lower word of a large count is its place among those.</summary>
    private const ulong Unknown = 0, Large = 1, SmallBit = 1UL << 63;

    /// <summary>A record is the key, and then the lower and the upper word of the count.</summary>
    private readonly int recordWords = keyWords + 2;

    /// <summary>The hash in the upper half, and one more than the number in the lower; zero if empty.</summary>
    private volatile ulong[] slots = new ulong[16];
    private volatile ulong[] records = [];
    private volatile Natural[] largeCounts = [];
    private int largeCount;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (ulong word in key)
        {
            hash = Hashing.Mix(hash, word);
        }

        return (uint)(Hashing.Mix(hash, 0) >> 32);
    }

    public ReadOnlySpan<ulong> KeyOf(int id) => records.AsSpan(id * recordWords, keyWords);

    /// <summary>Reads the memory that these look-ups will need, so that the processor waits for all of it together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(ReadOnlySpan<uint> hashes)
    {
        ulong[] seenSlots = slots;
        ulong[] seenRecords = records;
        foreach (uint hash in hashes)
        {
            Volatile.Read(ref seenSlots[hash & (seenSlots.Length - 1)]);
        }

        foreach (uint hash in hashes)
        {
            long endOfRecord = (long)(uint)seenSlots[hash & (seenSlots.Length - 1)] * recordWords;
            Volatile.Read(ref seenRecords[Math.Clamp(endOfRecord - 1, 0, seenRecords.Length - 1)]);
        }
    }

    /// <summary>The number of the key, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<ulong> key, uint hash)
    {
        ulong[] seen = slots;
        int last = seen.Length - 1;
        for (int at = (int)hash & last; ; at = (at + 1) & last)
        {
            ulong slot = Volatile.Read(ref seen[at]);
            int id = (int)slot - 1;
            if (id < 0 || (slot >> 32 == hash && HasKey(id, key)))
            {
                return id;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetCount(int id, out Natural count)
    {
        ulong[] seen = records;
        int at = (id * recordWords) + keyWords;
        ulong upper = Volatile.Read(ref seen[at + 1]);
        ulong lower = seen[at];
        count = upper == Large ? largeCounts[lower] : Natural.OfSmall(new UInt128(upper & ~SmallBit, lower));
        return upper != Unknown;
    }

    /// <summary>Returns the number of a key that is new.</summary>
    public int Add(ReadOnlySpan<ulong> key, uint hash)
    {
        int id = Count;
        long words = (id + 1L) * recordWords;
        if (words > records.Length)
        {
            ulong[] grown = records;
            meter.Grow(ref grown, words);
            records = grown;
        }

        key.CopyTo(records.AsSpan(id * recordWords));
        Count++;
        Place(((ulong)hash << 32) | (uint)Count, slots);
        if (Count > slots.Length / 2)
        {
            Rehash();
        }

        return id;
    }

    public void SetCount(int id, in Natural count)
    {
        int at = (id * recordWords) + keyWords;
        if (count.TryGetSmall(out var small) && small >> 64 < SmallBit)
        {
            records[at] = (ulong)small;
            Volatile.Write(ref records[at + 1], (ulong)(small >> 64) | SmallBit);
            return;
        }

        var grown = largeCounts;
        meter.Grow(ref grown, largeCount + 1);
        meter.Charge(count.HeapBytes);
        grown[largeCount] = count;
        largeCounts = grown;
        records[at] = (ulong)largeCount;
        Volatile.Write(ref records[at + 1], Large);
        largeCount++;
    }

    private static void Place(ulong slot, ulong[] among)
    {
        int last = among.Length - 1;
        int at = (int)(slot >> 32) & last;
        while (among[at] != 0)
        {
            at = (at + 1) & last;
        }

        Volatile.Write(ref among[at], slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasKey(int id, ReadOnlySpan<ulong> key)
    {
        var stored = records.AsSpan(id * recordWords, key.Length);
        ulong difference = 0;
        for (int word = 0; word < key.Length; word++)
        {
            difference |= stored[word] ^ key[word];
        }

        return difference == 0;
    }

    private void Rehash()
    {
        if (slots.Length == 1 << 30)
        {
            throw new LimitExceededException("a table grew past 2^30 entries");
        }

        meter.Charge((long)sizeof(ulong) * slots.Length);
        var grown = new ulong[2 * slots.Length];
        foreach (ulong slot in slots)
        {
            if (slot != 0)
            {
                Place(slot, grown);
            }
        }

        slots = grown;
    }
}
