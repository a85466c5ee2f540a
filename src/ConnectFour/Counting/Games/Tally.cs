using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Distinct keys, each with the number of ways in which it was reached. Not thread-safe.</summary>
internal sealed class Tally
{
    private readonly MemoryMeter meter;
    private readonly KeyTable<int> keys;
    private Natural[] ways = [];

    public Tally(MemoryMeter parent)
    {
        meter = parent.Child();
        keys = new(meter);
    }

    public int Count => keys.Count;

    public ReadOnlySpan<int> Key(int number) => keys[number];

    public Natural Ways(int number) => ways[number];

    public void Add(ReadOnlySpan<int> key, in Natural more)
    {
        int number = keys.Intern(key, out _);
        meter.Grow(ref ways, number + 1L);
        long held = ways[number].HeapBytes;
        ways[number] += more;
        long growth = ways[number].HeapBytes - held;
        if (growth > 0)
        {
            meter.Charge(growth);
        }
    }

    /// <summary>Gives its memory back to the budget. It must not be used after that.</summary>
    public void Release() => meter.ReleaseAll();
}
