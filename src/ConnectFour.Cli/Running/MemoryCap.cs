namespace ConnectFour.Cli.Running;

/// <summary>
/// Tables keep to their budget by themselves, but garbage and large inputs do not. The default budget leaves them half of
/// the machine. Under one that was asked for, a hard limit on the heap turns any excess into an exception.
/// </summary>
internal sealed class MemoryCap(long? asked)
{
    private const long RuntimeBytes = 64 << 20;
    private const long ThreadBytes = 4 << 20;

    private static readonly long Available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public long Bytes { get; } = Math.Min(asked ?? Available / 2, Available / 10 * 9);

    public double Megabytes => Bytes / 1048576.0;

    /// <summary>The budget for tables, which leaves room for the copies made as they grow.</summary>
    public long TableBytes => Bytes - (Bytes / 5);

    public void ImposeOnHeap(int threads)
    {
        if (asked is null)
        {
            return;
        }

        // A listing starts no more threads than have 2 MB each.
        long busyThreads = Math.Min(threads, 1 + (Bytes >> 21));
        long heapBytes = Math.Min(Available, Bytes + RuntimeBytes + (ThreadBytes * busyThreads));
        AppContext.SetData("GCHeapHardLimit", (ulong)heapBytes);
        GC.RefreshMemoryLimit();
    }
}
