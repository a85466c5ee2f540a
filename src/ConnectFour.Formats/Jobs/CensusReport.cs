using ConnectFour.Formats.Jobs;
using ConnectFour.Formats.Text;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>The totals of a census, or of one shard of it, as <see cref="ResultWriter.ForCensusTotals"/> writes them.</summary>
public sealed class CensusReport
{
    /// <summary>What messages call it.</summary>
    private readonly string name;

    internal CensusReport(int dimension, int size, Shard? shard, CensusTotals totals, string name = "a merged census")
    {
        Dimension = dimension;
        Size = size;
        Shard = shard;
        Totals = totals;
        this.name = name;
    }

    /// <summary>The number of axes of the staircases.</summary>
    public int Dimension { get; }

    /// <summary>The number of their cells.</summary>
    public int Size { get; }

    /// <summary>The shard; null for a whole census.</summary>
    public Shard? Shard { get; }

    /// <summary>The totals.</summary>
    public CensusTotals Totals { get; }

    /// <summary>Reads the totals of a shard, in text or json, from the rest of a stream. Messages call it by the name.</summary>
    /// <exception cref="InputException">It is no shard, or is unfinished, changed, or from a newer release.</exception>
    public static CensusReport Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        var source = SourceText.Decode(name, stream);
        if (CensusText.TryRead(source.Text, name, out bool isNewer) is { } report)
        {
            return report;
        }

        throw source.Error(0, isNewer
            ? "this shard was written by a newer c4; merge it with that release or a later one"
            : "this is not a finished census shard, or it is damaged; run c4 census with that --shard, without --each, until it ends");
    }

    /// <summary>Adds up a complete set of shards, in any order.</summary>
    /// <exception cref="InputException">A shard is missing, doubled, or from another job.</exception>
    public static CensusReport Merge(IEnumerable<CensusReport> shards)
    {
        var reports = Require.Items(shards);
        if (reports.Length == 0 || Array.Exists(reports, report => report.Shard is null))
        {
            throw new ArgumentException("A merge needs one or more shards, and no whole census.", nameof(shards));
        }

        var first = reports[0];
        var byIndex = new CensusReport?[first.Shard!.Value.Count];
        foreach (var report in reports)
        {
            if (report.DescribeJob() != first.DescribeJob())
            {
                throw new InputException($"{report.name} is from another job: it has {report.DescribeJob()}, "
                    + $"and {first.name} has {first.DescribeJob()}; merge the shards of one job only");
            }

            int index = report.Shard!.Value.Index;
            if (byIndex[index] is { } twin)
            {
                throw new InputException($"{twin.name} and {report.name} are both shard {report.Shard}; give each shard once");
            }

            byIndex[index] = report;
        }

        RefuseGaps(byIndex);
        var totals = reports.Aggregate(CensusTotals.None, (sum, report) => sum.Add(report.Totals));
        return new CensusReport(first.Dimension, first.Size, null, totals);
    }

    /// <summary>A line for each total.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>Whole lines, in one of <see cref="OutputFormats.ForSummaries"/>.</summary>
    /// <exception cref="NotSupportedException">The format is not one of those.</exception>
    public string ToString(OutputFormat format)
    {
        CensusText.RequireFormat(format, hasRows: false);
        return CensusText.Totals(this, format);
    }

    private static void RefuseGaps(CensusReport?[] byIndex)
    {
        int count = byIndex.Length;
        string[] missing = [.. Enumerable.Range(0, count).Where(index => byIndex[index] is null).Select(index => $"{index}/{count}")];
        if (missing.Length > 0)
        {
            string subject = missing.Length == 1 ? $"shard {missing[0]} is" : $"shards {SourceText.Some(missing)} are";
            throw new InputException($"{subject} missing; give all {count} files");
        }
    }

    private string DescribeJob() => $"dimension {Dimension}, size {Size} and {Shard?.Count} shards";
}
