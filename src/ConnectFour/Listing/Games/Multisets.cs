namespace ConnectFour.Listing;

/// <summary>Streams combinations of things that are themselves streamed, holding only the current one.</summary>
internal static class Multisets
{
    /// <summary>The multisets of so many games from a sequence. Each starts with its latest game.</summary>
    public static IEnumerable<Part<Game>[]> OfSize(IEnumerable<Game> games, long size, long amongFirst = long.MaxValue)
    {
        long before = 0;
        using var game = games.GetEnumerator();
        for (; before < amongFirst && game.MoveNext(); before++)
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

    /// <summary>The games made of one multiset from each of the non-empty factors.</summary>
    public static IEnumerable<Game> Combined(int dimension, IReadOnlyList<IEnumerable<Part<Game>[]>> factors)
    {
        List<IEnumerator<Part<Game>[]>> chosen = [];
        do
        {
            while (chosen.Count < factors.Count)
            {
                chosen.Add(factors[chosen.Count].GetEnumerator());
                chosen[^1].MoveNext();
            }

            yield return Game.Of(dimension, chosen.SelectMany(factor => factor.Current));
            while (chosen.Count > 0 && !chosen[^1].MoveNext())
            {
                chosen.RemoveAt(chosen.Count - 1);
            }
        }
        while (chosen.Count > 0);
    }
}
