using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Counting;

namespace ConnectFour;

/// <summary>
/// The product of 1 / (1 - t^E) over the non-empty sets E of nodes that are closed along edges, where t^E is the product
/// of their variables. The coefficient of t^w is the number of decompositions of the graph labeled by w.
/// </summary>
public sealed class GeneratingFunction
{
    private readonly LabeledGraph graph;

    /// <summary>Labeled by how many nodes lead to each, only the edges on a cycle tie, so its components are the sets E.</summary>
    internal GeneratingFunction(LabeledGraph unlabeled)
    {
        var predecessors = unlabeled.Successors.Reversed();
        var labels = Enumerable.Range(0, unlabeled.Names.Length).Select(node => (long)predecessors.Reachable(node).Count);
        graph = new LabeledGraph(labels, unlabeled.Edges);
    }

    /// <summary>The sets E, one for each factor.</summary>
    public ComponentFamily<ImmutableArray<int>> Factors => graph.Components();

    /// <summary>The non-zero terms up to a total degree, by rising degree and then lexicographically largest first.</summary>
    /// <exception cref="LimitExceededException">The terms need more memory than the options allow.</exception>
    public IReadOnlyList<(ImmutableArray<long> Labels, BigInteger Count)> Expand(int degree, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        return SeriesExpansion.Of(graph.Canonicalize(), degree, options ?? RunOptions.Default);
    }
}
