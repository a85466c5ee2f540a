using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Works out the <see cref="RecurrenceRule"/> depth first on one thread, so its work is the same in every run. Samples need
/// that, and colours need the one thread.
/// </summary>
internal sealed class PartRecurrence : ICounter
{
    /// <summary>Keys are looked up so many at a time, which lets the processor wait for them together.</summary>
    private const int KeysInBatch = 64;

    /// <summary>The state of the graph's own labeling.</summary>
    private const int Root = 0;

    private readonly CountingProblem problem;
    private readonly MemoryMeter meter;
    private readonly TwinClasses twins;
    private readonly RecurrenceRule rule;
    private readonly LabelPacking packing;
    private readonly ComponentOrbits orbits;
    private readonly LabelingTable states;
    private readonly long[] labels;
    private readonly long[] remainder;
    private readonly ulong[] keys;

    /// <summary>The states being worked out, each with its terms and the first of these that is still unknown.</summary>
    private readonly List<(int State, int FirstTerm, int NextTerm, long PivotLabel)> path = [];
    private (int State, long Copies, Natural Factor)[] terms = [];
    private int termCount;

    /// <summary>Zero while unknown: a standard labeling always has a decomposition.</summary>
    private Natural[] counts = [];
    private long work;

    /// <summary>The expansion that the budget cut short. The labels and the orbits stay as it left them.</summary>
    private Expansion? paused;

    public PartRecurrence(CountingProblem problem, TwinClasses twins, MemoryMeter meter)
    {
        this.problem = problem;
        this.twins = twins;
        this.meter = meter;
        orbits = new ComponentOrbits(twins);
        rule = new RecurrenceRule(problem, twins);
        labels = rule.RootLabels();
        remainder = new long[labels.Length];
        packing = new LabelPacking(labels);
        states = new LabelingTable(packing.Words, meter);
        keys = new ulong[KeysInBatch * packing.Words];
        Intern(packing.Pack(labels, keys));
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States => states.Count;

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        while (counts[Root].IsZero)
        {
            int unknown = paused?.State ?? (path.Count == 0 ? Root : NextUnknown());
            if (unknown < 0)
            {
                SumLast();
            }
            else if (!TryExpand(paused is null ? Begin(unknown) : Resume(paused.Value), budget, cancellation))
            {
                return false;
            }
        }

        rule.ReadOff(counts[Root], Counts);
        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) =>
        new SeparateDraws(() => new RecurrenceDrawer(this, rule, problem.Graph, packing.Words).Draw);

    /// <summary>The count of a labeling that has been met. The room is for its key.</summary>
    public Natural CountOf(ReadOnlySpan<long> labeling, Span<ulong> room) => counts[states.Find(packing.Pack(labeling, room))];

    private int Intern(ReadOnlySpan<ulong> key)
    {
        int state = states.Intern(key, out bool added);
        if (added)
        {
            meter.Grow(ref counts, state + 1);
            packing.Unpack(states.KeyOf(state), remainder);
            counts[state] = rule.PivotOf(remainder) < 0 ? Natural.One : default;
        }

        return state;
    }

    /// <summary>Finds the states of the last so many terms from their keys.</summary>
    private void InternBatch(int size)
    {
        for (int at = 0; at < size; at++)
        {
            terms[termCount - size + at].State = Intern(keys.AsSpan(at * packing.Words, packing.Words));
        }
    }

    /// <summary>The first term of the last state on the path whose count is unknown, or -1.</summary>
    private int NextUnknown()
    {
        int next = path[^1].NextTerm;
        while (next < termCount && !counts[terms[next].State].IsZero)
        {
            next++;
        }

        path[^1] = path[^1] with { NextTerm = next };
        return next < termCount ? terms[next].State : -1;
    }

    private Expansion Begin(int state)
    {
        packing.Unpack(states.KeyOf(state), labels);
        int pivot = rule.PivotOf(labels);
        orbits.Start(labels, pivot);
        return new Expansion(state, labels[pivot], termCount, CopiesDone: 0, work);
    }

    /// <remarks>
    /// The work before its first pause counts twice. That has a say in who wins a race, and so in what a seed draws, which
    /// is to stay as it is.
    /// </remarks>
    private Expansion Resume(Expansion expansion)
    {
        paused = null;
        work += work - (expansion.WorkAtStart ?? work);
        return expansion with { WorkAtStart = null };
    }

    /// <summary>Makes the rest of a state's terms and puts it on the path, unless the budget runs out first.</summary>
    private bool TryExpand(Expansion expansion, long budget, CancellationToken cancellation)
    {
        int batch = 0;
        long firstCopies = expansion.CopiesDone + 1;
        do
        {
            var factor = problem.Colours is null
                ? orbits.OrbitSize()
                : problem.Colours(orbits.ToMask(twins.NodeAt, problem.Graph.VisibleCount));
            for (long copies = firstCopies; copies <= expansion.PivotLabel && orbits.TrySubtract(labels, copies, remainder); copies++)
            {
                cancellation.ThrowIfCancellationRequested();
                work += rule.WorkPerTerm + (factor.HeapBytes / 4);
                meter.Grow(ref terms, termCount + 1L);
                terms[termCount++] = (0, copies, factor);
                packing.Pack(remainder, keys.AsSpan(batch * packing.Words));
                batch++;
                if (work > budget)
                {
                    InternBatch(batch);
                    paused = expansion with { CopiesDone = copies };
                    return false;
                }

                if (batch == KeysInBatch)
                {
                    InternBatch(batch);
                    batch = 0;
                }
            }

            firstCopies = 1;
        }
        while (orbits.MoveNext());

        InternBatch(batch);
        path.Add((expansion.State, expansion.FirstTerm, expansion.FirstTerm, expansion.PivotLabel));
        return true;
    }

    /// <summary>Takes the last state off the path, now that all its terms are known.</summary>
    private void SumLast()
    {
        var (state, firstTerm, _, pivotLabel) = path[^1];
        Natural sum = default;
        foreach (var (remaining, copies, factor) in terms.AsSpan(firstTerm..termCount))
        {
            sum += rule.Term(counts[remaining], factor, copies);
            work += sum.HeapBytes / 8;
        }

        counts[state] = sum.DividedBy(pivotLabel);
        meter.Charge(counts[state].HeapBytes);
        termCount = firstTerm;
        path.RemoveAt(path.Count - 1);
    }

    /// <summary>A state whose terms are being made.</summary>
    /// <param name="State">Its number.</param>
    /// <param name="PivotLabel">The label of its pivot.</param>
    /// <param name="FirstTerm">Where its terms start.</param>
    /// <param name="CopiesDone">The terms with up to so many copies of the current component are made.</param>
    /// <param name="WorkAtStart">The work before it, until it has been resumed.</param>
    private readonly record struct Expansion(int State, long PivotLabel, int FirstTerm, long CopiesDone, long? WorkAtStart);
}
