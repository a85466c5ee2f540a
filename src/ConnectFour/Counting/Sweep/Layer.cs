using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The states of a sweep after some nodes, each with the number of ways to reach it. Threads may add at once.</summary>
internal sealed class Layer
{
    private const int SharedStripes = 64;

    private readonly MemoryMeter meter;
    private readonly Stripe[] stripes;

    /// <param name="meter">The sweep's meter.</param>
    /// <param name="isShared">Whether many states are expected, from several threads.</param>
    public Layer(MemoryMeter meter, bool isShared)
    {
        this.meter = meter.Child();
        stripes = [.. Enumerable.Range(0, isShared ? SharedStripes : 1).Select(_ => new Stripe(this.meter))];
    }

    public long Count => stripes.Sum(stripe => (long)stripe.Keys.Count);

    /// <summary>States are numbered below this, with gaps.</summary>
    public int EndOfIds => stripes.Max(stripe => stripe.Keys.Count) * stripes.Length;

    public IEnumerable<int> Ids => Enumerable.Range(0, EndOfIds).Where(Has);

    public bool Has(int id) => id / stripes.Length < stripes[id % stripes.Length].Keys.Count;

    public ReadOnlySpan<byte> Key(int id) => stripes[id % stripes.Length].Keys[id / stripes.Length];

    public ref readonly Natural Ways(int id) => ref stripes[id % stripes.Length].Ways[id / stripes.Length];

    /// <summary>Returns the state's number.</summary>
    public int Add(ReadOnlySpan<byte> key, ulong hash, in Natural ways)
    {
        int number = (int)(hash >> 40) & (stripes.Length - 1);
        var stripe = stripes[number];
        lock (stripe.Gate)
        {
            int index = stripe.Keys.Intern(key, hash, out bool added);
            if (added)
            {
                meter.Grow(ref stripe.Ways, index + 1);
                if (ways.HeapBytes > 0)
                {
                    meter.Charge(ways.HeapBytes);
                }
            }

            if (index >= (int.MaxValue / stripes.Length) - 1)
            {
                throw new LimitExceededException("a table grew past 2^31 entries");
            }

            stripe.Ways[index] += ways;
            return (index * stripes.Length) + number;
        }
    }

    public void Release() => meter.ReleaseAll();

    private sealed class Stripe(MemoryMeter meter)
    {
        internal Natural[] Ways = [];

        public Lock Gate { get; } = new();

        public KeyTable<byte> Keys { get; } = new(meter);
    }
}
