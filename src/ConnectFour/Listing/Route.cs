using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>What is to be listed: stretches of search trees over one graph, in order.</summary>
/// <remarks>docs/algorithms.md has a glossary of the words in this folder.</remarks>
internal sealed record Route(CanonicalGraph Graph, IEnumerable<Stretch> Stretches)
{
    public static Route Of(Selection selection)
    {
        if (selection.Graph is not { } graph)
        {
            return new(CanonicalGraph.Empty, []);
        }

        if (selection.Node is not int node)
        {
            return new(graph, [new Stretch(graph.Labels, Position.Root(graph.Words), To: null)]);
        }

        // The hidden top holds the decompositions of each sum to as many parts as the node's label.
        long parts = graph.Labels[node];
        var topped = graph.WithHiddenTop(parts);
        var root = Position.Root(topped.Words);
        return new(topped, NodeSums.Of(graph, node).Select(sum => new Stretch([.. sum, parts], root, To: null)));
    }

    /// <summary>The stretches with their numbers, leaving out all up to a bookmark.</summary>
    public IEnumerable<(long Number, Stretch Stretch)> After(Bookmark? bookmark)
    {
        long first = bookmark?.Stretch ?? 0;
        long number = 0;
        foreach (var stretch in Stretches)
        {
            if (number == first && bookmark?.Position is { } from)
            {
                yield return (number, stretch with { From = from, SkipsFrom = bookmark.SkipsPosition });
            }
            else if (number >= first)
            {
                yield return (number, stretch);
            }

            number++;
        }
    }
}

/// <summary>A place on a route.</summary>
/// <param name="Stretch">The number of the first stretch that is not finished.</param>
/// <param name="Position">Where that stretch goes on; null at its start.</param>
/// <param name="SkipsPosition">Whether all below that position is done too.</param>
internal sealed record Bookmark(long Stretch, Position? Position, bool SkipsPosition);
