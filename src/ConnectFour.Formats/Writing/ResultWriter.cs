using System.Numerics;
using ConnectFour.Formats.Jobs;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>Takes a writer's output in order, one call at a time, though not always on one thread. Throw to stop the writer.</summary>
/// <param name="lines">Whole lines in UTF-8, lent for this call. There may be none, if only the place has moved.</param>
/// <param name="results">How many of the lines are results. Headers and footers are not.</param>
/// <param name="next">Where a listing of decompositions goes on after these lines; null where it cannot be taken up.</param>
public delegate void ResultSink(ReadOnlySpan<byte> lines, long results, ListingPlace? next);

/// <summary>Hears of each entry after its row is written, in order and one call at a time.</summary>
/// <param name="entry">The entry.</param>
/// <param name="notes">The choices made while reading it.</param>
/// <param name="fault">Null, or what its row tells of: bad input, a limit, or a question that does not suit it.</param>
public delegate void EntryListener(InputEntry entry, IReadOnlyList<string> notes, Exception? fault);

/// <summary>
/// Some results in one format, ready to be written as the command writes them: to a stream, to a sink of your own, or to
/// a <see cref="ResumableFile"/>.
/// </summary>
/// <remarks>
/// Making a writer checks the format, and throws <see cref="NotSupportedException"/> if it is not among the
/// <see cref="OutputFormats"/> for such results. The work is done while writing, and the results stream. A writer is
/// immutable, and writes the same bytes each time, whatever the <see cref="RunOptions"/>.
/// </remarks>
public abstract class ResultWriter
{
    private protected ResultWriter(long? limit = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit ?? 0, nameof(limit));
        Limit = limit ?? long.MaxValue;
    }

    /// <summary>Notes on any names that the format cannot hold.</summary>
    public IReadOnlyList<string> Notes => NoteList.AsReadOnly();

    internal long Limit { get; }

    private protected List<string> NoteList { get; } = [];

    /// <summary>Whether the engine reports progress in a unit of its own, which a second unit would only blur.</summary>
    private protected virtual bool HasOwnProgress => false;

    /// <summary>
    /// Decompositions, in the order of their listing, up to a limit. A shard, or the rest of a listing from a place on, has
    /// its own header and footer, and in json does not call itself complete.
    /// </summary>
    public static ResultWriter ForDecompositions(NamedDecompositions family, OutputFormat format, long? limit = null)
    {
        ArgumentNullException.ThrowIfNull(family);
        return new DecompositionWriter(family, format, limit);
    }

    /// <summary>The samples that <see cref="DecompositionFamily{TPart}.Sample"/> draws; none from an empty family.</summary>
    /// <exception cref="NotSupportedException">The family is one of v-decompositions, or a piece of a listing.</exception>
    public static ResultWriter ForSamples(NamedDecompositions family, OutputFormat format, long count, ulong seed)
    {
        ArgumentNullException.ThrowIfNull(family);
        return new SampleWriter(family, format, count, seed);
    }

    /// <summary>The standard components, or those that hold a node, the maximal one first, up to a limit.</summary>
    public static ResultWriter ForComponents(Input input, OutputFormat format, string? node = null, long? limit = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        return new ComponentWriter(input, format, node, limit);
    }

    /// <summary>Games, each as its iterated partition or as points that have it, up to a limit.</summary>
    public static ResultWriter ForGames(GameFamily games, OutputFormat format, long? limit = null)
    {
        ArgumentNullException.ThrowIfNull(games);
        return new GameWriter(games, format, limit);
    }

    /// <summary>The generating function of the input's graph: as a product, or its terms up to a total degree.</summary>
    public static ResultWriter ForSeries(Input input, OutputFormat format, int? degree = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentOutOfRangeException.ThrowIfNegative(degree ?? 0, nameof(degree));
        return new SeriesWriter(input.ToGraph(), format, degree);
    }

    /// <summary>The totals of a census. Those of a shard can be read back as a <see cref="CensusReport"/>, and merged.</summary>
    /// <param name="dimension">The number of axes, up to 100.</param>
    /// <param name="size">The number of cells.</param>
    /// <param name="format">The format.</param>
    /// <param name="shard">The shard, if it is not the whole census.</param>
    /// <param name="onTotals">Hears the totals so far, as they grow.</param>
    public static ResultWriter ForCensusTotals(
        int dimension, int size, OutputFormat format, Shard? shard = null, Action<CensusTotals>? onTotals = null) =>
        new CensusWriter(dimension, size, format, shard, hasRows: false, onTotals);

    /// <summary>A row for each staircase of a census.</summary>
    /// <inheritdoc cref="ForCensusTotals" path="/param"/>
    public static ResultWriter ForCensusRows(
        int dimension, int size, OutputFormat format, Shard? shard = null, Action<CensusTotals>? onTotals = null) =>
        new CensusWriter(dimension, size, format, shard, hasRows: true, onTotals);

    /// <summary>A row with a count for each entry. The entries are worked on side by side, and one that fails gets its reason.</summary>
    /// <param name="entries">The inputs, as <see cref="Input.ParseEach"/> finds them.</param>
    /// <param name="count">Counts something on one input, with the options that it is given.</param>
    /// <param name="format">One of <see cref="OutputFormats.ForRows"/>.</param>
    /// <param name="listener">Hears how each entry went.</param>
    public static ResultWriter ForCounts(
        IEnumerable<InputEntry> entries, Func<Input, RunOptions, BigInteger> count, OutputFormat format, EntryListener? listener = null)
    {
        ArgumentNullException.ThrowIfNull(count);
        return new EntryWriter(entries, new(["count"], (input, run) => [("count", count(input, run))]), format, listener);
    }

    /// <summary>Like <see cref="ForCounts"/>, with the facts of <see cref="Input.Describe"/> in each row.</summary>
    public static ResultWriter ForDescriptions(
        IEnumerable<InputEntry> entries, OutputFormat format, string? node = null, EntryListener? listener = null) =>
        new EntryWriter(entries,
            new(Description.AllNames(node is not null), (input, run) => input.Describe(node, run).Facts), format, listener);

    /// <summary>Writes UTF-8 to a stream, which is left open.</summary>
    /// <returns>Whether all was written; false if there are more results than the limit.</returns>
    /// <exception cref="LimitExceededException">The work needs more memory than the options allow.</exception>
    public bool WriteTo(Stream stream, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Write((lines, _, _) => stream.Write(lines), options);
    }

    /// <summary>Hands the output to a sink in blocks of whole lines, with the places from which a listing can go on.</summary>
    /// <inheritdoc cref="WriteTo" path="/*[not(self::summary)]"/>
    public bool SendTo(ResultSink sink, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sink);
        return Write(PassOn, options);

        void PassOn(ReadOnlySpan<byte> lines, long results, ResumePoint? next)
        {
            var place = next is null ? null : PlaceOf(next);
            if (!lines.IsEmpty || place is not null)
            {
                sink(lines, results, place);
            }
        }
    }

    /// <summary>All that decides the output, by which a checkpoint knows its job. Null if the job cannot be carried on.</summary>
    internal virtual JobName? NameJob() => null;

    /// <param name="sink">Where to.</param>
    /// <param name="options">The resources.</param>
    /// <param name="earlier">The results that an earlier run wrote.</param>
    /// <param name="start">Where that run stopped; it has written the header.</param>
    internal bool Write(BlockSink sink, RunOptions? options, long earlier = 0, ResumePoint? start = null)
    {
        var run = options ?? RunOptions.Default;
        var outlet = new Outlet(sink, earlier, HasOwnProgress ? null : run.Progress, run.CancellationToken);
        bool isWhole = WriteFrom(start, outlet, HasOwnProgress ? run : run with { Progress = null });
        outlet.Report();
        return isWhole;
    }

    private protected virtual ListingPlace? PlaceOf(ResumePoint next) => null;

    /// <summary>Returns whether nothing was left out for the limit. Only a job with a name is given a start.</summary>
    private protected abstract bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run);
}
