using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Writes a listing on several threads, in its one order and in bounded memory.</summary>
/// <remarks>
/// The listing is a queue of errands. A thread takes the earliest that nobody has, and each time it fills a chunk it gives
/// up the far part of its errand (see <see cref="Cuts{TWidth, TLanes}"/>), so there is always work close to what is being
/// written. Whoever finds chunks at the head of the queue passes them to the sink. The earliest unfinished errand always
/// has a thread, and that thread waits only for the sink, so holding the others back when chunks run out cannot deadlock.
/// </remarks>
internal sealed unsafe class ParallelListing
{
    public const int ChunksPerThread = 16;

    private readonly object gate = new();
    private readonly LinkedList<Errand> errands = [];
    private readonly IEnumerator<(long Number, Stretch Stretch)> untaken;
    private readonly Func<Chunk, bool> sink;
    private readonly ListingOptions options;
    private readonly int threads;
    private int waitingChunks;
    private bool isWriting;
    private bool isStopped;

    private ParallelListing(IEnumerator<(long, Stretch)> untaken, Func<Chunk, bool> sink, ListingOptions options, int threads)
    {
        this.untaken = untaken;
        this.sink = sink;
        this.options = options;
        this.threads = threads;
    }

    /// <summary>Whether so much output waits for the sink that only the earliest errand may go on.</summary>
    private bool IsBackedUp => waitingChunks >= ChunksPerThread * threads;

    private int MostCuts => 2 + (2 * int.Log2(threads));

    /// <param name="route">What to list.</param>
    /// <param name="after">Where an earlier run stopped.</param>
    /// <param name="newEncoder">Makes each thread's encoder.</param>
    /// <param name="sink">Gets the chunks in order, one at a time, and returns false to stop.</param>
    /// <param name="options">The engine's choices.</param>
    /// <param name="threads">How many threads to use.</param>
    /// <param name="cancellation">Stops the listing between chunks.</param>
    public static void Write(
        Route route,
        Bookmark? after,
        Func<LineEncoder> newEncoder,
        Func<Chunk, bool> sink,
        ListingOptions options,
        int threads,
        CancellationToken cancellation)
    {
        using var untaken = route.After(after).GetEnumerator();
        var listing = new ParallelListing(untaken, sink, options, threads);
        new Crew(threads).Share(threads, (_, token) => listing.DoErrands(route.Graph, newEncoder, token), cancellation);
        cancellation.ThrowIfCancellationRequested();
    }

    private void DoErrands(CanonicalGraph graph, Func<LineEncoder> newEncoder, CancellationToken cancellation)
    {
        using var wake = cancellation.Register(Stop);
        Walker? walker = null;
        LineEncoder? encoder = null;
        Stack<Chunk> spareChunks = [];
        for (var entry = FinishAndTake(null); entry is not null; entry = FinishAndTake(entry))
        {
            encoder ??= newEncoder();
            walker ??= Walker.For(graph, encoder.Coding, options);
            entry.Value.SpareChunks = spareChunks;
            Walk(entry, walker, encoder);
        }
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
    private void Walk(LinkedListNode<Errand> entry, Walker walker, LineEncoder encoder)
    {
        var errand = entry.Value;
        walker.Start(errand.Stretch);
        var chunk = NewChunk(errand);
        Position? earlier = null;

        // Whether a chunk had to go without a bookmark.
        bool isOverdue = false;
        while (walker.MoveNext())
        {
            byte* from = walker.Tails.Bytes;
            int next = 0;
            while (next < walker.Tails.Count)
            {
                if (next > 0 || chunk.Room <= 0)
                {
                    isOverdue = true;
                    if (!TryHandOn(entry, ref chunk, []))
                    {
                        return;
                    }
                }

                next = encoder.Write(walker, next, ref from, chunk);
            }

            earlier ??= walker.Here();
            if ((isOverdue || chunk.IsFull) && !walker.IsMidway)
            {
                var here = walker.Here();
                chunk.End = new Bookmark(errand.Number, here, SkipsPosition: true);
                List<Position> cuts = threads > 1 ? walker.GiveUpRest(earlier, MostCuts) : [];
                if (!TryHandOn(entry, ref chunk, cuts))
                {
                    return;
                }

                earlier = here;
                isOverdue = false;
            }
        }

        chunk.End = errand.End;
        lock (gate)
        {
            Enqueue(errand, chunk);
        }
    }

    /// <summary>Queues the chunk and the errands beyond the cuts, and waits for room. Returns false if the listing has stopped.</summary>
    private bool TryHandOn(LinkedListNode<Errand> entry, ref Chunk chunk, List<Position> cuts)
    {
        var errand = entry.Value;
        lock (gate)
        {
            for (int cut = cuts.Count - 1; cut >= 0; cut--)
            {
                errands.AddAfter(entry, errand.SplitOff(cuts[cut]));
            }

            Enqueue(errand, chunk);
            Monitor.PulseAll(gate);
            WriteHead();
            while (!isStopped && IsBackedUp && (entry != errands.First || errand.Chunks.Count > 0))
            {
                Monitor.Wait(gate);
            }

            chunk = NewChunk(errand);
            return !isStopped;
        }
    }

    /// <summary>Waits for another errand. Null when the listing is over.</summary>
    private LinkedListNode<Errand>? FinishAndTake(LinkedListNode<Errand>? finished)
    {
        lock (gate)
        {
            finished?.Value.IsFinished = true;
            WriteHead();
            while (!isStopped)
            {
                if (NextToTake() is { } entry)
                {
                    entry.Value.IsTaken = true;
                    return entry;
                }

                if (errands.Count == 0)
                {
                    break;
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    /// <summary>The earliest errand that nobody has, if it may start now.</summary>
    private LinkedListNode<Errand>? NextToTake()
    {
        var entry = errands.First;
        while (entry is not null && entry.Value.IsTaken)
        {
            entry = entry.Next;
        }

        if (IsBackedUp && entry != errands.First)
        {
            return null;
        }

        if (entry is null && untaken.MoveNext())
        {
            entry = errands.AddLast(new Errand(untaken.Current.Number, untaken.Current.Stretch));
        }

        return entry;
    }

    private void Enqueue(Errand errand, Chunk chunk)
    {
        errand.Chunks.Enqueue(chunk);
        waitingChunks++;
    }

    /// <summary>Passes on all that is ready at the head of the queue. Called with the gate held.</summary>
    private void WriteHead()
    {
        while (!isWriting && !isStopped && errands.First?.Value is { } head && (head.Chunks.Count > 0 || head.IsFinished))
        {
            if (head.Chunks.TryDequeue(out var chunk))
            {
                PassToSink(chunk);
                head.SpareChunks.Push(chunk);
                waitingChunks--;
            }
            else
            {
                errands.RemoveFirst();
            }

            Monitor.PulseAll(gate);
        }
    }

    /// <summary>Lets go of the gate while the sink works.</summary>
    private void PassToSink(Chunk chunk)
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
            isWriting = false;
            isStopped |= !goesOn;
        }
    }

    private Chunk NewChunk(Errand errand)
    {
        lock (gate)
        {
            var chunk = errand.SpareChunks.TryPop(out var spare) ? spare : new Chunk(options.ChunkBytes);
            chunk.Clear();
            return chunk;
        }
    }
}
