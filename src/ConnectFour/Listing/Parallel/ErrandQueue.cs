namespace ConnectFour.Listing;

/// <summary>The errands of a listing in their order, with the chunks that wait for the sink. All its threads share it.</summary>
/// <remarks>
/// A thread takes the earliest errand on offer, for a turn of about one chunk. Whoever then finds chunks at the head of the
/// queue passes them to the sink. When many chunks wait, only the head may be taken; its thread waits for nothing but the
/// sink, so there is no deadlock. Sizes are only guessed, so a chunk may lie so far ahead that it would wait for ever. The
/// furthest are therefore thrown away when they take the room of nearer work while the sink is idle.
/// </remarks>
internal sealed class ErrandQueue(
    IEnumerator<(long Number, Stretch Stretch)> stretches, Func<Chunk, bool> sink, int threads, int chunkBytes)
{
    /// <summary>Half of them are for turns that have begun and need more than one.</summary>
    public const int ChunksPerThread = 16;

    private readonly object gate = new();
    private readonly LinkedList<Errand> errands = [];
    private readonly List<Chunk> spareChunks = [];
    private int waitingChunks;
    private int madeChunks;
    private bool hasSleepers;
    private bool isWriting;
    private bool isStopped;

    private bool HasRoomToGoOn => waitingChunks < ChunksPerThread * threads;

    private bool HasRoomToBegin => waitingChunks < ChunksPerThread * threads / 2;

    public void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            WakeSleepers();
        }
    }

    /// <summary>Waits for an errand, and gives it with an empty chunk. Null when the listing is over.</summary>
    public Turn? Begin(int seat)
    {
        lock (gate)
        {
            while (!isStopped)
            {
                if (NextToTake() is { } entry)
                {
                    entry.Value.IsTaken = true;
                    return new Turn(entry, EmptyChunk(seat));
                }

                if (errands.Count == 0)
                {
                    break;
                }

                Sleep();
            }

            return null;
        }
    }

    /// <summary>Queues the chunk of a turn that goes on, and waits for room. Returns false if the listing has stopped.</summary>
    public bool TryRenewChunk(Turn turn)
    {
        lock (gate)
        {
            Enqueue(turn);
            WriteHead();
            while (!isStopped && !HasRoomToGoOn && (turn.Entry != errands.First || turn.Errand.Chunks.Count > 0))
            {
                Sleep();
            }

            turn.Chunk = EmptyChunk(turn.Chunk.Seat);
            return !isStopped;
        }
    }

    /// <summary>Queues the last chunk of a turn, and offers the rest of its errand in pieces.</summary>
    /// <param name="turn">The turn.</param>
    /// <param name="done">All up to the end of this position's subtree is listed; null if the whole errand is.</param>
    /// <param name="cuts">Where to cut the rest.</param>
    public void End(Turn turn, Position? done, List<Position> cuts)
    {
        var errand = turn.Errand;
        turn.Chunk.End = done is null ? errand.End : new Bookmark(errand.Number, done, SkipsPosition: true);
        lock (gate)
        {
            for (int cut = cuts.Count - 1; cut >= 0; cut--)
            {
                errands.AddAfter(turn.Entry, errand.SplitOff(cuts[cut]));
            }

            errand.PutDown(done);
            Enqueue(turn);
            WakeSleepers();
            WriteHead();
        }
    }

    /// <summary>The earliest errand on offer, if a turn at it may begin now.</summary>
    private LinkedListNode<Errand>? NextToTake()
    {
        var entry = errands.First;
        while (entry is not null && !entry.Value.IsOnOffer)
        {
            entry = entry.Next;
        }

        if (entry is not null && !isWriting)
        {
            MakeRoomFor(entry);
        }

        if (!HasRoomToBegin && (entry != errands.First || isWriting))
        {
            return null;
        }

        if (entry is null && stretches.MoveNext())
        {
            entry = errands.AddLast(new Errand(stretches.Current.Number, stretches.Current.Stretch));
        }

        return entry;
    }

    private void MakeRoomFor(LinkedListNode<Errand> nearer)
    {
        for (var entry = errands.Last!; !HasRoomToBegin && entry != nearer; entry = entry.Previous!)
        {
            var errand = entry.Value;
            if (!errand.IsTaken && errand.Chunks.Count > 0)
            {
                waitingChunks -= errand.Chunks.Count;
                spareChunks.InsertRange(0, errand.Chunks);
                errand.Chunks.Clear();
                errand.StartAgain();
            }
        }
    }

    private void Sleep()
    {
        hasSleepers = true;
        Monitor.Wait(gate);
    }

    /// <summary>A pulse is a call into the runtime, and seldom is anybody asleep.</summary>
    private void WakeSleepers()
    {
        if (hasSleepers)
        {
            hasSleepers = false;
            Monitor.PulseAll(gate);
        }
    }

    private void Enqueue(Turn turn)
    {
        turn.Errand.Chunks.Enqueue(turn.Chunk);
        waitingChunks++;
    }

    /// <summary>Passes on all that is ready at the head of the queue. Called with the gate held.</summary>
    private void WriteHead()
    {
        while (!isWriting && !isStopped && errands.First?.Value is { } head && (head.Chunks.Count > 0 || head.Rest is null))
        {
            if (head.Chunks.TryDequeue(out var chunk))
            {
                PassToSink(chunk);
                spareChunks.Add(chunk);
                waitingChunks--;
            }
            else
            {
                errands.RemoveFirst();
            }

            WakeSleepers();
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

    /// <summary>If possible the one that this thread filled last. Writing over what lies in another core's cache is slow.</summary>
    private Chunk EmptyChunk(int seat)
    {
        int at = spareChunks.Count - 1;
        while (at >= 0 && spareChunks[at].Seat != seat)
        {
            at--;
        }

        if (at < 0 && (spareChunks.Count == 0 || madeChunks < ChunksPerThread * threads))
        {
            madeChunks++;
            return new Chunk(chunkBytes) { Seat = seat };
        }

        at = Math.Max(at, 0);
        var chunk = spareChunks[at];
        spareChunks.RemoveAt(at);
        chunk.Clear();
        chunk.Seat = seat;
        return chunk;
    }

    /// <summary>One thread's hold on an errand, and the chunk that it is filling.</summary>
    internal sealed class Turn(LinkedListNode<Errand> entry, Chunk chunk)
    {
        public LinkedListNode<Errand> Entry => entry;

        public Errand Errand => entry.Value;

        public Chunk Chunk { get; set; } = chunk;
    }
}
