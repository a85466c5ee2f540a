namespace ConnectFour.Support;

internal static class Heap
{
    /// <summary>To be called by whatever goes on after large tables have died. It does nothing while memory is ample.</summary>
    /// <remarks>
    /// The collector keeps the regions of dead tables for reuse, and they count against a limit on the heap. An allocation
    /// that fits none of them then fails with the heap nearly empty. Only an aggressive collection returns them at once.
    /// </remarks>
    public static void ReturnDeadTables()
    {
        // These figures are those of the last collection, and miss the tables made since.
        var memory = GC.GetGCMemoryInfo();
        long mostCommitted = memory.TotalCommittedBytes + GC.GetTotalMemory(forceFullCollection: false);
        if (mostCommitted > memory.TotalAvailableMemoryBytes / 4)
        {
            ReturnAllDead();
        }
    }

    /// <summary>For when the heap may be full: even asking how full it is would allocate.</summary>
    public static void ReturnAllDead() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
