using System.Collections;
using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Counting;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>The standard components of a graph or staircase, streamed, the maximal one first.</summary>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
public sealed class ComponentFamily<TPart> : IEnumerable<TPart>, IComponentMasks
{
    private readonly CanonicalGraph? graph;
    private readonly int? node;
    private readonly IPartMap<TPart> parts;

    internal ComponentFamily(CanonicalGraph? graph, int? node, IPartMap<TPart> parts)
    {
        this.graph = graph;
        this.node = node;
        this.parts = parts;
    }

    /// <summary>The exact number of components, found without listing them.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger Count(RunOptions? options = null) =>
        graph is null ? 0 : ComponentCount.Of(graph, node, options ?? RunOptions.Default);

    /// <summary>
    /// The paper's bounds on the number of v-decompositions, where these are the k components that hold v and its label
    /// is l: at least k / l, or k if no positive label is less than l, and at most C(k + l - 1, l).
    /// </summary>
    /// <exception cref="InvalidOperationException">These are not the components that hold a node with a positive label.</exception>
    /// <exception cref="LimitExceededException">The count needs too much memory, or the upper bound has over a million bits.</exception>
    public (BigInteger Least, BigInteger Most) NodeDecompositionBounds(RunOptions? options = null)
    {
        if (graph is null || node is not int held)
        {
            throw new InvalidOperationException("The bounds are about the components that hold one node with a positive label.");
        }

        long label = graph.Labels[held];
        return NodeBounds.Of(Count(options), label, isLeastLabel: label == graph.Labels[^1]);
    }

    /// <inheritdoc/>
    public IEnumerator<TPart> GetEnumerator() => Masks().Select(mask => parts.PartOf(mask)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    IEnumerable<ulong[]> IComponentMasks.Masks() => Masks();

    private IEnumerable<ulong[]> Masks()
    {
        if (graph is null)
        {
            yield break;
        }

        var search = new ComponentSearch(graph);
        ulong[] mask = Bits.Of(graph.Count, Enumerable.Range(0, graph.Count));
        while (!Bits.IsEmpty(mask))
        {
            yield return mask;
            if (search.Next(graph.Labels, node ?? -1, mask, 0) < 0)
            {
                yield break;
            }
        }
    }
}
