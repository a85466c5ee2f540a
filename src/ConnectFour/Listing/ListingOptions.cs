using System.Runtime.Intrinsics;

namespace ConnectFour.Listing;

/// <summary>The choices among engine paths. None changes the listing; tests set them all.</summary>
internal sealed record ListingOptions
{
    public LaneKind Lanes { get; init; } = WidestLanes();

    /// <summary>The most in one store of subtrees. Walkers share a store as a rule, and at worst have one each.</summary>
    public long CacheBytes { get; init; } = 16 << 20;

    /// <summary>The most bytes in the tails of one batch. A tail's length has 16 bits, so this must too.</summary>
    public int BlockBytes { get; init; } = 16 << 10;

    /// <summary>Up to this many bytes of tails, a subtree is stored flat.</summary>
    public int FlatBytes => BlockBytes / 4;

    /// <summary>The most bytes of tails that a cached subtree stands for.</summary>
    public int SubtreeBytes => 8 * BlockBytes;

    /// <summary>How many look-ups show whether residuals repeat.</summary>
    public int TrialLookups { get; init; } = 16 << 10;

    /// <summary>The most that one walker spends on closure tables; a larger graph is searched along its edges.</summary>
    public long ClosureBytes { get; init; } = 64 << 20;

    /// <summary>How much output a thread gathers before it hands it on.</summary>
    public int ChunkBytes { get; init; } = 512 << 10;

    /// <summary>The budget for the steps of the current decomposition, which no choice can avoid.</summary>
    public long MemoryBytes { get; init; } = long.MaxValue;

    public static ListingOptions For(RunOptions run, int threads)
    {
        var ample = new ListingOptions();
        long share = run.MemoryBytes / threads / 4;
        return ample with
        {
            CacheBytes = Math.Min(ample.CacheBytes, share),
            BlockBytes = (int)Math.Clamp(share / 256, 1 << 10, ample.BlockBytes),
            ClosureBytes = Math.Min(ample.ClosureBytes, share),
            ChunkBytes = (int)Math.Clamp(share / ErrandQueue.ChunksPerThread, 4 << 10, ample.ChunkBytes),
            MemoryBytes = run.MemoryBytes / threads,
        };
    }

    private static LaneKind WidestLanes()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return LaneKind.Vector512;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return LaneKind.Vector256;
        }

        return Vector128.IsHardwareAccelerated ? LaneKind.Vector128 : LaneKind.Scalar;
    }
}
