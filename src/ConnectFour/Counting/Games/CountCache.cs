using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Remembers counts by key, and forgets them all when they outgrow their room. Not thread-safe.</summary>
internal sealed class CountCache(long mostBytes)
{
    private const int BytesEach = 80;

    private readonly List<BigInteger> counts = [];
    private KeyTable<long> keys = new();
    private long bytes;

    public BigInteger? Find(ReadOnlySpan<long> key) => keys.Find(key) is >= 0 and int number ? counts[number] : null;

    public void Add(ReadOnlySpan<long> key, BigInteger count)
    {
        if (bytes > mostBytes)
        {
            keys = new();
            counts.Clear();
            bytes = 0;
        }

        if (keys.Add(key))
        {
            counts.Add(count);
            bytes += BytesEach + (sizeof(long) * key.Length) + count.GetByteCount();
        }
    }
}
