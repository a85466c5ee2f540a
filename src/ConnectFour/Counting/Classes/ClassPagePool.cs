using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Lends pages to any number of threads. Those of the full size are used again, since fresh memory is slow.</summary>
internal sealed class ClassPagePool(MemoryMeter meter)
{
    public const int FullWords = 1 << 14;

    private readonly Stack<ulong[]> free = new();

    /// <summary>It may hold anything.</summary>
    public ulong[] Take(int words)
    {
        lock (free)
        {
            if (words == FullWords && free.TryPop(out var page))
            {
                return page;
            }
        }

        meter.Charge(8L * words);
        return GC.AllocateUninitializedArray<ulong>(words);
    }

    public void Return(ulong[] page)
    {
        if (page.Length != FullWords)
        {
            meter.Charge(-8L * page.Length);
            return;
        }

        lock (free)
        {
            free.Push(page);
        }
    }
}
