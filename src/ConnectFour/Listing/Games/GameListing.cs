using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Streams games, each as a choice of sizes or parts and then a multiset of lower games for each of these.</summary>
internal static class GameListing
{
    /// <summary>All games of a size: a partition of it, with a multiset of lower games for each length that occurs.</summary>
    public static IEnumerable<Game> OfSize(int dimension, int size)
    {
        if (dimension == 1)
        {
            return [Game.Interval(size)];
        }

        return Partitions(size, size).SelectMany(partition => Multisets.Combined(
            dimension,
            [.. partition.Select(rows => Multisets.OfSize(OfSize(dimension - 1, rows.Length), rows.Times))]));
    }

    /// <summary>The games on a staircase: a decomposition, with a multiset of games on each distinct part.</summary>
    public static IEnumerable<Game> On(Staircase staircase, RunOptions run)
    {
        if (staircase.Dimension == 1)
        {
            return [Game.Interval(staircase.Height)];
        }

        return DecompositionsOf(staircase, run).SelectMany(decomposition => Multisets.Combined(
            staircase.Dimension,
            [.. decomposition.Select(part => Multisets.OfSize(On(part.Component, run), part.Multiplicity))]));
    }

    private static IEnumerable<Decomposition<Staircase>> DecompositionsOf(Staircase staircase, RunOptions run)
    {
        var route = Route.Of(Selection.All(staircase.FindPlateaus(run.CancellationToken).Graph));
        var parts = new StaircaseParts(staircase);
        foreach (var steps in WalkCursor.Copies(route, run))
        {
            yield return Decomposition<Staircase>.Of(steps, parts);
        }
    }

    /// <summary>Lexicographically largest first. One with k different lengths, which is k deep, comes after 2^(k-2) others.</summary>
    private static IEnumerable<(int Length, int Times)[]> Partitions(int size, int longest)
    {
        if (size == 0)
        {
            yield return [];
        }

        for (int length = Math.Min(size, longest); length > 0; length--)
        {
            int fewestTimes = length == 1 ? size : 1;
            for (int times = size / length; times >= fewestTimes; times--)
            {
                foreach (var rest in Partitions(size - (length * times), length - 1))
                {
                    yield return [(length, times), .. rest];
                }
            }
        }
    }
}
