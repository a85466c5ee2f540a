using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Distinct states of a <see cref="GameSweep"/> with their ways. Unlike a <see cref="Tally"/>, it keeps the ways beside the
/// key, so that adding misses the processor's cache at most twice, and it can be given back page by page. Not thread-safe.
/// </summary>
internal sealed class StateTable(PagePool pool, MemoryMeter meter)
{
    private const int LeastPage = 64;
    private const int MostPages = (1 << (32 - PagePool.FullBits)) - 1;
    private const int MostSlots = 1 << 30;

    private readonly List<int[]> pages = [];

    /// <summary>Where each page but the last is filled to.</summary>
    private readonly List<int> ends = [];
    private readonly List<BigInteger> largeWays = [];

    /// <summary>A state's hash above its address, which is its page counted from 1 and its start. 0 is a free slot.</summary>
    private ulong[] slots = new ulong[8];
    private int[] page = [];
    private int end;
    private long slotBytes;

    public int Count { get; private set; }

    /// <summary>What the ways that are too large for a page take. Whoever takes the pages gives it back to the meter.</summary>
    public long LargeBytes { get; private set; }

    /// <summary>Reads the slot that a hash starts at, to have it in the cache.</summary>
    public ulong Peek(uint hash) => slots[HomeOf(hash)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> key, uint hash, in Natural ways)
    {
        int slot = HomeOf(hash);
        while (slots[slot] != 0 && !(slots[slot] >> 32 == hash && At((uint)slots[slot]).Key.SequenceEqual(key)))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        if (slots[slot] == 0)
        {
            slots[slot] = ((ulong)hash << 32) | Store(key);
        }

        long growth = At((uint)slots[slot]).AddWays(ways);
        if (growth > 0)
        {
            meter.Charge(growth);
            LargeBytes += growth;
        }

        if (Count > slots.Length / 8 * 5)
        {
            Rehash();
        }
    }

    /// <summary>Ends the table. The caller returns its pages to the pool.</summary>
    public void MoveTo(Stack<StatePage> taken)
    {
        ends.Add(end);
        for (int number = 0; number < pages.Count; number++)
        {
            taken.Push(new(pages[number], 0, ends[number], largeWays));
        }

        meter.Charge(-slotBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(uint hash) => (int)((hash * (ulong)slots.Length) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StatePage At(uint address)
    {
        int[] words = pages[(int)(address >> PagePool.FullBits) - 1];
        return new(words, (int)(address % PagePool.FullLength), words.Length, largeWays);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Store(ReadOnlySpan<int> key)
    {
        int length = StatePage.Header + key.Length;
        if (end + length > page.Length)
        {
            AddPage(length);
        }

        uint address = ((uint)pages.Count << PagePool.FullBits) | (uint)end;
        At(address).Write(key);
        end += length;
        Count++;
        return address;
    }

    /// <summary>A state that is longer than a full page fills one of its own, so every start fits an address.</summary>
    private void AddPage(int leastLength)
    {
        if (pages.Count == MostPages)
        {
            throw new LimitExceededException("a table grew past 2^32 words");
        }

        page = pool.Rent(Math.Max(leastLength, Math.Clamp(2 * page.Length, LeastPage, PagePool.FullLength)));
        if (pages.Count > 0)
        {
            ends.Add(end);
        }

        pages.Add(page);
        end = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rehash()
    {
        if (slots.Length == MostSlots)
        {
            throw new LimitExceededException("a table grew past 2^30 entries");
        }

        var old = slots;
        meter.Charge(sizeof(ulong) * (long)old.Length);
        slotBytes += sizeof(ulong) * (long)old.Length;
        slots = new ulong[2 * old.Length];
        foreach (ulong entry in old)
        {
            if (entry != 0)
            {
                int slot = HomeOf((uint)(entry >> 32));
                while (slots[slot] != 0)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = entry;
            }
        }
    }
}
