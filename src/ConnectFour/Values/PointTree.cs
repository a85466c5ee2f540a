using System.Collections.Immutable;
using System.Diagnostics;
using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>
/// Group a set of points by the last coordinate, each group by the one before, and so on. That makes a tree whose leaves
/// are the points, and its shape is their game: a node just above the leaves is an interval, and any other is the
/// multiset of its children. Conversely, if the children of each node of a game are numbered from 0, the paths to the
/// leaves are points with that game. Neither way recurses, so any dimension will do.
/// </summary>
internal static class PointTree
{
    public static Game GameOf<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        var coordinates = LexStaircase.Encode(dimension, points);
        if (coordinates.Count == 0)
        {
            return dimension == 1 ? Game.Interval(0) : Game.Of(dimension, []);
        }

        // From the root down: the node that each point has come to, and for each level the parents of its nodes.
        var nodeOf = new int[coordinates.Count / dimension];
        var levels = new Stack<int[]>();
        for (int axis = dimension - 1; axis > 0; axis--)
        {
            var nodes = new KeyTable<int>();
            for (int point = 0; point < nodeOf.Length; point++)
            {
                nodeOf[point] = nodes.Intern([nodeOf[point], coordinates[(point * dimension) + axis]], out _);
            }

            levels.Push([.. Enumerable.Range(0, nodes.Count).Select(node => nodes[node][0])]);
        }

        Game[] games = [.. nodeOf.CountBy(node => node).OrderBy(line => line.Key).Select(line => Game.Interval(line.Value))];
        foreach (int[] parents in levels)
        {
            games = Gathered(games, parents);
        }

        Debug.Assert(games.Length == 1, "The tree has one root.");
        return games[0];
    }

    /// <summary>An odometer whose first coordinate moves fastest.</summary>
    public static IEnumerable<ImmutableArray<long>> PointsOf(Game game)
    {
        if (game.Size.IsZero)
        {
            yield break;
        }

        // For each axis, the subgame that ends with it, and which copy of which of its parts the point is in.
        var path = new (Game Game, int Part, long Copy)[game.Dimension];
        var point = new long[game.Dimension];
        path[^1] = (game, 0, 0);
        for (int axis = game.Dimension - 1; axis < game.Dimension;)
        {
            for (; axis > 0; axis--)
            {
                path[axis - 1] = (path[axis].Game.Parts[path[axis].Part].Component, 0, 0);
                point[axis - 1] = 0;
            }

            for (long length = (long)path[0].Game.Size; point[0] < length; point[0]++)
            {
                yield return [.. point];
            }

            for (axis = 1; axis < game.Dimension; axis++)
            {
                var (whole, part, copy) = path[axis];
                path[axis] = copy + 1 < whole.Parts[part].Multiplicity ? (whole, part, copy + 1) : (whole, part + 1, 0);
                point[axis]++;
                if (path[axis].Part < whole.Parts.Length)
                {
                    break;
                }
            }
        }
    }

    /// <summary>The games of the nodes one level up, in the order of their numbers.</summary>
    private static Game[] Gathered(Game[] games, int[] parents) =>
    [
        .. from node in games.Index()
           group new Part<Game>(node.Item, 1) by parents[node.Index] into children
           orderby children.Key
           select Game.Of(games[0].Dimension + 1, children),
    ];
}
