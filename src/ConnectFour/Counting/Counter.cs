using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Counts a selection, going to the engines only where there is something to work out.</summary>
internal static class Counter
{
    public static BigInteger Total(Selection selection, RunOptions run) =>
        selection.Graph is not { } graph ? 0
        : graph.IsChain ? 1
        : Race.Winner(new CountingProblem(graph, selection.Node), run).Counts[0];

    public static List<(long Parts, BigInteger Count)> ByParts(Selection selection, RunOptions run)
    {
        if (selection.Graph is not { } graph)
        {
            return [];
        }

        // With a lone sink, or a node that every part holds, all decompositions have as many parts.
        var total = Total(selection, run);
        return graph.Count == 0 ? [(0, 1)]
            : selection.Node is not null || graph.MostParts == graph.Labels[0] || graph.IsChain ? [(graph.Labels[selection.Node ?? 0], total)]
            : [.. Race.Winner(new CountingProblem(graph) { TotalBits = (int)total.GetBitLength() }, run).Counts.Select(entry => (entry.Key, entry.Value))];
    }
}
