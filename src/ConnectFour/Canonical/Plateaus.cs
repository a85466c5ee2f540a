using ConnectFour.Values;

namespace ConnectFour.Canonical;

/// <summary>
/// The canonical graph of a staircase. Its nodes are the plateaus, the connected sets of base points of one positive
/// height, and an edge joins a plateau to a higher one that it touches.
/// </summary>
/// <remarks>
/// Write a corner as (p, a), a base point and a last coordinate. The height over q is the least a with p &lt;= q, so each
/// base point belongs to a corner, and a plateau is a union of corners' territories. Which territories touch is found by
/// a sweep in N^3 (<see cref="Territories"/>). Elsewhere it is found from the compressed base points where these are few,
/// as in a table, and otherwise from pairs of corners (<see cref="TouchingCorners"/>).
/// </remarks>
internal sealed class Plateaus
{
    /// <summary>The search for a corner's partners costs about as much as so many base points.</summary>
    private const int ColumnsPerCorner = 32;

    private readonly Staircase staircase;
    private readonly int[] nodeOfCorner;
    private readonly Lazy<PlateauUnions> unions;
    private readonly Lazy<ILookup<int, long[]>> basePoints;

    /// <param name="staircase">A staircase with at least one axis.</param>
    /// <param name="mostColumns">If given, how many base points to try before turning to pairs of corners.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Plateaus(Staircase staircase, int? mostColumns = null, CancellationToken cancellation = default)
    {
        this.staircase = staircase;
        long[][] corners = staircase.Vectors;
        var touching = Touching(mostColumns, cancellation);

        // Items are the corners from the lexicographically first, which fixes the numbers of plateaus of equal height.
        int last = corners.Length - 1;
        long[][] items = [.. corners];
        Array.Reverse(items);
        Graph = CanonicalGraph.Contract(
            Array.ConvertAll(items, corner => corner[^1]),
            touching.ConvertAll(pair => (last - pair.Source, last - pair.Target)),
            ByRows(items),
            out nodeOfCorner);
        Array.Reverse(nodeOfCorner);
        Sizes = new PartSizes(this);
        unions = new(() => new PlateauUnions(staircase, this, nodeOfCorner));
        basePoints = new(() => items.Index().ToLookup(item => nodeOfCorner[last - item.Index], item => item.Item[..^1]));
    }

    public CanonicalGraph Graph { get; }

    public PartSizes Sizes { get; }

    public PlateauUnions Unions => unions.Value;

    /// <summary>The plateau at a base point, or -1 where the height is 0.</summary>
    public int NodeAt(ReadOnlySpan<long> basePoint) => nodeOfCorner[staircase.Index.LowestOver(basePoint)];

    /// <summary>The minimal points of a plateau, lexicographically first to last.</summary>
    public long[][] BasePointsOf(int node) => [.. basePoints.Value[node]];

    /// <summary>The canonical graph, with each plateau named after its first point.</summary>
    public LabeledGraph ToGraph() => Graph.ToGraph(node => CellSets.NameOf(basePoints.Value[node].First()));

    public Staircase PartOf(ReadOnlySpan<ulong> mask) => Unions.PartOf(mask);

    /// <summary>The numbers of lexicographically rising corners, row by row and each row from its far end.</summary>
    private static int[] ByRows(long[][] items)
    {
        int rowAxes = Math.Max(0, items[0].Length - 2);
        var order = new int[items.Length];
        int rowStart = 0;
        for (int item = 0; item < items.Length; item++)
        {
            order[item] = item;
            if (item + 1 == items.Length || !items[item].AsSpan(0, rowAxes).SequenceEqual(items[item + 1].AsSpan(0, rowAxes)))
            {
                Array.Reverse(order, rowStart, item + 1 - rowStart);
                rowStart = item + 1;
            }
        }

        return order;
    }

    /// <summary>Pairs of corners whose territories touch, the lower first.</summary>
    private List<(int Source, int Target)> Touching(int? mostColumns, CancellationToken cancellation)
    {
        if (staircase.Dimension == 3 && mostColumns is null)
        {
            return new Territories(staircase).Touching(cancellation);
        }

        long worthTrying = Math.Min((long)ColumnsPerCorner * staircase.Vectors.Length, Columns.MostCoordinates / staircase.Dimension);
        if (Columns.Of(staircase, mostColumns ?? (int)worthTrying, compressed: true, cancellation) is not { } columns)
        {
            return TouchingCorners.Of(staircase, cancellation);
        }

        List<(int, int)> pairs = [];
        foreach (var (source, target) in columns.Edges(cancellation))
        {
            if (columns.CornerOf(source) != columns.CornerOf(target))
            {
                pairs.Add((columns.CornerOf(source), columns.CornerOf(target)));
            }
        }

        return pairs;
    }
}
