using System.Runtime.ExceptionServices;

namespace ConnectFour.Support;

internal static class Workers
{
    /// <summary>
    /// Runs the work once on each of so many threads, the caller's among them. When one fails, the token given to
    /// the others is cancelled, and the first failure is thrown as it was.
    /// </summary>
    public static void Run(int threads, Action<int, CancellationToken> work, CancellationToken cancellation)
    {
        if (threads == 1)
        {
            work(0, cancellation);
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var others = Enumerable.Range(1, threads - 1).Select(index => new Thread(() => Guarded(index)) { IsBackground = true }).ToList();
        others.ForEach(thread => thread.Start());
        Guarded(0);
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void Guarded(int index)
        {
            try
            {
                work(index, stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }
    }

    /// <summary>Hands out the items 0 to count - 1; the work hears its thread's index and the item.</summary>
    public static void ForEach(int threads, int count, Action<int, int, CancellationToken> work, CancellationToken cancellation)
    {
        int next = -1;
        Run(Math.Clamp(count, 1, threads), (thread, token) =>
        {
            for (int item; (item = Interlocked.Increment(ref next)) < count;)
            {
                token.ThrowIfCancellationRequested();
                work(thread, item, token);
            }
        }, cancellation);
    }
}
