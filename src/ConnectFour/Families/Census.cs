using System.Numerics;
using ConnectFour.Counting;
using ConnectFour.Listing;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>One staircase of a census.</summary>
/// <param name="Staircase">The staircase.</param>
/// <param name="Decompositions">The number of its C4 decompositions.</param>
/// <param name="Games">The number of C4 games on it.</param>
public sealed record CensusRow(Staircase Staircase, BigInteger Decompositions, BigInteger Games);

/// <summary>Totals over some staircases.</summary>
/// <param name="Staircases">How many there are.</param>
/// <param name="Decompositions">The sum of their numbers of decompositions.</param>
/// <param name="Games">The sum of their numbers of games.</param>
/// <param name="Most">One with the most decompositions: of those, the one whose list of corners is lexicographically least.</param>
public sealed record CensusTotals(BigInteger Staircases, BigInteger Decompositions, BigInteger Games, CensusRow? Most)
{
    internal static CensusTotals None { get; } = new(0, 0, 0, null);

    internal CensusTotals Add(CensusRow row) => Add(new CensusTotals(1, row.Decompositions, row.Games, row));

    internal CensusTotals Add(CensusTotals other) =>
        new(Staircases + other.Staircases, Decompositions + other.Decompositions, Games + other.Games, Beats(other.Most, Most) ? other.Most : Most);

    private static bool Beats(CensusRow? row, CensusRow? best) => row is not null && (best is null || (row.Decompositions != best.Decompositions
        ? row.Decompositions > best.Decompositions
        : row.Staircase.Vectors.Zip(best.Staircase.Vectors, Monomials.Compare).FirstOrDefault(order => order != 0) > 0));
}

/// <summary>Goes through all staircases of one size and dimension, on all threads and in constant memory.</summary>
public static class Census
{
    private const int RowsPerThread = 512;

    /// <summary>A row for each staircase, in an order that is the same in every release.</summary>
    public static IEnumerable<CensusRow> Rows(int dimension, int size, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return Batches(StaircasesOfSize.Of(dimension, size), options ?? RunOptions.Default).SelectMany(rows => rows);
    }

    /// <summary>The totals of <see cref="Rows"/>.</summary>
    public static CensusTotals Totals(int dimension, int size, RunOptions? options = null) =>
        Rows(dimension, size, options).Aggregate(CensusTotals.None, (totals, row) => totals.Add(row));

    /// <summary>The rows in batches, after so many that are already done.</summary>
    internal static IEnumerable<CensusRow[]> Batches(IEnumerable<Staircase> staircases, RunOptions run, long done = 0)
    {
        var each = run with { Threads = 1, MemoryBytes = Math.Max(1, run.MemoryBytes / run.UsableThreads), Progress = null };
        var games = Enumerable.Range(0, run.UsableThreads).Select(_ => new StaircaseGames(each)).ToArray();
        long toSkip = done;
        foreach (var batch in staircases.SkipWhile(_ => toSkip-- > 0).Chunk(RowsPerThread * run.UsableThreads))
        {
            var rows = new CensusRow[batch.Length];
            new Crew(run.UsableThreads).ForEach(batch.Length, (thread, item, _) =>
            {
                // Counting hangs tables on a staircase, which die young with this copy.
                var counted = new Staircase(batch[item].Dimension, batch[item].Vectors);
                var decompositions = counted.Decompositions().Count(each);
                rows[item] = new CensusRow(batch[item], decompositions, counted.Dimension <= 3 ? decompositions : games[thread].Count(counted));
            }, run.CancellationToken);
            done += batch.Length;
            run.Progress?.Report(new WorkProgress("staircases", done));
            yield return rows;
        }
    }
}
