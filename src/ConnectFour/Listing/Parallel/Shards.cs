using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Deals a listing out to shards, the same way on every machine and in every release.</summary>
/// <remarks>
/// The route is cut into many more <see cref="Lots"/> than there are shards, and each round of consecutive lots is dealt
/// out in a fixed pseudo-random order.
/// </remarks>
internal static class Shards
{
    public const int MostShards = 1 << 16;

    public static Route Take(Route route, int index, int count) =>
        count == 1 ? route : route with { Stretches = Deal(Lots.Of(route, count), index, count) };

    /// <summary>Each round of <paramref name="count"/> items gives one to each shard, starting at a shard that varies.</summary>
    public static IEnumerable<T> Deal<T>(IEnumerable<T> items, int index, int count)
    {
        long number = 0;
        foreach (var item in items)
        {
            var (round, turn) = Math.DivRem(number, count);
            long firstShard = (long)(SeededRandom.Scramble((ulong)round) % (ulong)count);
            if ((firstShard + turn) % count == index)
            {
                yield return item;
            }

            number++;
        }
    }
}
