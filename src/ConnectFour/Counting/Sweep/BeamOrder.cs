using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Finds an order for a long sweep. It takes longer than the <see cref="FrontierOrder"/>, and also weighs the labels.</summary>
/// <remarks>
/// The states after some nodes are roughly the decompositions of the frontier, for each connected piece of the rest. Let a
/// node of a frontier differ by g from its nearest neighbour, and be incomparable with u others of that frontier. Then g
/// parts can end at it in about C(g + u, u) ways. The width of a set of settled nodes sums the logarithms of these, and a
/// little for each edge that leaves the set. Sets grow by one node at a time, and of each size the narrowest are kept.
/// <para>The two weights are fitted to the layers of real sweeps. Logarithms may differ among machines, so no sample uses this.</para>
/// </remarks>
internal sealed class BeamOrder
{
    private const long MostWork = 1L << 32;
    private const int SetsKept = 64;
    private const double WidthOfEdge = 0.4;

    /// <summary>The logarithm of the states, for each unit of width.</summary>
    private const double LogStatesOfWidth = 0.3;

    private readonly int count;
    private readonly Relations relations;

    /// <summary>For each node, log C(g + u, u) by u.</summary>
    private readonly double[][] widths;

    /// <summary>While a width is worked out: the unsettled nodes in no piece yet, and the piece at hand with its frontier.</summary>
    private readonly ulong[] unseen;
    private readonly int[] piece;
    private readonly ulong[] frontier;
    private readonly int[] frontierNodes;

    private BeamOrder(CanonicalGraph graph)
    {
        count = graph.VisibleCount;
        relations = Relations.Of(graph);
        unseen = new ulong[Bits.WordsFor(count)];
        piece = new int[count];
        frontier = new ulong[unseen.Length];
        frontierNodes = new int[count];
        widths = new double[count][];
        Dictionary<long, double[]> byGap = [];
        for (int node = 0; node < count; node++)
        {
            long label = graph.Labels[node];
            long gap = relations.Neighbours[node].Select(other => Math.Abs(graph.Labels[other] - label)).Append(label).Min();
            widths[node] = byGap.GetValueOrDefault(gap) ?? LogBinomials(gap);
            byGap[gap] = widths[node];
        }
    }

    /// <summary>About the work of <see cref="Find"/>, in the units of a sweep.</summary>
    public static long Work(CanonicalGraph graph) => (long)graph.Count * graph.Count * (graph.Count + (2L * graph.Successors.EdgeCount));

    /// <summary>The search cannot be paused, so none is started that would take minutes.</summary>
    public static bool Suits(CanonicalGraph graph) => Work(graph) <= MostWork;

    public static int[] Find(CanonicalGraph graph, CancellationToken cancellation)
    {
        var search = new BeamOrder(graph);
        List<Start> kept = [new(Before: null, Last: -1, Bits.First(search.count, search.count), Hash: 0, Width: 0, LogStates: 0)];
        for (int size = 0; size < search.count; size++)
        {
            kept = search.Grow(kept, cancellation);
        }

        List<int> order = [];
        for (var start = kept[0]; start.Before is not null; start = start.Before)
        {
            order.Add(start.Last);
        }

        order.Reverse();
        return [.. order];
    }

    private static double LogOfSum(double one, double other) => Math.Max(one, other) + Math.Log(1 + Math.Exp(-Math.Abs(one - other)));

    private double[] LogBinomials(long gap)
    {
        var logs = new double[count + 1];
        for (int others = 1; others <= count; others++)
        {
            logs[others] = logs[others - 1] + Math.Log(((double)gap + others) / others);
        }

        return logs;
    }

    private List<Start> Grow(List<Start> starts, CancellationToken cancellation)
    {
        HashSet<ulong> met = [];
        List<Start> grown = [];

        // Of the ways to one set, the cheapest comes first.
        foreach (var start in starts.OrderBy(start => start.LogStates))
        {
            foreach (int node in Candidates(start.Open))
            {
                cancellation.ThrowIfCancellationRequested();
                ulong hash = start.Hash ^ SeededRandom.Scramble((ulong)node + 1);
                if (met.Add(hash))
                {
                    ulong[] open = [.. start.Open];
                    Bits.Clear(open, node);
                    double width = Width(open);
                    grown.Add(new(start, node, open, hash, width, LogOfSum(start.LogStates, LogStatesOfWidth * width)));
                }
            }
        }

        return [.. grown.OrderBy(start => start.Width).ThenBy(start => start.LogStates).Take(SetsKept)];
    }

    /// <summary>The unsettled nodes beside a settled one, or all if there is none.</summary>
    private List<int> Candidates(ulong[] open)
    {
        Predicate<int> isSettled = node => !Bits.Has(open, node);
        List<int> all = [.. Bits.Members(open)];
        var beside = all.FindAll(node => Array.Exists(relations.Neighbours[node], isSettled));
        return beside.Count > 0 ? beside : all;
    }

    private double Width(ulong[] open)
    {
        open.CopyTo(unseen, 0);
        double width = 0;
        for (int first = Bits.Highest(unseen); first >= 0; first = Bits.Highest(unseen))
        {
            width += WidthOfPiece(first, open);
        }

        return width;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WidthOfPiece(int first, ulong[] open)
    {
        Bits.Clear(unseen, first);
        piece[0] = first;
        var (size, frontierSize, edges) = (1, 0, 0);
        for (int at = 0; at < size; at++)
        {
            foreach (int other in relations.Neighbours[piece[at]])
            {
                if (Bits.Has(unseen, other))
                {
                    Bits.Clear(unseen, other);
                    piece[size++] = other;
                }
                else if (!Bits.Has(open, other))
                {
                    edges++;
                    if (!Bits.Has(frontier, other))
                    {
                        Bits.Set(frontier, other);
                        frontierNodes[frontierSize++] = other;
                    }
                }
            }
        }

        double width = WidthOfEdge * edges;
        foreach (int node in frontierNodes.AsSpan(0, frontierSize))
        {
            width += widths[node][relations.Unrelated(node, frontier)];
        }

        Array.Clear(frontier);
        return width;
    }

    /// <summary>The start of an order.</summary>
    /// <param name="Before">The same without its last node.</param>
    /// <param name="Last">That node.</param>
    /// <param name="Open">The nodes that it leaves unsettled.</param>
    /// <param name="Hash">Depends on those alone. A collision only loses a candidate.</param>
    /// <param name="Width">The width of its set.</param>
    /// <param name="LogStates">The logarithm of the estimated states in all its layers.</param>
    private sealed record Start(Start? Before, int Last, ulong[] Open, ulong Hash, double Width, double LogStates);
}
