using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Canonical;

/// <summary>
/// The canonical graph of a staircase. Its nodes are the plateaus, the connected sets of base points of one positive
/// height, and an edge joins a plateau to a higher one that it touches.
/// </summary>
/// <remarks>
/// Write a corner as (p, a), a base point and a last coordinate. The height over q is the least a with p &lt;= q, so each
/// base point belongs to a corner, and a plateau is a union of corners' territories. Which territories touch is found
/// from the compressed base points where these are few, and otherwise from pairs of corners: those of (p, a) and (q, b),
/// with a &lt;= b, touch when the height over j = max(p, q) is a and, if a &lt; b, the height is b one step from j towards q.
/// </remarks>
internal sealed class Plateaus
{
    private readonly Staircase staircase;
    private readonly int[] nodeOfCorner;
    private readonly Lazy<int[][]> nodesBeforeCorner;
    private readonly Lazy<ILookup<int, long[]>> basePoints;

    /// <param name="staircase">A staircase with at least one axis.</param>
    /// <param name="mostColumns">How many base points to try before turning to pairs of corners.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Plateaus(Staircase staircase, int? mostColumns = null, CancellationToken cancellation = default)
    {
        this.staircase = staircase;
        long[][] corners = staircase.Vectors;
        var touching = Touching(mostColumns ?? ColumnsWorthTrying(), cancellation).Where(pair => pair.Source != pair.Target);

        // Items are the corners from the lexicographically first, which fixes the numbers of plateaus of equal height.
        int last = corners.Length - 1;
        long[][] items = [.. Enumerable.Reverse(corners)];
        var byRows = Comparer<int>.Create((left, right) => CellSets.CompareByRows(items[left].AsSpan(..^1), items[right].AsSpan(..^1)));
        Graph = CanonicalGraph.Contract(
            [.. items.Select(corner => corner[^1])],
            [.. touching.Select(pair => (last - pair.Source, last - pair.Target))],
            Enumerable.Range(0, items.Length).Order(byRows),
            out nodeOfCorner);
        Array.Reverse(nodeOfCorner);
        nodesBeforeCorner = new(() => [.. corners.Select(NodesBefore)]);
        basePoints = new(() => items.Index().ToLookup(item => nodeOfCorner[last - item.Index], item => item.Item[..^1]));
    }

    public CanonicalGraph Graph { get; }

    /// <summary>The plateau at a base point, or -1 where the height is 0.</summary>
    public int NodeAt(ReadOnlySpan<long> basePoint) => nodeOfCorner[staircase.Index.LowestOver(basePoint)];

    /// <summary>The minimal points of a plateau, lexicographically first to last.</summary>
    public long[][] BasePointsOf(int node) => [.. basePoints.Value[node]];

    /// <summary>The canonical graph, with each plateau named after its first point.</summary>
    public LabeledGraph ToGraph() => Graph.ToGraph(node => CellSets.NameOf(basePoints.Value[node].First()));

    /// <summary>
    /// The union of some plateaus. Its corners are the base points outside it whose neighbours towards the origin are inside.
    /// </summary>
    public Staircase PartOf(ReadOnlySpan<ulong> mask)
    {
        int[][] before = nodesBeforeCorner.Value;
        List<long[]> corners = [];
        for (int corner = 0; corner < before.Length; corner++)
        {
            bool isCorner = nodeOfCorner[corner] < 0 || !Bits.Has(mask, nodeOfCorner[corner]);
            for (int at = 0; isCorner && at < before[corner].Length; at++)
            {
                isCorner = Bits.Has(mask, before[corner][at]);
            }

            if (isCorner)
            {
                corners.Add(staircase.Vectors[corner][..^1]);
            }
        }

        return new Staircase(staircase.Dimension - 1, [.. corners]);
    }

    private int[] NodesBefore(long[] corner)
    {
        long[] point = corner[..^1];
        List<int> nodes = [];
        for (int axis = 0; axis < point.Length; axis++)
        {
            point[axis]--;
            if (point[axis] >= 0)
            {
                nodes.Add(NodeAt(point));
            }

            point[axis]++;
        }

        return [.. nodes];
    }

    /// <summary>About as many as there are pairs of corners to try instead.</summary>
    private int ColumnsWorthTrying()
    {
        long raised = staircase.Vectors.Count(corner => corner[^1] > 0);
        return (int)Math.Min(64 + (raised * raised / 2), Columns.MostCoordinates / staircase.Dimension);
    }

    /// <summary>Pairs of corners whose territories touch, the lower first.</summary>
    private IEnumerable<(int Source, int Target)> Touching(int mostColumns, CancellationToken cancellation)
    {
        if (Columns.Of(staircase, mostColumns, compressed: true, cancellation) is not { } columns)
        {
            return TouchingPairs(cancellation);
        }

        return columns.Edges(cancellation).Select(edge => (columns.CornerOf(edge.Source), columns.CornerOf(edge.Target)));
    }

    private IEnumerable<(int Source, int Target)> TouchingPairs(CancellationToken cancellation)
    {
        long[][] corners = staircase.Vectors;
        int[] rising = [.. Enumerable.Range(0, corners.Length)
            .Where(corner => corners[corner][^1] > 0)
            .OrderBy(corner => corners[corner][^1])];
        var join = new long[staircase.Dimension];
        for (int low = 0; low < rising.Length; low++)
        {
            for (int high = low + 1; high < rising.Length; high++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Touch(corners[rising[low]], corners[rising[high]], join))
                {
                    yield return (rising[low], rising[high]);
                }
            }
        }
    }

    private bool Touch(long[] low, long[] high, long[] join)
    {
        for (int axis = 0; axis < join.Length - 1; axis++)
        {
            join[axis] = Math.Max(low[axis], high[axis]);
        }

        join[^1] = low[^1] - 1;
        if (staircase.Index.AnyDivides(join))
        {
            return false;
        }

        bool touch = low[^1] == high[^1];
        join[^1] = high[^1] - 1;
        for (int axis = 0; !touch && axis < join.Length - 1; axis++)
        {
            if (high[axis] < low[axis])
            {
                join[axis]--;
                touch = !staircase.Index.AnyDivides(join);
                join[axis]++;
            }
        }

        return touch;
    }
}
