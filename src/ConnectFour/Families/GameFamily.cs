using System.Collections;
using System.Numerics;
using ConnectFour.Counting;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>The C4 games on one staircase, or all of one size and dimension: streamed, or counted without listing.</summary>
public sealed class GameFamily : IEnumerable<Game>
{
    private readonly Func<RunOptions, IEnumerable<Game>> list;
    private readonly Func<RunOptions, BigInteger> count;

    internal GameFamily(Staircase staircase)
        : this(run => GameListing.On(staircase, run), run => new StaircaseGames(run.MemoryBytes).Count(staircase, run))
    {
    }

    private GameFamily(Func<RunOptions, IEnumerable<Game>> list, Func<RunOptions, BigInteger> count)
    {
        this.list = list;
        this.count = count;
    }

    /// <summary>All games with so many cells in N^dimension.</summary>
    public static GameFamily OfSize(int dimension, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return new(_ => GameListing.OfSize(dimension, size), run => IteratedPartitions.Count(dimension, size, run.CancellationToken));
    }

    /// <summary>The exact number of games.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger Count(RunOptions? options = null) => count(options ?? RunOptions.Default);

    /// <inheritdoc/>
    public IEnumerator<Game> GetEnumerator() => new Guarded<Game>(list(RunOptions.Default)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal IEnumerable<Game> Enumerate(RunOptions run) => list(run);
}
