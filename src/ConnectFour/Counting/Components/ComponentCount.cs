using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Counts up-sets without listing them. Those of a region are the product over its connected pieces, and those of a
/// piece either take or refuse its first node. Pieces recur, and are remembered.
/// </summary>
internal sealed class ComponentCount
{
    private const int BytesPerEntry = 64;

    private readonly CanonicalGraph graph;
    private readonly MemoryMeter meter;
    private readonly Regions regions;
    private readonly Dictionary<Region, BigInteger> known = [];

    private ComponentCount(CanonicalGraph graph, MemoryMeter meter)
    {
        this.graph = graph;
        this.meter = meter;
        regions = new Regions(graph.Reduced(), meter);
    }

    /// <summary>The number of components, or of those that hold a node.</summary>
    public static BigInteger Of(CanonicalGraph graph, int? node, RunOptions run)
    {
        if (graph.IsChain)
        {
            return graph.Count - (node ?? 0);
        }

        var count = new ComponentCount(graph, new MemoryMeter(run.MemoryBytes));
        var regions = count.regions;
        if (node is int held)
        {
            return count.UpSets(regions.Decide(regions.Whole, held, takes: true).Pieces, run.CancellationToken);
        }

        // The empty set is no component.
        return count.UpSets(regions.PiecesOf(regions.Whole), run.CancellationToken) - 1;
    }

    private BigInteger UpSets(Region[] pieces, CancellationToken cancellation)
    {
        var pending = new Stack<Region>(pieces);
        while (pending.TryPeek(out var piece))
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsKnown(piece))
            {
                pending.Pop();
                continue;
            }

            int first = Array.Find(graph.InputOrder, piece.Contains);
            Region[] ifTaken = regions.Decide(piece, first, takes: true).Pieces;
            Region[] ifRefused = regions.Decide(piece, first, takes: false).Pieces;
            List<Region> unknown = [.. ifTaken.Concat(ifRefused).Where(other => !IsKnown(other))];
            unknown.ForEach(pending.Push);
            if (unknown.Count == 0)
            {
                var count = Product(ifTaken) + Product(ifRefused);
                meter.Charge(BytesPerEntry + ((Natural)count).HeapBytes);
                known[piece] = count;
            }
        }

        return Product(pieces);
    }

    /// <summary>A lone node has two up-sets.</summary>
    private bool IsKnown(Region piece) => piece.Count == 1 || known.ContainsKey(piece);

    private BigInteger Product(Region[] pieces)
    {
        BigInteger product = 1;
        int loneNodes = 0;
        foreach (var piece in pieces)
        {
            if (piece.Count == 1)
            {
                loneNodes++;
            }
            else
            {
                product *= known[piece];
            }
        }

        return product << loneNodes;
    }
}
