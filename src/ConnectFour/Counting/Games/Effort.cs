namespace ConnectFour.Counting;

/// <summary>
/// Tallies the work of a method that cannot pause. Whenever the tally has grown by a share, the thread that notices
/// makes a call, in which a rival can take its turn.
/// </summary>
/// <param name="grown">Hears the tally, on one thread at a time.</param>
/// <param name="cancellation">Checked whenever work is spent.</param>
internal sealed class Effort(Action<long> grown, CancellationToken cancellation)
{
    private const long LeastGrowth = 1 << 16;
    private const long MostGrowth = 1 << 26;

    private long spent;
    private long nextCall = LeastGrowth;

    public CancellationToken Cancellation => cancellation;

    public long Spent => Volatile.Read(ref spent);

    /// <summary>A unit is about as much work as one of the <see cref="PartRecurrence"/>'s.</summary>
    public void Spend(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        long total = Interlocked.Add(ref spent, work);
        long due = Volatile.Read(ref nextCall);
        if (total >= due && Interlocked.CompareExchange(ref nextCall, long.MaxValue, due) == due)
        {
            grown(total);
            Volatile.Write(ref nextCall, total + Math.Clamp(total / 4, LeastGrowth, MostGrowth));
        }
    }
}
