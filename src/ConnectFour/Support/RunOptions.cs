namespace ConnectFour;

/// <summary>What a long call may use. No option changes a result.</summary>
public sealed record RunOptions
{
    private const int ThreadsOnAnyMachine = 16;

    internal static RunOptions Default { get; } = new();

    /// <summary>The most threads to work on. By default, one for each core.</summary>
    public int Threads
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "At least one thread is needed.");
    } = Environment.ProcessorCount;

    /// <summary>The most bytes to hold in tables. By default, half of what the machine or its container allows.</summary>
    public long MemoryBytes
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "The memory budget must be positive.");
    } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>Hears now and then how far the work has come, possibly from another thread.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the call with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The threads to plan for. Each has tables of its own, so far more than the cores would only take memory.</summary>
    internal int UsableThreads => Math.Min(Threads, Math.Max(Environment.ProcessorCount, ThreadsOnAnyMachine));
}
