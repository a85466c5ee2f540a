using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ConnectFour.Support;

/// <summary>Numbers distinct sequences 0, 1, 2, ... in order of arrival, and stores them packed in pages.</summary>
internal sealed class KeyTable<T>(MemoryMeter meter)
    where T : unmanaged, IEquatable<T>
{
    private const int LargestPageBytes = 1 << 20;

    private readonly List<T[]> pages = [];
    private (int Page, int Start, int Length)[] places = [];
    private (uint Hash, int IdPlusOne)[] slots = new (uint, int)[8];
    private T[] page = [];
    private int pageUsed;

    public KeyTable()
        : this(MemoryMeter.Unlimited)
    {
    }

    public int Count { get; private set; }

    public ReadOnlySpan<T> this[int id]
    {
        get
        {
            var (index, start, length) = places[id];
            return pages[index].AsSpan(start, length);
        }
    }

    public static ulong Hash(ReadOnlySpan<T> key) => Hashing.Of(MemoryMarshal.AsBytes(key));

    /// <summary>The number of the key, or -1.</summary>
    public int Find(ReadOnlySpan<T> key) => slots[SlotOf(key, (uint)Hash(key))].IdPlusOne - 1;

    /// <summary>Returns whether the key is new.</summary>
    public bool Add(ReadOnlySpan<T> key)
    {
        Intern(key, out bool added);
        return added;
    }

    public int Intern(ReadOnlySpan<T> key, out bool added) => Intern(key, Hash(key), out added);

    public int Intern(ReadOnlySpan<T> key, ulong hash, out bool added)
    {
        int slot = SlotOf(key, (uint)hash);
        added = slots[slot].IdPlusOne == 0;
        if (!added)
        {
            return slots[slot].IdPlusOne - 1;
        }

        Store(key);
        Count++;
        slots[slot] = ((uint)hash, Count);
        if (Count > slots.Length / 4 * 3)
        {
            Rehash();
        }

        return Count - 1;
    }

    private int SlotOf(ReadOnlySpan<T> key, uint hash)
    {
        int last = slots.Length - 1;
        for (int slot = (int)(hash & last); ; slot = (slot + 1) & last)
        {
            var entry = slots[slot];
            if (entry.IdPlusOne == 0 || (entry.Hash == hash && this[entry.IdPlusOne - 1].SequenceEqual(key)))
            {
                return slot;
            }
        }
    }

    private void Store(ReadOnlySpan<T> key)
    {
        if (pages.Count == 0 || pageUsed + key.Length > page.Length)
        {
            int length = Math.Max(key.Length, Math.Clamp(2 * page.Length, 64, LargestPageBytes / Unsafe.SizeOf<T>()));
            meter.Charge((long)length * Unsafe.SizeOf<T>());
            page = new T[length];
            pages.Add(page);
            pageUsed = 0;
        }

        meter.Grow(ref places, Count + 1);
        places[Count] = (pages.Count - 1, pageUsed, key.Length);
        key.CopyTo(page.AsSpan(pageUsed));
        pageUsed += key.Length;
    }

    private void Rehash()
    {
        if (slots.Length == 1 << 30)
        {
            throw new LimitExceededException("a table grew past 2^30 entries");
        }

        meter.Charge(8L * slots.Length);
        var old = slots;
        slots = new (uint, int)[2 * old.Length];
        int last = slots.Length - 1;
        foreach (var entry in old)
        {
            if (entry.IdPlusOne != 0)
            {
                int slot = (int)(entry.Hash & last);
                while (slots[slot].IdPlusOne != 0)
                {
                    slot = (slot + 1) & last;
                }

                slots[slot] = entry;
            }
        }
    }
}
