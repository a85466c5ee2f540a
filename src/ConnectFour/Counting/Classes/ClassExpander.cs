using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Makes the states that follow from others in the <see cref="ClassSweep"/>, on one thread.</summary>
internal sealed class ClassExpander(int[] order, TallyLanes lanes, Kinds kinds, WaitingStates waiting)
{
    /// <summary>So many classes of one part choose in one step. Two of their binomials multiply within a word.</summary>
    private const int MostCopiesInStep = 32;

    /// <summary>A half-settled state with about so many ways to go on is finished at once, rather than stored.</summary>
    private const int FewSplits = 3;

    /// <summary>The state before each step. One that is finished at once has few classes left to choose.</summary>
    private readonly ClassState?[] path = new ClassState?[FewSplits + 3];
    private readonly ClassOutbox?[] outboxes = new ClassOutbox?[waiting.StripeCount];
    private long work;

    /// <summary>Returns the work that it took.</summary>
    public long Expand(ClassPage page, int position, CancellationToken cancellation)
    {
        work = 0;
        int word = lanes.WordAt(position);
        for (int start = 0; start < page.Used;)
        {
            cancellation.ThrowIfCancellationRequested();
            var entry = new ClassEntry(page.Words.AsSpan(start));
            start += entry.Length;
            if (Limbs.Trimmed(entry.Ways) is { IsEmpty: false } ways)
            {
                StateAt(0).Load(entry.Key, word);
                Step(depth: 0, ways, factor: 1);
            }
        }

        return work;
    }

    public void Send(ClassState state, ReadOnlySpan<ulong> ways, ulong factor)
    {
        var key = state.Key;
        ulong hash = Hashing.Of(key);
        int stripe = (int)(hash >> 40) & (outboxes.Length - 1);
        var outbox = outboxes[stripe] ??= new ClassOutbox(waiting, stripe);
        outbox.Add(ClassSweep.Rank(state), hash, key, ways, factor);
        work += 8 + ((key.Length + ways.Length) / 4);
    }

    public void Flush()
    {
        foreach (var outbox in outboxes)
        {
            outbox?.Flush();
        }
    }

    private ClassState StateAt(int depth) => path[depth] ??= new ClassState(lanes, kinds);

    /// <summary>Lets one class choose how many of its parts take the node, or several classes of one part.</summary>
    private void Step(int depth, ReadOnlySpan<ulong> ways, ulong factor)
    {
        var before = StateAt(depth);
        var after = StateAt(depth + 1);
        int node = order[before.Position];
        var (place, turns) = before.NextToChoose(node);
        var (kind, allCopies) = before.ClassAt(place);
        int copies = kind.Size == 1 ? Math.Min(allCopies, MostCopiesInStep) : 1;
        int parts = kind.Size * copies;
        for (int taking = Math.Max(0, parts - before.Refusers); taking <= Math.Min(parts, before.Takers); taking++)
        {
            work += 4;
            after.CopyWithout(before, place, copies);
            Decide(after, kind, taking, node, takes: true);
            Decide(after, kind, parts - taking, node, takes: false);
            if (!after.TryPropagate())
            {
                continue;
            }

            ulong factorNow = copies == 1 ? factor : factor * Binomials.Small(copies, taking);
            bool hasFewSplits = turns <= 2 || (turns - 1) * Math.Min(after.Takers, after.Refusers) <= FewSplits;
            if (after.Position == before.Position && hasFewSplits && factorNow <= uint.MaxValue && depth + 2 < path.Length)
            {
                Step(depth + 1, ways, factorNow);
            }
            else
            {
                Send(after, ways, factorNow);
            }
        }
    }

    private void Decide(ClassState state, Kind kind, int parts, int node, bool takes)
    {
        if (parts == 0)
        {
            return;
        }

        if (kind.Size == 1)
        {
            state.Decide(kind, parts, node, takes);
        }
        else
        {
            state.Decide(kinds.Resized(kind, parts), 1, node, takes);
        }
    }
}
