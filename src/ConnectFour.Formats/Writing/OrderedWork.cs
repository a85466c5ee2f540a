using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>
/// Works on many items side by side, each on one thread with a share of the memory, and hands the results on in order as they
/// come. An item that needs more than its share is tried again alone, so no result depends on the number of threads.
/// </summary>
internal static class OrderedWork
{
    /// <summary>How many results may wait behind a slow one.</summary>
    private const int MostWaiting = 4096;

    public static bool IsLackOfMemory(Exception error) => error is OutOfMemoryException or LimitExceededException { IsMemoryBudget: true };

    /// <param name="items">Enumerated once, and no further ahead than the work has come.</param>
    /// <param name="work">Gets an item, what it may use, and whether that is all the memory there is.</param>
    /// <param name="deliver">Gets the next results, one call at a time.</param>
    /// <param name="run">What all the work may use.</param>
    public static void Run<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, RunOptions, bool, TResult> work, Action<IReadOnlyList<TResult>> deliver, RunOptions run)
    {
        using var next = items.GetEnumerator();
        using var memory = new ReaderWriterLockSlim();
        var queue = new Queue<TItem>();
        while (queue.Count < run.UsableThreads && next.MoveNext())
        {
            queue.Enqueue(next.Current);
        }

        int seats = Math.Max(queue.Count, 1);
        var results = new Results<TResult>(deliver);
        long taken = 0;
        new Crew(seats).Share(seats, TakeItems, run.CancellationToken);

        void TakeItems(int seat, CancellationToken cancellation)
        {
            var whole = run with { CancellationToken = cancellation };
            var share = whole with { Threads = run.UsableThreads / seats, MemoryBytes = Math.Max(run.MemoryBytes / seats, 1) };
            while (Take() is var (item, number))
            {
                results.WaitForRoom(number, cancellation);
                results.Add(number, seats == 1 ? work(item, whole, true) : WorkSharing(item, share, whole));
            }
        }

        (TItem Item, long Number)? Take()
        {
            lock (queue)
            {
                if (queue.Count == 0 && !next.MoveNext())
                {
                    return null;
                }

                taken++;
                return (queue.Count > 0 ? queue.Dequeue() : next.Current, taken - 1);
            }
        }

        TResult WorkSharing(TItem item, RunOptions share, RunOptions whole)
        {
            memory.EnterReadLock();
            try
            {
                return work(item, share, false);
            }
            catch (Exception error) when (IsLackOfMemory(error))
            {
                // It is tried again below, when the others have paused.
            }
            finally
            {
                memory.ExitReadLock();
            }

            memory.EnterWriteLock();
            try
            {
                return work(item, whole, true);
            }
            finally
            {
                memory.ExitWriteLock();
            }
        }
    }

    /// <summary>Holds results until all before them are there.</summary>
    private sealed class Results<TResult>(Action<IReadOnlyList<TResult>> deliver)
    {
        private const int CancellationMilliseconds = 50;

        private readonly Dictionary<long, TResult> waiting = [];
        private long delivered;

        public void WaitForRoom(long number, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            lock (waiting)
            {
                while (number - delivered > MostWaiting)
                {
                    Monitor.Wait(waiting, CancellationMilliseconds);
                    cancellation.ThrowIfCancellationRequested();
                }
            }
        }

        public void Add(long number, TResult result)
        {
            lock (waiting)
            {
                waiting.Add(number, result);
                List<TResult> ready = [];
                while (waiting.Remove(delivered + ready.Count, out var next))
                {
                    ready.Add(next);
                }

                if (ready.Count > 0)
                {
                    deliver(ready);
                    delivered += ready.Count;
                    Monitor.PulseAll(waiting);
                }
            }
        }
    }
}
