using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The recurrence that counts by taking parts away. It suits few nodes with larger labels.</summary>
/// <remarks>
/// In every decomposition of F, F(v) parts hold a given node v, the pivot. Counting decompositions with one of these parts
/// marked gives F(v) count(F) = the sum, over components H that hold v and j &gt;= 1, of count(F - jH). No order on parts is
/// needed, so a state is a labeling alone, and only up to swaps of twins. The same holds with a factor for H if it comes
/// in several colours, and with a factor x^j to count parts; x is a power of two so large that no coefficient overflows.
/// </remarks>
internal sealed class RecurrenceRule(CountingProblem problem, TwinClasses twins)
{
    private const int WorkBesideLabels = 16;
    private const int MostStates = 1 << 30;

    /// <summary>The slot of the node whose v-decompositions are counted, or -1.</summary>
    private readonly int fixedPivot = Array.IndexOf(twins.NodeAt, problem.Node ?? -1);
    private readonly int? totalBits = problem.TotalBits;

    public TwinClasses Twins => twins;

    public int WorkPerTerm { get; } = WorkBesideLabels + problem.Graph.Count;

    /// <summary>A lower bound on the work, or null if no table could hold the states.</summary>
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

        return (problem.Node is null ? terms : parts) * (WorkBesideLabels + graph.Count);
    }

    /// <summary>The graph's own labeling, by slot.</summary>
    public long[] RootLabels() => [.. twins.NodeAt.Select(node => problem.Graph.Labels[node])];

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

    /// <summary>The value of a term, given the count of what its copies of a component leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Natural Term(in Natural count, in Natural factor, long copies)
    {
        var term = count * factor;
        return totalBits is int bits ? Shifted(term, (Int128)bits * copies) : term;
    }

    /// <summary>Turns the count of the graph's own labeling into <see cref="ICounter.Counts"/>.</summary>
    public void ReadOff(Natural total, SortedDictionary<long, BigInteger> counts)
    {
        BigInteger rest = total.Value;
        if (totalBits is not int bits)
        {
            counts[0] = rest;
            return;
        }

        var lowBits = (BigInteger.One << bits) - 1;
        for (long parts = 0; !rest.IsZero; parts++)
        {
            var coefficient = rest & lowBits;
            if (!coefficient.IsZero)
            {
                counts[parts] = coefficient;
            }

            rest >>= bits;
        }
    }

    private static Natural Shifted(Natural value, Int128 bits)
    {
        if (bits + (8 * value.HeapBytes) >= 1 << 30)
        {
            throw new LimitExceededException("there are too many numbers of parts to count each");
        }

        return value.Value << (int)bits;
    }
}
