using System.Text;
using ConnectFour.Formats.Text;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Jobs;

/// <summary>Takes a census, and writes its rows as they come or its totals at the end.</summary>
internal sealed class CensusWriter : ResultWriter
{
    private readonly int dimension;
    private readonly int size;
    private readonly OutputFormat format;
    private readonly Shard? shard;
    private readonly bool hasRows;
    private readonly Action<CensusTotals>? onTotals;

    public CensusWriter(int dimension, int size, OutputFormat format, Shard? shard, bool hasRows, Action<CensusTotals>? onTotals)
    {
        // A shard holds a table of heights, which must be read back.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, Limits.Nesting);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        CensusText.RequireFormat(format, hasRows);
        this.dimension = dimension;
        this.size = size;
        this.format = format;
        this.shard = shard;
        this.hasRows = hasRows;
        this.onTotals = onTotals;
    }

    private protected override bool HasOwnProgress => true;

    internal override JobName NameJob() => new JobName("census", format, shard)
        .With("--dimension", dimension)
        .With("--size", size)
        .With("--each", hasRows ? "given" : null);

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        if (start is { Census: null })
        {
            throw new InvalidDataException("the position is not in a census");
        }

        if (hasRows && start is null)
        {
            outlet.Write(CensusText.Header(format));
        }

        var piece = shard.GetValueOrDefault();
        var totals = start?.Census?.Totals ?? CensusTotals.None;
        onTotals?.Invoke(totals);
        foreach (var rows in Census.Batches(dimension, size, piece, run, (long)totals.Staircases))
        {
            totals = totals.With(rows);
            string lines = hasRows ? string.Concat(rows.Select(row => CensusText.Row(row, format))) : "";
            var next = new ResumePoint(null, new CensusReport(dimension, size, piece, totals));
            outlet.Write(Encoding.UTF8.GetBytes(lines), rows.Length, next);
            onTotals?.Invoke(totals);
        }

        if (!hasRows)
        {
            outlet.Write(new CensusReport(dimension, size, shard, totals).ToString(format));
        }

        return true;
    }
}
