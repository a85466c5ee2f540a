using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Makes the terms of one state at a time, on one thread. It adds up those whose counts are known, and keeps the others.</summary>
internal sealed class TermMaker(RecurrenceRule rule, LabelPacking packing, SharedCounts counts)
{
    /// <summary>After so much work it returns, so that the budget can be checked.</summary>
    private const int WorkOfStint = 1 << 16;

    private readonly ComponentOrbits orbits = new(rule.Twins);
    private readonly long[] labels = new long[rule.Twins.NodeAt.Length];
    private readonly long[] remainder = new long[rule.Twins.NodeAt.Length];

    /// <summary>The terms with up to so many copies of the current component are made.</summary>
    private long copiesDone;

    public long PivotLabel { get; private set; }

    public bool HasMore { get; private set; }

    /// <summary>The terms of the last stint whose counts were not known.</summary>
    public TermBatch Missing { get; } = new(packing.Words);

    public void Begin(int state)
    {
        packing.Unpack(counts.KeyOf(state), labels);
        int pivot = rule.PivotOf(labels);
        HasMore = pivot >= 0;
        PivotLabel = HasMore ? labels[pivot] : 1;
        copiesDone = 0;
        if (HasMore)
        {
            orbits.Start(labels, pivot);
        }
    }

    /// <summary>Makes more terms. Returns the sum of the known ones, and the work that it took.</summary>
    public (Natural Sum, long Work) DoStint(CancellationToken cancellation)
    {
        Missing.Count = 0;
        if (!HasMore)
        {
            // Nothing is left to take, and there is one way to do that.
            return (Natural.One, rule.WorkPerTerm);
        }

        Natural sum = default;
        long work = 0;
        while (HasMore && work < WorkOfStint && Missing.Count <= TermBatch.MostTerms / 2)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = MakeTerms();
            int made = end - Missing.Count;
            sum += SumKnown(end);
            work += made * (rule.WorkPerTerm + (sum.HeapBytes / 8));
        }

        return (sum, work);
    }

    /// <summary>Fills the batch after the missing terms, and returns where the new ones end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeTerms()
    {
        var batch = Missing;
        int end = batch.Count;
        do
        {
            var term = new TermBatch.Term(copiesDone + 1, orbits.Size(), orbits.OrbitSize());
            for (; term.Copies <= PivotLabel && orbits.TrySubtract(labels, term.Copies, remainder); term.Copies++)
            {
                batch.Hashes[end] = SharedCounts.Hash(packing.Pack(remainder, batch.Key(end)));
                batch.Terms[end] = term;
                end++;
                if (end == TermBatch.MostTerms)
                {
                    copiesDone = term.Copies;
                    return end;
                }
            }

            copiesDone = 0;
        }
        while (orbits.MoveNext());

        HasMore = false;
        return end;
    }

    /// <summary>Looks up the new terms. Those that are not known join the missing ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Natural SumKnown(int end)
    {
        var batch = Missing;
        Natural sum = default;
        counts.Touch(batch.Hashes.AsSpan(batch.Count..end));
        for (int at = batch.Count; at < end; at++)
        {
            int state = counts.Find(batch.Key(at), batch.Hashes[at]);
            if (state >= 0 && counts.TryGetCount(state, out var count))
            {
                sum += rule.Term(count, batch.Terms[at].Factor, batch.Terms[at].Copies);
            }
            else
            {
                batch.Move(at, batch.Count);
                batch.Count++;
            }
        }

        return sum;
    }
}
