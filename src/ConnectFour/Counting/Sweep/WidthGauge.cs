using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Estimates how many states a sweep has after a set of nodes, on one thread.</summary>
/// <remarks>
/// The states after some nodes are roughly the decompositions of the frontier, for each connected piece of the rest. Let a
/// node of a frontier differ by g from its nearest neighbour, and be incomparable with u others of that frontier. Then g
/// parts can end at it in about C(g + u, u) ways. The width of a set of settled nodes sums the logarithms of these, and a
/// little for each edge that leaves the set.
/// </remarks>
/// <param name="relations">Of the graph.</param>
/// <param name="widths">The graph's <see cref="NodeWidths"/>.</param>
internal sealed class WidthGauge(Relations relations, double[][] widths)
{
    /// <summary>Fitted to the layers of real sweeps.</summary>
    private const double WidthOfEdge = 0.4;

    /// <summary>While a width is worked out: the unsettled nodes in no piece yet, and the piece at hand with its frontier.</summary>
    private readonly ulong[] unseen = new ulong[Bits.WordsFor(widths.Length)];
    private readonly int[] piece = new int[widths.Length];
    private readonly ulong[] frontier = new ulong[Bits.WordsFor(widths.Length)];
    private readonly int[] frontierNodes = new int[widths.Length];

    /// <summary>For each node, log C(g + u, u) by u.</summary>
    public static double[][] NodeWidths(CanonicalGraph graph, Relations relations)
    {
        var widths = new double[graph.VisibleCount][];
        Dictionary<long, double[]> byGap = [];
        for (int node = 0; node < widths.Length; node++)
        {
            long label = graph.Labels[node];
            long gap = relations.Neighbours[node].Select(other => Math.Abs(graph.Labels[other] - label)).Append(label).Min();
            widths[node] = byGap.GetValueOrDefault(gap) ?? LogBinomials(gap, widths.Length);
            byGap[gap] = widths[node];
        }

        return widths;
    }

    /// <summary>The width of the set that leaves these nodes unsettled.</summary>
    public double Width(ulong[] open)
    {
        open.CopyTo(unseen, 0);
        double width = 0;
        for (int first = Bits.Highest(unseen); first >= 0; first = Bits.Highest(unseen))
        {
            width += WidthOfPiece(first, open);
        }

        return width;
    }

    private static double[] LogBinomials(long gap, int count)
    {
        var logs = new double[count + 1];
        for (int others = 1; others <= count; others++)
        {
            logs[others] = logs[others - 1] + Math.Log(((double)gap + others) / others);
        }

        return logs;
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
}
