namespace ConnectFour.Cli.Running;

/// <summary>
/// Tables keep to their budget by themselves, but garbage and large inputs do not. The default budget leaves them half of
/// the machine. Under one that was asked for, a hard limit on the heap turns any excess into an exception.
/// </summary>
internal static class MemoryCap
{
    private const long RuntimeBytes = 64 << 20;
    private const long ThreadBytes = 4 << 20;

    public static long Bytes { get; private set; }

    public static double Megabytes => Bytes / 1048576.0;

    /// <summary>Returns the budget for tables, which leaves room for the copies made as they grow.</summary>
    public static long Impose(long? asked, int threads)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Bytes = Math.Min(asked ?? available / 2, available / 10 * 9);
        if (asked is not null)
        {
            // A listing starts no more threads than have 2 MB each.
            long busyThreads = Math.Min(threads, 1 + (Bytes >> 21));
            long heapBytes = Math.Min(available, Bytes + RuntimeBytes + (ThreadBytes * busyThreads));
            AppContext.SetData("GCHeapHardLimit", (ulong)heapBytes);
            GC.RefreshMemoryLimit();
        }

        return Bytes - (Bytes / 5);
    }
}
