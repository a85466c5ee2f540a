using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>Work that a page can do without: it gets a time, may run out of memory, and must leave none of it taken.</summary>
internal static class OptionalWork
{
    /// <summary>The result, or the default if it is out of reach.</summary>
    public static T? Try<T>(TimeSpan patience, RunOptions run, Func<RunOptions, T> work)
    {
        var result = TryWithin(patience, run, work);
        if (result is null)
        {
            Heap.ReturnAllDead();
        }
        else
        {
            Heap.ReturnDeadTables();
        }

        return result;
    }

    private static T? TryWithin<T>(TimeSpan patience, RunOptions run, Func<RunOptions, T> work)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        timeout.CancelAfter(patience);
        try
        {
            return work(run with { CancellationToken = timeout.Token });
        }
        catch (Exception error) when (error is LimitExceededException or OutOfMemoryException or OperationCanceledException)
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            return default;
        }
    }
}
