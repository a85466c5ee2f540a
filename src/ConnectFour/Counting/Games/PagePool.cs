using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The pages of the <see cref="StateTable"/>s of one sweep. A sweep empties pages as fast as it fills them, so a few spare
/// ones save the collector and the system nearly all their work. Thread-safe.
/// </summary>
internal sealed class PagePool(MemoryMeter meter)
{
    public const int FullBits = 15;
    public const int FullLength = 1 << FullBits;

    private const int MostSpare = 8;

    private readonly Stack<int[]> spare = [];

    /// <summary>The page may hold anything.</summary>
    public int[] Rent(int length)
    {
        lock (spare)
        {
            if (length == FullLength && spare.TryPop(out int[]? page))
            {
                return page;
            }
        }

        meter.Charge(sizeof(int) * (long)length);
        return GC.AllocateUninitializedArray<int>(length);
    }

    public void Return(int[] page)
    {
        lock (spare)
        {
            if (page.Length == FullLength && spare.Count < MostSpare)
            {
                spare.Push(page);
                return;
            }
        }

        meter.Charge(-sizeof(int) * (long)page.Length);
    }
}
