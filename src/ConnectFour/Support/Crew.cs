using System.Runtime.ExceptionServices;

namespace ConnectFour.Support;

/// <summary>
/// At most so many threads, the caller's among them, for work that may share out more work. A thread that runs out of
/// its own joins whatever another has shared, so nesting neither multiplies the threads nor leaves them idle.
/// </summary>
/// <remarks>One caller uses a crew at a time. Threads start when they are needed, and end with the outermost job.</remarks>
internal sealed class Crew(int threads)
{
    private readonly object gate = new();
    private readonly List<Thread> hired = [];

    /// <summary>The jobs that another thread may still join, the outermost first.</summary>
    private readonly List<Job> open = [];
    private Job? outermost;

    public int Threads => threads;

    /// <summary>
    /// Does the work on this thread, and on others as they come free. When it fails on one, the token of the others is
    /// cancelled, and the first failure is thrown as it was.
    /// </summary>
    /// <param name="seats">The most threads to do it on.</param>
    /// <param name="work">Hears its seat, a number from 0. It returns only when there is nothing left for a newcomer.</param>
    /// <param name="cancellation">The token that a cancellation will carry.</param>
    public void Share(int seats, Action<int, CancellationToken> work, CancellationToken cancellation)
    {
        if (seats <= 1 || threads == 1)
        {
            work(0, cancellation);
            return;
        }

        using var job = new Job(Math.Min(seats, threads), work, cancellation);
        bool isOutermost = Post(job);
        Work(job, seat: 0);
        if (isOutermost)
        {
            HelpUntilDone(job);
            Dismiss();
        }
        else
        {
            WaitUntilDone(job);
        }

        job.ThrowIfFailed();
    }

    /// <summary>Hands out the items 0 to count - 1; the work hears its seat and the item.</summary>
    public void ForEach(int count, Action<int, int, CancellationToken> work, CancellationToken cancellation)
    {
        int last = -1;
        Share(count, TakeItems, cancellation);

        void TakeItems(int seat, CancellationToken token)
        {
            for (int item = Interlocked.Increment(ref last); item < count; item = Interlocked.Increment(ref last))
            {
                token.ThrowIfCancellationRequested();
                work(seat, item, token);
            }
        }
    }

    /// <summary>Returns whether the job is the outermost.</summary>
    private bool Post(Job job)
    {
        lock (gate)
        {
            outermost ??= job;
            open.Add(job);
            Monitor.PulseAll(gate);
            Hire(Math.Min(job.Seats - 1, threads - 1 - hired.Count), outermost);
            return job == outermost;
        }
    }

    private void Hire(int count, Job until)
    {
        try
        {
            for (int started = 0; started < count; started++)
            {
                var thread = new Thread(() => HelpUntilDone(until)) { IsBackground = true };
                thread.Start();
                hired.Add(thread);
            }
        }
        catch (OutOfMemoryException)
        {
            // The system allows no more threads, and no job needs more than its first.
        }
    }

    private void Work(Job job, int seat)
    {
        job.Do(seat);
        lock (gate)
        {
            open.Remove(job);
            job.Working--;
            Monitor.PulseAll(gate);
        }
    }

    private void HelpUntilDone(Job awaited)
    {
        while (WaitForSeat(awaited) is var (job, seat))
        {
            Work(job, seat);
        }
    }

    /// <summary>Null once the awaited job is done.</summary>
    private (Job Job, int Seat)? WaitForSeat(Job awaited)
    {
        lock (gate)
        {
            while (awaited.Working > 0 && open.Count == 0)
            {
                Monitor.Wait(gate);
            }

            if (awaited.Working == 0)
            {
                return null;
            }

            var job = open[0];
            int seat = job.Seated++;
            job.Working++;
            if (job.Seated == job.Seats)
            {
                open.Remove(job);
            }

            return (job, seat);
        }
    }

    private void WaitUntilDone(Job job)
    {
        lock (gate)
        {
            while (job.Working > 0)
            {
                Monitor.Wait(gate);
            }
        }
    }

    private void Dismiss()
    {
        hired.ForEach(thread => thread.Join());
        hired.Clear();
        outermost = null;
    }

    /// <summary>The thread that shares a job has its first seat.</summary>
    private sealed class Job(int seats, Action<int, CancellationToken> work, CancellationToken cancellation) : IDisposable
    {
        private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private Exception? failure;

        public int Seats => seats;

        public int Seated { get; set; } = 1;

        public int Working { get; set; } = 1;

        public void Do(int seat)
        {
            try
            {
                work(seat, stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
                stop.Cancel();
            }
        }

        public void ThrowIfFailed()
        {
            if (failure is OperationCanceledException)
            {
                // The work saw only the linked token, which means nothing to the caller.
                cancellation.ThrowIfCancellationRequested();
            }

            if (failure is not null)
            {
                ExceptionDispatchInfo.Throw(failure);
            }
        }

        public void Dispose() => stop.Dispose();
    }
}
