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
    private readonly Deferred<Selection> selection;
    private readonly IPartMap<TPart> parts;

    internal ComponentFamily(Deferred<Selection> selection, IPartMap<TPart> parts)
    {
        this.selection = selection;
        this.parts = parts;
    }

    /// <summary>The exact number of components, found without listing them.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger Count(RunOptions? options = null)
    {
        var run = options ?? RunOptions.Default;
        var (graph, node) = selection.Get(run.CancellationToken);
        return graph is null ? 0 : ComponentCount.Of(graph, node, run);
    }

    /// <summary>
    /// The paper's bounds on the number of v-decompositions, where these are the k components that hold v and its label
    /// is l: at least k / l, or k if no positive label is less than l, and at most C(k + l - 1, l).
    /// </summary>
    /// <exception cref="InvalidOperationException">These are not the components that hold a node with a positive label.</exception>
    /// <exception cref="LimitExceededException">The count needs too much memory, or the upper bound has over a million bits.</exception>
    public (BigInteger Least, BigInteger Most) NodeDecompositionBounds(RunOptions? options = null)
    {
        var (graph, node) = selection.Get(options?.CancellationToken ?? default);
        if (graph is null || node is not int held)
        {
            throw new InvalidOperationException("The bounds are about the components that hold one node with a positive label.");
        }

        long label = graph.Labels[held];
        return NodeBounds.Of(Count(options), label, isLeastLabel: label == graph.Labels[^1]);
    }

    /// <inheritdoc/>
    public IEnumerator<TPart> GetEnumerator() =>
        new Guarded<TPart>(Masks(CancellationToken.None).Select(mask => parts.PartOf(mask))).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    IEnumerable<ulong[]> IComponentMasks.Masks(CancellationToken cancellation) => Masks(cancellation);

    private IEnumerable<ulong[]> Masks(CancellationToken cancellation)
    {
        var (graph, node) = selection.Get(cancellation);
        if (graph is null)
        {
            yield break;
        }

        var search = new ComponentSearch(graph);
        ulong[] mask = Bits.First(graph.Count, graph.Count);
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
