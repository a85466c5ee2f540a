using System.Numerics;
using ConnectFour.Canonical;

namespace ConnectFour.Counting;

/// <summary>Counts a selection, going to the <see cref="Race"/> only where there is something to work out.</summary>
internal static class Counter
{
    public static BigInteger Total(Selection selection, RunOptions run)
    {
        if (selection.Graph is not { } graph)
        {
            return 0;
        }

        return graph.IsChain ? 1 : Race.Winner(new CountingProblem(graph, selection.Node), run).Counts[0];
    }

    public static List<(long Parts, BigInteger Count)> ByParts(Selection selection, RunOptions run)
    {
        if (selection.Graph is not { } graph)
        {
            return [];
        }

        if (graph.Count == 0)
        {
            return [(0, 1)];
        }

        // With a lone sink, or a node that every part holds, all decompositions have as many parts.
        var total = Total(selection, run);
        if (selection.Node is not null || graph.MostParts == graph.Labels[0] || graph.IsChain)
        {
            return [(graph.Labels[selection.Node ?? 0], total)];
        }

        var problem = new CountingProblem(graph) { TotalBits = (int)total.GetBitLength() };
        return [.. Race.Winner(problem, run).Counts.Select(entry => (entry.Key, entry.Value))];
    }
}
