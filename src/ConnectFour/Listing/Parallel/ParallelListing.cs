using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Writes a listing on several threads, in its one order and in bounded memory.</summary>
/// <remarks>
/// The listing is a queue of tasks. A thread takes the earliest that nobody has, and each time it fills a chunk it gives
/// up the far part of its task (see <see cref="Cuts"/>), so there is always work close to what is being written.
/// Whoever finds chunks at the head of the queue passes them to the sink. The earliest unfinished task always has a
/// thread, and that thread waits only for the sink, so holding the others back when chunks run out cannot deadlock.
/// </remarks>
internal sealed unsafe class ParallelListing
{
    public const int ChunksPerThread = 16;

    private readonly object gate = new();
    private readonly LinkedList<Task> tasks = [];
    private readonly IEnumerator<(long Number, Stretch Stretch)> untaken;
    private readonly Func<Chunk, bool> sink;
    private readonly ListingOptions options;
    private readonly int threads;
    private int waitingChunks;
    private bool isWriting;
    private bool isStopped;

    private ParallelListing(IEnumerator<(long, Stretch)> untaken, Func<Chunk, bool> sink, ListingOptions options, int threads) =>
        (this.untaken, this.sink, this.options, this.threads) = (untaken, sink, options, threads);

    /// <param name="source">What to list.</param>
    /// <param name="after">Where an earlier run stopped.</param>
    /// <param name="newEncoder">Makes each thread's encoder.</param>
    /// <param name="sink">Gets the chunks in order, one at a time, and returns false to stop.</param>
    /// <param name="options">The engine's choices.</param>
    /// <param name="threads">How many threads to use.</param>
    /// <param name="cancellation">Stops the listing between chunks.</param>
    public static void Write(Route source, Bookmark? after, Func<LineEncoder> newEncoder, Func<Chunk, bool> sink, ListingOptions options, int threads, CancellationToken cancellation)
    {
        using var untaken = source.After(after).GetEnumerator();
        var listing = new ParallelListing(untaken, sink, options, threads);
        new Crew(threads).Share(threads, (_, token) =>
        {
            using var wake = token.Register(listing.Stop);
            Walker? walker = null;
            LineEncoder? encoder = null;
            Stack<Chunk> spareChunks = [];
            for (LinkedListNode<Task>? task = null; (task = listing.FinishAndTake(task)) is not null;)
            {
                encoder ??= newEncoder();
                task.Value.SpareChunks = spareChunks;
                listing.Walk(task, walker ??= Walker.For(source.Graph, encoder.Coding, options), encoder);
            }
        }, cancellation);
        cancellation.ThrowIfCancellationRequested();
    }

    private void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            Monitor.PulseAll(gate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(LinkedListNode<Task> node, Walker walker, LineEncoder encoder)
    {
        var task = node.Value;
        walker.Start(task.Stretch);
        var chunk = NewChunk(task);
        Position? earlier = null, last = null;
        bool isOverdue = false;
        while (walker.MoveNext())
        {
            byte* from = walker.Tails.Bytes;
            for (int next = 0; next < walker.Tails.Count; next = encoder.Write(walker, next, ref from, chunk))
            {
                if (next > 0 || chunk.Room <= 0)
                {
                    isOverdue = true;
                    if (!TryHandOn(node, ref chunk, []))
                    {
                        return;
                    }
                }
            }

            earlier ??= walker.Here();
            if ((isOverdue || chunk.IsFull) && !walker.IsMidway)
            {
                chunk.End = new Bookmark(task.Number, last = walker.Here(), SkipsPosition: true);
                if (!TryHandOn(node, ref chunk, threads > 1 ? walker.GiveUpRest(earlier, 2 + (2 * int.Log2(threads))) : []))
                {
                    return;
                }

                (earlier, isOverdue) = (last, false);
            }
        }

        chunk.End = new Bookmark(task.Number + (task.IsLastOfStretch ? 1 : 0), task.IsLastOfStretch ? null : task.Stretch.To, SkipsPosition: false);
        lock (gate)
        {
            Enqueue(task, chunk);
        }
    }

    private bool TryHandOn(LinkedListNode<Task> node, ref Chunk chunk, List<Position> cuts)
    {
        var task = node.Value;
        lock (gate)
        {
            for (int cut = cuts.Count - 1; cut >= 0; cut--)
            {
                tasks.AddAfter(node, new Task(task.Number, task.Stretch with { From = cuts[cut], SkipsFrom = false }) { IsLastOfStretch = task.IsLastOfStretch });
                (task.Stretch, task.IsLastOfStretch) = (task.Stretch with { To = cuts[cut] }, false);
            }

            Enqueue(task, chunk);
            Monitor.PulseAll(gate);
            WriteHead();
            while (!isStopped && waitingChunks >= ChunksPerThread * threads && (node != tasks.First || task.Chunks.Count > 0))
            {
                Monitor.Wait(gate);
            }

            chunk = NewChunk(task);
            return !isStopped;
        }
    }

    private LinkedListNode<Task>? FinishAndTake(LinkedListNode<Task>? finished)
    {
        lock (gate)
        {
            finished?.Value.IsFinished = true;
            WriteHead();
            while (!isStopped)
            {
                var node = tasks.First;
                while (node is not null && node.Value.IsTaken)
                {
                    node = node.Next;
                }

                bool mayRun = waitingChunks < ChunksPerThread * threads || node == tasks.First;
                if (mayRun && node is null && untaken.MoveNext())
                {
                    node = tasks.AddLast(new Task(untaken.Current.Number, untaken.Current.Stretch));
                }

                if (mayRun && node is not null)
                {
                    node.Value.IsTaken = true;
                    return node;
                }

                if (tasks.Count == 0)
                {
                    break;
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    private void Enqueue(Task task, Chunk chunk)
    {
        task.Chunks.Enqueue(chunk);
        waitingChunks++;
    }

    /// <summary>Called with the gate held, which it lets go of while the sink works.</summary>
    private void WriteHead()
    {
        while (!isWriting && !isStopped && tasks.First?.Value is { } head && (head.Chunks.Count > 0 || head.IsFinished))
        {
            if (head.Chunks.TryDequeue(out var chunk))
            {
                bool goesOn = false;
                isWriting = true;
                Monitor.Exit(gate);
                try
                {
                    goesOn = sink(chunk);
                }
                finally
                {
                    Monitor.Enter(gate);
                    (isWriting, isStopped) = (false, isStopped || !goesOn);
                }

                head.SpareChunks.Push(chunk);
                waitingChunks--;
            }
            else
            {
                tasks.RemoveFirst();
            }

            Monitor.PulseAll(gate);
        }
    }

    private Chunk NewChunk(Task task)
    {
        lock (gate)
        {
            var chunk = task.SpareChunks.TryPop(out var spare) ? spare : new Chunk(options.ChunkBytes);
            chunk.Clear();
            return chunk;
        }
    }

    private sealed class Task(long number, Stretch stretch)
    {
        public long Number => number;

        public Stretch Stretch { get; set; } = stretch;

        public Queue<Chunk> Chunks { get; } = new();

        /// <summary>Those of its thread. A chunk that went to another would have to cross between the cores' caches.</summary>
        public Stack<Chunk> SpareChunks { get; set; } = [];

        public bool IsLastOfStretch { get; set; } = true;

        public bool IsTaken { get; set; }

        public bool IsFinished { get; set; }
    }
}
