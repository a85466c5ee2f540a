using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Streams combinations of things that are themselves streamed, holding only the current one.</summary>
internal static class Multisets
{
    /// <summary>The multisets of so many games from the start of a sequence. Each starts with its latest game.</summary>
    /// <remarks>The recursion is as deep as a multiset has different games, and exponentially many with fewer come first.</remarks>
    public static IEnumerable<Part<Game>[]> OfSize(IEnumerable<Game> games, long size, long amongFirst = long.MaxValue)
    {
        using var game = games.GetEnumerator();
        for (long before = 0; before < amongFirst && game.MoveNext(); before++)
        {
            yield return [new(game.Current, size)];
            for (long copies = size - 1; before > 0 && copies > 0; copies--)
            {
                foreach (var rest in OfSize(games, size - copies, before))
                {
                    yield return [new(game.Current, copies), .. rest];
                }
            }
        }
    }

    /// <summary>The games made of one multiset from each of the non-empty factors, which turn like an odometer.</summary>
    public static IEnumerable<Game> Combined(int dimension, IReadOnlyList<IEnumerable<Part<Game>[]>> factors)
    {
        List<IEnumerator<Part<Game>[]>> chosen = [];
        do
        {
            while (chosen.Count < factors.Count)
            {
                chosen.Add(factors[chosen.Count].GetEnumerator());
                Turn(chosen[^1]);
            }

            yield return Game.Of(dimension, chosen.SelectMany(factor => factor.Current));
            while (chosen.Count > 0 && !Turn(chosen[^1]))
            {
                chosen.RemoveAt(chosen.Count - 1);
            }
        }
        while (chosen.Count > 0);
    }

    /// <summary>A factor asks the games one dimension down for their next, and those the ones below.</summary>
    private static bool Turn(IEnumerator<Part<Game>[]> factor)
    {
        Recursion.EnsureRoom(Game.TooManyDimensions);
        return factor.MoveNext();
    }
}
