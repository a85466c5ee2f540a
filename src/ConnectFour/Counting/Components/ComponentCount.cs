using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Counts up-sets without listing them. Those of a region are the product over its connected pieces, and those of a
/// piece either take or refuse its first node. Pieces recur, and are remembered.
/// </summary>
internal static class ComponentCount
{
    public static BigInteger Of(CanonicalGraph graph, int? node, RunOptions run)
    {
        if (graph.IsChain)
        {
            return graph.Count - (node ?? 0);
        }

        var meter = new MemoryMeter(run.MemoryBytes);
        var regions = new Regions(graph.Reduced(), meter);
        Dictionary<Region, BigInteger> known = [];
        Region[] pieces = node is int held ? regions.Decide(regions.Whole, held, takes: true).Pieces : regions.PiecesOf(regions.Whole);
        var pending = new Stack<Region>(pieces);
        while (pending.TryPeek(out var piece))
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            if (piece.Count == 1 || known.ContainsKey(piece))
            {
                pending.Pop();
                continue;
            }

            int first = Array.Find(graph.InputOrder, piece.Contains);
            Region[] ifTaken = regions.Decide(piece, first, takes: true).Pieces, ifRefused = regions.Decide(piece, first, takes: false).Pieces;
            List<Region> unknown = [.. ifTaken.Concat(ifRefused).Where(other => other.Count > 1 && !known.ContainsKey(other))];
            unknown.ForEach(pending.Push);
            if (unknown.Count == 0)
            {
                known[piece] = Product(ifTaken) + Product(ifRefused);
                meter.Charge(64 + ((Natural)known[piece]).HeapBytes);
            }
        }

        return Product(pieces) - (node is null ? 1 : 0);

        BigInteger Product(Region[] factors) =>
            factors.Where(factor => factor.Count > 1).Aggregate(BigInteger.One, (product, factor) => product * known[factor]) << factors.Count(factor => factor.Count == 1);
    }
}
