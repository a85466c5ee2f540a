using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Sums the ways to states. A state's ways lie beside its key, so that finding and adding touch memory twice.</summary>
/// <remarks>A slot is zero, or holds the tag of a key, which is part of its hash, above the page and start of its entry.</remarks>
internal sealed class ClassTable(ClassPagePool pool, MemoryMeter meter)
{
    private const int TagBits = 30, PageBits = 20, StartBits = 14;

    /// <summary>A new entry has so many bits to grow into, and moves if it needs more.</summary>
    private const int SpareBits = 12;

    /// <summary>Pages are numbered from 1, so that no slot in use is zero.</summary>
    private readonly List<ClassPage> pages = [new ClassPage([])];
    private ulong[] slots = new ulong[4];

    public int Count { get; private set; }

    public static uint Tag(ulong hash) => (uint)hash & ((1 << TagBits) - 1);

    /// <summary>Reads the slot at which the search for a tag starts, to bring it into the cache.</summary>
    public ulong TouchSlot(uint tag) => slots[tag & (slots.Length - 1)];

    /// <summary>Reads both ends of the entry that a tag probably has, for the same reason.</summary>
    public ulong TouchEntry(uint tag, int length)
    {
        int last = slots.Length - 1;
        int at = (int)tag & last;
        while (slots[at] != 0 && TagIn(slots[at]) != tag)
        {
            at = (at + 1) & last;
        }

        var words = WordsAt(slots[at]);
        return words.Length < length ? 0 : words[0] + words[length / 2] + words[length - 1];
    }

    public void Add(uint tag, ReadOnlySpan<ulong> key, ReadOnlySpan<ulong> ways)
    {
        int last = slots.Length - 1;
        int at = (int)tag & last;
        for (; slots[at] != 0; at = (at + 1) & last)
        {
            if (TagIn(slots[at]) == tag && new ClassEntry(WordsAt(slots[at])) is var entry && entry.Key.SequenceEqual(key))
            {
                AddTo(ref slots[at], entry, ways);
                return;
            }
        }

        slots[at] = Store(tag, key, ways, ways.Length + (ways[^1] >> (64 - SpareBits) == 0 ? 0 : 1));
        Count++;
        if (Count > slots.Length / 2)
        {
            Rehash();
        }
    }

    /// <summary>Ends the table, and gives up its pages. An entry with zero ways in them has moved.</summary>
    public List<ClassPage> Close()
    {
        meter.Charge(-8L * (slots.Length - 4));
        slots = [];
        return pages.GetRange(1, pages.Count - 1);
    }

    private static uint TagIn(ulong slot) => (uint)(slot >> (PageBits + StartBits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> WordsAt(ulong slot) =>
        pages[(int)(slot >> StartBits) & ((1 << PageBits) - 1)].Words.AsSpan((int)slot & ((1 << StartBits) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTo(ref ulong slot, ClassEntry entry, ReadOnlySpan<ulong> ways)
    {
        var sum = entry.Ways;
        ulong highest = sum[^1] | (ways.Length == sum.Length ? ways[^1] : 0);
        if (ways.Length > sum.Length || highest >> 63 != 0)
        {
            slot = Store(TagIn(slot), entry.Key, sum, Math.Max(ways.Length, sum.Length) + 1);
            sum.Clear();
            sum = new ClassEntry(WordsAt(slot)).Ways;
        }

        Limbs.Add(sum, ways);
    }

    /// <summary>Returns the slot of the new entry.</summary>
    private ulong Store(uint tag, ReadOnlySpan<ulong> key, ReadOnlySpan<ulong> ways, int waysLength)
    {
        int length = 1 + key.Length + waysLength;
        var page = pages[^1];
        if (page.Used + length > page.Words.Length)
        {
            page = AddPage(length);
        }

        int start = page.Used;
        page.Used += length;
        var words = page.Words.AsSpan(start, length);
        words[0] = ClassEntry.Header(key.Length, waysLength);
        key.CopyTo(words[1..]);
        var sum = words[(1 + key.Length)..];
        for (int at = 0; at < sum.Length; at++)
        {
            sum[at] = at < ways.Length ? ways[at] : 0;
        }

        return ((((ulong)tag << PageBits) | (uint)(pages.Count - 1)) << StartBits) | (uint)start;
    }

    /// <summary>A page of more than the full size holds just one entry.</summary>
    private ClassPage AddPage(int length)
    {
        if (pages.Count == 1 << PageBits)
        {
            throw new LimitExceededException($"a table grew past 2^{PageBits} pages");
        }

        pages.Add(new ClassPage(pool.Take(Math.Max(length, Math.Min(2 * pages[^1].Words.Length, ClassPagePool.FullWords)))));
        return pages[^1];
    }

    private void Rehash()
    {
        if (slots.Length == 1 << TagBits)
        {
            throw new LimitExceededException($"a table grew past 2^{TagBits - 1} entries");
        }

        meter.Charge(8L * slots.Length);
        var larger = new ulong[2 * slots.Length];
        int last = larger.Length - 1;
        foreach (ulong slot in slots)
        {
            if (slot != 0)
            {
                int at = (int)TagIn(slot) & last;
                while (larger[at] != 0)
                {
                    at = (at + 1) & last;
                }

                larger[at] = slot;
            }
        }

        slots = larger;
    }
}
