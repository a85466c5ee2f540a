namespace ConnectFour;

/// <summary>What a long call may use. No option changes a result.</summary>
public sealed record RunOptions
{
    private const int ThreadsOnAnyMachine = 16;

    internal static RunOptions Default { get; } = new();

    /// <summary>
    /// The most threads to work on, the caller's among them. By default, one for each core. No more are used than there
    /// are cores, or than 16 on a smaller machine.
    /// </summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>The most bytes to hold in tables. By default, half of what the machine or its container allows.</summary>
    public long MemoryBytes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>Hears now and then how far the work has come, possibly from another thread.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the call with an <see cref="OperationCanceledException"/> that carries this token.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The threads to plan for. Each has tables of its own, so far more than the cores would only take memory.</summary>
    internal int UsableThreads => Math.Min(Threads, Math.Max(Environment.ProcessorCount, ThreadsOnAnyMachine));
}
