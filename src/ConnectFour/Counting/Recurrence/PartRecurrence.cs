using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts by taking parts away. It suits few nodes with larger labels.</summary>
/// <remarks>
/// In every decomposition of F, F(v) parts hold a given node v. Counting decompositions with one of these parts marked
/// gives F(v) count(F) = the sum, over components H that hold v and j &gt;= 1, of count(F - jH). No order on parts is
/// needed, so a state is a labeling alone, and only up to swaps of twins. The same holds with a factor for H if it comes
/// in several colours, and with a factor x^j to count parts; x is a power of two so large that no coefficient overflows.
/// </remarks>
internal sealed class PartRecurrence : ICounter
{
    /// <summary>Keys are looked up so many at a time, which lets the processor wait for them together.</summary>
    private const int KeysInBatch = 64;

    private const int WorkPerTerm = 16;
    private const int MostStates = 1 << 30;

    /// <summary>The state of the graph's own labeling.</summary>
    private const int Root = 0;

    private readonly CountingProblem problem;
    private readonly MemoryMeter meter;
    private readonly TwinClasses twins;
    private readonly ComponentOrbits orbits;
    private readonly LabelingTable states;
    private readonly long[] labels;
    private readonly long[] remainder;
    private readonly ulong[] keys;

    /// <summary>The slot of the node whose v-decompositions are counted, or -1.</summary>
    private readonly int fixedPivot;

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
        labels = [.. twins.NodeAt.Select(node => problem.Graph.Labels[node])];
        remainder = new long[labels.Length];
        states = new LabelingTable(labels, meter);
        keys = new ulong[KeysInBatch * states.Words];
        fixedPivot = Array.IndexOf(twins.NodeAt, problem.Node ?? -1);
        Intern(states.Pack(labels, keys));
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States => states.Count;

    /// <summary>A lower bound on its work, or null if its table could not hold the states.</summary>
    /// <remarks>
    /// Taking away one level set after another leads through a state for each part. While the least label is p, that
    /// state has at least p terms.
    /// </remarks>
    public static Int128? LeastWork(CountingProblem problem)
    {
        var graph = problem.Graph;
        long parts = graph.Count == 0 ? 0 : graph.Labels[problem.Node ?? 0];
        if (parts >= MostStates)
        {
            return null;
        }

        Int128 terms = 0;
        for (int node = 0; node < graph.VisibleCount; node++)
        {
            long levels = graph.Labels[node] - (node + 1 < graph.VisibleCount ? graph.Labels[node + 1] : 0);
            terms += (Int128)levels * (levels + 1) / 2;
        }

        return (problem.Node is null ? terms : parts) * (WorkPerTerm + graph.Count);
    }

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

        ReadOffCounts();
        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) =>
        new SeparateDraws(() => new RecurrenceDrawer(this, problem.Graph, twins, states.Words).Draw);

    /// <summary>The count of a labeling that has been met. The room is for its key.</summary>
    public Natural CountOf(ReadOnlySpan<long> labeling, Span<ulong> room) => counts[states.Find(states.Pack(labeling, room))];

    /// <summary>The slot of a least positive label, which gives the fewest terms; -1 if nothing is left to take.</summary>
    public int PivotOf(ReadOnlySpan<long> labeling)
    {
        if (fixedPivot >= 0)
        {
            return labeling[fixedPivot] > 0 ? fixedPivot : -1;
        }

        int pivot = -1;
        for (int slot = 0; slot < problem.Graph.VisibleCount; slot++)
        {
            if (labeling[slot] > 0 && (pivot < 0 || labeling[slot] < labeling[pivot]))
            {
                pivot = slot;
            }
        }

        return pivot;
    }

    private static Natural Shifted(Natural value, Int128 bits)
    {
        if (bits + (8 * value.HeapBytes) >= 1 << 30)
        {
            throw new LimitExceededException("there are too many numbers of parts to count each");
        }

        return value.Value << (int)bits;
    }

    private void ReadOffCounts()
    {
        BigInteger rest = counts[Root].Value;
        if (problem.TotalBits is not int bits)
        {
            Counts[0] = rest;
            return;
        }

        var lowBits = (BigInteger.One << bits) - 1;
        for (long parts = 0; !rest.IsZero; parts++)
        {
            var coefficient = rest & lowBits;
            if (!coefficient.IsZero)
            {
                Counts[parts] = coefficient;
            }

            rest >>= bits;
        }
    }

    private int Intern(ReadOnlySpan<ulong> key)
    {
        int state = states.Intern(key, out bool added);
        if (added)
        {
            meter.Grow(ref counts, state + 1);
            states.Unpack(state, remainder);
            counts[state] = PivotOf(remainder) < 0 ? Natural.One : default;
        }

        return state;
    }

    /// <summary>Finds the states of the last so many terms from their keys.</summary>
    private void InternBatch(int size)
    {
        for (int at = 0; at < size; at++)
        {
            terms[termCount - size + at].State = Intern(keys.AsSpan(at * states.Words, states.Words));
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
        states.Unpack(state, labels);
        int pivot = PivotOf(labels);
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
                work += WorkPerTerm + labels.Length + (factor.HeapBytes / 4);
                meter.Grow(ref terms, termCount + 1L);
                terms[termCount++] = (0, copies, factor);
                states.Pack(remainder, keys.AsSpan(batch * states.Words));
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
            var term = counts[remaining] * factor;
            sum += problem.TotalBits is int bits ? Shifted(term, (Int128)bits * copies) : term;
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
