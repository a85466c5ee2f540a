using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts by taking parts away. It suits few nodes with larger labels.</summary>
/// <remarks>
/// In every decomposition of F, F(v) parts hold a given node v. Counting decompositions with one of these parts marked
/// gives F(v) count(F) = the sum, over components H that hold v and j &gt;= 1, of count(F - jH). No order on parts is
/// needed, so a state is a labeling alone, and only up to swaps of twins. The same holds with a factor for H if it comes
/// in several colours, and with a factor x^j to count parts; x is a power of two so large that no coefficient overflows.
/// Choosing each term with probability proportional to its value draws uniformly (Nijenhuis and Wilf).
/// </remarks>
internal sealed class PartRecurrence : ICounter, ISampler
{
    /// <summary>Keys are looked up so many at a time, which lets the processor wait for them together.</summary>
    private const int KeysInBatch = 64;

    private readonly CountingProblem problem;
    private readonly MemoryMeter meter;
    private readonly TwinClasses twins;
    private readonly ComponentOrbits orbits;
    private readonly LabelingTable states;
    private readonly long[] labels;
    private readonly long[] remainder;
    private readonly ulong[] keys;
    private readonly int fixedPivot;

    /// <summary>The states being worked out, each with its terms and the first of these that is still unknown.</summary>
    private readonly List<(int State, int FirstTerm, int NextTerm, long PivotLabel)> path = [];
    private (int State, long Copies, Natural Factor)[] terms = [];
    private int termCount;

    /// <summary>Zero while unknown: a standard labeling always has a decomposition.</summary>
    private Natural[] counts = [];
    private long work;

    public PartRecurrence(CountingProblem problem, TwinClasses twins, MemoryMeter meter)
    {
        (this.problem, this.twins, this.meter) = (problem, twins, meter);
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

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        while (counts[0].IsZero)
        {
            int unknown = path.Count == 0 ? 0 : NextUnknown();
            if (unknown < 0)
            {
                SumLast();
            }
            else if (!TryExpand(unknown, budget, cancellation))
            {
                return false;
            }
        }

        BigInteger rest = counts[0].Value;
        for (long parts = 0; !rest.IsZero; parts++)
        {
            var coefficient = problem.TotalBits is int bits ? rest & ((BigInteger.One << bits) - 1) : rest;
            rest = problem.TotalBits is int shift ? rest >> shift : 0;
            if (!coefficient.IsZero)
            {
                Counts[parts] = coefficient;
            }
        }

        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) => this;

    public Func<SeededRandom, IEnumerable<Step>> NewDrawer()
    {
        var ownOrbits = new ComponentOrbits(twins);
        return random => Draw(ownOrbits, random);
    }

    /// <summary>The slot of a least positive label, which gives the fewest terms; -1 if nothing is left to take.</summary>
    private int PivotOf(ReadOnlySpan<long> labeling)
    {
        if (fixedPivot >= 0)
        {
            return labeling[fixedPivot] > 0 ? fixedPivot : -1;
        }

        int pivot = -1;
        for (int slot = 0; slot < problem.Graph.VisibleCount; slot++)
        {
            pivot = labeling[slot] > 0 && (pivot < 0 || labeling[slot] < labeling[pivot]) ? slot : pivot;
        }

        return pivot;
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

    private bool TryExpand(int state, long budget, CancellationToken cancellation)
    {
        states.Unpack(state, labels);
        int pivot = PivotOf(labels), firstTerm = termCount, batch = 0;
        orbits.Start(labels, pivot);
        do
        {
            var factor = problem.Colours is null ? orbits.OrbitSize() : problem.Colours(MaskOf(orbits, twins.NodeAt));
            for (long copies = 1; copies <= labels[pivot] && orbits.TrySubtract(labels, copies, remainder); copies++)
            {
                cancellation.ThrowIfCancellationRequested();
                if ((work += 16 + labels.Length + (factor.HeapBytes / 4)) > budget)
                {
                    termCount = firstTerm;
                    return false;
                }

                meter.Grow(ref terms, termCount + 1L);
                terms[termCount++] = (0, copies, factor);
                states.Pack(remainder, keys.AsSpan(batch * states.Words));
                if (++batch == KeysInBatch)
                {
                    InternBatch(batch);
                    batch = 0;
                }
            }
        }
        while (orbits.MoveNext());
        InternBatch(batch);
        path.Add((state, firstTerm, firstTerm, labels[pivot]));
        return true;
    }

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

        static Natural Shifted(Natural value, Int128 bits) =>
            bits + (8 * value.HeapBytes) < 1 << 30 ? value.Value << (int)bits : throw new LimitExceededException("there are too many numbers of parts to count each");
    }

    private ulong[] MaskOf(ComponentOrbits component, int[] nodeAt)
    {
        var mask = new ulong[problem.Graph.Words];
        foreach (var run in component.Runs)
        {
            foreach (int node in nodeAt.AsSpan(run.Start, run.Taken))
            {
                if (node < problem.Graph.VisibleCount)
                {
                    Bits.Set(mask, node);
                }
            }
        }

        return mask;
    }

    private List<Step> Draw(ComponentOrbits component, SeededRandom random)
    {
        List<Step> parts = [];
        int[] nodeAt = [.. twins.NodeAt];
        long[] left = [.. nodeAt.Select(node => problem.Graph.Labels[node])];
        var words = new ulong[states.Words];
        for (int pivot; (pivot = PivotOf(left)) >= 0;)
        {
            long copies = ChooseTerm(component, left, pivot, random.Below(counts[states.Find(states.Pack(left, words))].Value * left[pivot]), words);
            foreach (var run in component.Runs)
            {
                // Which twins the part takes, besides the pivot, is uniform.
                int given = run.Start == pivot ? 1 : 0;
                random.Shuffle(nodeAt.AsSpan(run.Start + given, run.Length - given));
                left.AsSpan(run.Start, run.Taken).Fill(left[run.Start] - copies);
            }

            parts.Add(new(MaskOf(component, nodeAt), copies));
            int[] sorted = [.. Enumerable.Range(0, left.Length).OrderBy(slot => twins.ClassAt[slot]).ThenBy(slot => left[slot])];
            (nodeAt, left) = ([.. sorted.Select(slot => nodeAt[slot])], [.. sorted.Select(slot => left[slot])]);
        }

        return parts;
    }

    /// <summary>Leaves the component at the term within which the drawn number falls, and returns its copies.</summary>
    private long ChooseTerm(ComponentOrbits component, long[] labeling, int pivot, BigInteger drawn, ulong[] words)
    {
        var rest = new long[labeling.Length];
        for (component.Start(labeling, pivot); ; component.MoveNext())
        {
            for (long copies = 1; copies <= labeling[pivot] && component.TrySubtract(labeling, copies, rest); copies++)
            {
                if ((drawn -= (counts[states.Find(states.Pack(rest, words))] * component.OrbitSize()).Value).Sign < 0)
                {
                    return copies;
                }
            }
        }
    }
}
