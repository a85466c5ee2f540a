using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>What is to be listed: stretches of search trees over one graph, in order.</summary>
internal sealed record Route(CanonicalGraph Graph, IEnumerable<Stretch> Stretches)
{
    public static Route Of(Selection selection)
    {
        if (selection.Graph is not { } graph)
        {
            return new(CanonicalGraph.Contract([], [], [], out _), []);
        }

        var root = Position.Root(Bits.WordsFor(graph.Count + (selection.Node is null ? 0 : 1)));
        return selection.Node is int node
            ? new(graph.WithHiddenTop(graph.Labels[node]), NodeSums.Of(graph, node).Select(sum => new Stretch([.. sum, graph.Labels[node]], root, null)))
            : new(graph, [new Stretch(graph.Labels, root, null)]);
    }

    /// <summary>The stretches with their numbers, leaving out all up to a bookmark.</summary>
    public IEnumerable<(long Number, Stretch Stretch)> After(Bookmark? bookmark)
    {
        long number = 0;
        foreach (var stretch in Stretches)
        {
            if (bookmark is null || number >= bookmark.Stretch)
            {
                yield return (number, number == bookmark?.Stretch && bookmark.Position is { } from ? stretch with { From = from, SkipsFrom = bookmark.SkipsPosition } : stretch);
            }

            number++;
        }
    }
}
