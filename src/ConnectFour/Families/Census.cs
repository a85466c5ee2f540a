using ConnectFour.Counting;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>Goes through all staircases of one size and dimension, on all threads and in constant memory.</summary>
public static class Census
{
    private const int RowsPerThread = 512;

    /// <summary>Neighbouring rows share cache lines and parts, so a thread takes several at once.</summary>
    private const int RowsInHandful = 8;

    /// <summary>A row for each staircase, in an order that is the same in every release.</summary>
    public static IEnumerable<CensusRow> Rows(int dimension, int size, RunOptions? options = null) =>
        ShardRows(dimension, size, default, options);

    /// <summary>The totals of <see cref="Rows"/>.</summary>
    public static CensusTotals Totals(int dimension, int size, RunOptions? options = null) =>
        ShardTotals(dimension, size, default, options);

    /// <summary>The rows of one shard, in the same order.</summary>
    public static IEnumerable<CensusRow> ShardRows(int dimension, int size, Shard shard, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return new Guarded<CensusRow>(Batches(dimension, size, shard, options ?? RunOptions.Default).SelectMany(rows => rows));
    }

    /// <summary>The totals of <see cref="ShardRows"/>. Those of all shards <see cref="CensusTotals.Add"/> up to the whole.</summary>
    public static CensusTotals ShardTotals(int dimension, int size, Shard shard, RunOptions? options = null) =>
        CensusTotals.None.With(ShardRows(dimension, size, shard, options));

    /// <summary>The rows in batches, after so many that an earlier run has done.</summary>
    internal static IEnumerable<CensusRow[]> Batches(int dimension, int size, Shard shard, RunOptions run, long earlier = 0)
    {
        int threads = run.UsableThreads;
        var each = run with { Threads = 1, MemoryBytes = Math.Max(1, run.MemoryBytes / threads), Progress = null };
        var games = Enumerable.Range(0, threads).Select(_ => new StaircaseGames(each.MemoryBytes)).ToArray();
        var staircases = Skip(StaircasesOfSize.Of(dimension, size, shard.Index, shard.Count), earlier, run.CancellationToken);
        long done = earlier;
        using var batches = staircases.Chunk(RowsPerThread * threads).GetEnumerator();
        bool hasBatch = batches.MoveNext();
        while (hasBatch)
        {
            var batch = batches.Current;
            var rows = new CensusRow[batch.Length];
            int handfuls = (batch.Length + RowsInHandful - 1) / RowsInHandful;
            new Crew(threads).ForEach(1 + handfuls, FetchOrCount, run.CancellationToken);
            yield return rows;

            // Only now have the rows been written, so a run that stops on this report keeps them.
            done += batch.Length;
            run.Progress?.Report(new WorkProgress("staircases", done));

            // One thread makes the next batch while the others start on this one.
            void FetchOrCount(int seat, int item, CancellationToken token)
            {
                if (item == 0)
                {
                    hasBatch = batches.MoveNext();
                    return;
                }

                for (int row = (item - 1) * RowsInHandful; row < Math.Min(batch.Length, item * RowsInHandful); row++)
                {
                    rows[row] = RowOf(batch[row], games[seat], each);
                }
            }
        }
    }

    private static CensusRow RowOf(Staircase staircase, StaircaseGames games, RunOptions run)
    {
        if (games.OfSmall(staircase, run) is { } small)
        {
            return new CensusRow(staircase, small.Decompositions, small.Games);
        }

        // Counting hangs tables on a staircase, which die young with this copy.
        var counted = new Staircase(staircase.Dimension, staircase.Vectors);
        var decompositions = counted.Decompositions().Count(run);
        return new CensusRow(staircase, decompositions, counted.Dimension <= 3 ? decompositions : games.Count(counted, run));
    }

    private static IEnumerable<Staircase> Skip(IEnumerable<Staircase> staircases, long count, CancellationToken cancellation)
    {
        long seen = 0;
        foreach (var staircase in staircases)
        {
            cancellation.ThrowIfCancellationRequested();
            seen++;
            if (seen > count)
            {
                yield return staircase;
            }
        }
    }
}
