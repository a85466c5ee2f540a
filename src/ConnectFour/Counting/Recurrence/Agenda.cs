using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The open states of a <see cref="SharedRecurrence"/>, and which of them wait for which. All its threads share it.</summary>
/// <remarks>
/// The deepest state is taken first. Terms only lead deeper, so on one thread each term of that state is known or has never
/// been met, and no more terms ever wait than there are open states. With more threads, a term may also be early: its
/// state is open already. If a thread is held up, most terms become early, so after many of them the others wait for it.
/// </remarks>
internal sealed class Agenda(RecurrenceRule rule, SharedCounts counts, MemoryMeter meter)
{
    private const int MostEarlyTerms = 1 << 12;

    /// <summary>With the open state that it may have led to.</summary>
    private const int BytesPerWaitingTerm = 224;

    private readonly Lock gate = new();
    private readonly Dictionary<int, OpenState> open = [];
    private readonly PriorityQueue<OpenState, long> untaken = new();
    private readonly Stack<OpenState> settled = [];
    private int taken;
    private int earlyTerms;
    private long waitingTerms;
    private long waitingTermsCharged;
    private long work;

    public bool IsFinished => open.Count == 0;

    public OpenState Open(ReadOnlySpan<ulong> key, uint hash, long depth)
    {
        var state = new OpenState(counts.Add(key, hash), depth);
        open.Add(state.Id, state);
        untaken.Enqueue(state, -depth);
        return state;
    }

    /// <summary>Waits for a state whose terms are to be made. Null when the count is finished or the budget is spent.</summary>
    public OpenState? Take(long budget, CancellationToken cancellation)
    {
        // A state takes less time than waking a thread does, so nobody is woken.
        for (var wait = default(SpinWait); ; wait.SpinOnce())
        {
            cancellation.ThrowIfCancellationRequested();
            lock (gate)
            {
                if (IsFinished || work > budget)
                {
                    return null;
                }

                earlyTerms = taken == 0 ? 0 : earlyTerms;
                if (earlyTerms < MostEarlyTerms && untaken.TryDequeue(out var state, out _))
                {
                    taken++;
                    return state;
                }
            }
        }
    }

    /// <summary>Takes in one stint of a state's terms. Returns whether its maker is to go on with that state.</summary>
    public bool HandIn(OpenState state, TermMaker maker, (Natural Sum, long Work) stint, long budget)
    {
        lock (gate)
        {
            work += stint.Work;
            state.PivotLabel = maker.PivotLabel;
            state.Sum += stint.Sum;
            for (int at = 0; at < maker.Missing.Count; at++)
            {
                TakeInMissing(state, maker.Missing, at);
            }

            if (maker.HasMore && work <= budget)
            {
                return true;
            }

            taken--;
            if (maker.HasMore)
            {
                state.Paused = maker;
                untaken.Enqueue(state, -state.Depth);
                return false;
            }

            AwaitOneFewer(state);
            CloseSettled();
            return false;
        }
    }

    private void TakeInMissing(OpenState owner, TermBatch batch, int at)
    {
        var (copies, size, factor) = batch.Terms[at];
        int id = counts.Find(batch.Key(at), batch.Hashes[at]);
        if (id >= 0 && counts.TryGetCount(id, out var count))
        {
            owner.Sum += rule.Term(count, factor, copies);
            return;
        }

        if (waitingTerms == waitingTermsCharged)
        {
            meter.Charge(BytesPerWaitingTerm + factor.HeapBytes);
            waitingTermsCharged++;
        }

        var awaited = id >= 0 ? open[id] : Open(batch.Key(at), batch.Hashes[at], owner.Depth + (copies * size));
        awaited.Waiting = new WaitingTerm(owner, copies, factor, awaited.Waiting);
        owner.Awaited++;
        waitingTerms++;
        earlyTerms += id >= 0 ? 1 : 0;
    }

    private void AwaitOneFewer(OpenState state)
    {
        state.Awaited--;
        if (state.Awaited == 0)
        {
            settled.Push(state);
        }
    }

    /// <summary>Gives their counts to the states that await nothing, and to those that only awaited these.</summary>
    private void CloseSettled()
    {
        while (settled.TryPop(out var state))
        {
            var count = state.Sum.DividedBy(state.PivotLabel);
            counts.SetCount(state.Id, count);
            open.Remove(state.Id);
            for (var term = state.Waiting; term is not null; term = term.Next)
            {
                term.Owner.Sum += rule.Term(count, term.Factor, term.Copies);
                waitingTerms--;
                AwaitOneFewer(term.Owner);
            }
        }
    }
}
