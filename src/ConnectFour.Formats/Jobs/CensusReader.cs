using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace ConnectFour.Formats.Reading;

/// <summary>Reads the totals of census shards back, and adds up a complete set.</summary>
internal static class CensusReader
{
    public static CensusReport Read(SourceText source)
    {
        bool isNewer = false;
        try
        {
            var fields = source.Text.TrimStart().StartsWith('{') ? JsonFields(source.Text) : TextFields(source.Text);
            isNewer = fields["format"] == CensusReport.FormatName && Number(fields["version"]) > CensusReport.FormatVersion;
            var most = fields.TryGetValue("most", out string? staircase)
                ? new CensusRow(((StaircaseInput)Input.Parse(staircase)).Staircase, Number(fields["its decompositions"]), Number(fields["its games"]))
                : null;
            var report = new CensusReport(
                (int)Number(fields["dimension"]),
                (int)Number(fields["size"]),
                Shard.Parse(fields["shard"]),
                new CensusTotals(Number(fields["staircases"]), Number(fields["decompositions"]), Number(fields["games"]), most));
            if (!isNewer && report.Shard is not null && fields["check"] == report.Check)
            {
                return report;
            }
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or FormatException or OverflowException or InvalidOperationException or InvalidCastException or ArgumentException or InputException)
        {
            // Whatever is wrong with it, the mend is the same.
        }

        throw source.Error(0, isNewer
            ? "this shard was written by a newer c4; merge it with that release or a later one"
            : "this is not a finished census shard, or it is damaged; run c4 census with that --shard, without --each, until it ends");
    }

    public static CensusReport Merge(IReadOnlyList<(string Name, CensusReport Report)> shards)
    {
        var (firstName, first) = shards[0];
        int count = first.Shard!.Value.Count;
        Dictionary<int, string> seen = [];
        foreach (var (name, report) in shards)
        {
            if ((report.Dimension, report.Size, report.Shard!.Value.Count) != (first.Dimension, first.Size, count))
            {
                throw new InputException($"{name} is from another job: it has {Job(report)}, and {firstName} has {Job(first)}; merge the shards of one job only");
            }

            if (!seen.TryAdd(report.Shard.Value.Index, name))
            {
                throw new InputException($"{seen[report.Shard.Value.Index]} and {name} are both shard {report.Shard}; give each shard once");
            }
        }

        string[] missing = [.. Enumerable.Range(0, count).Where(index => !seen.ContainsKey(index)).Select(index => $"{index}/{count}")];
        return missing.Length == 0
            ? first with { Shard = null, Totals = shards.Aggregate(CensusTotals.None, (sum, shard) => sum.Add(shard.Report.Totals)) }
            : throw new InputException($"{(missing.Length == 1 ? $"shard {missing[0]} is" : $"shards {SourceText.Some(missing)} are")} missing; give all {count} files");

        static string Job(CensusReport report) => $"dimension {report.Dimension}, size {report.Size} and {report.Shard!.Value.Count} shards";
    }

    private static BigInteger Number(string text) => BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    private static Dictionary<string, string> TextFields(string text) =>
        text.Split('\n').Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).Where(pair => pair.Length == 2).ToDictionary(pair => pair[0], pair => pair[1]);

    private static Dictionary<string, string> JsonFields(string text)
    {
        using var document = JsonDocument.Parse(text);
        var fields = document.RootElement.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null).ToDictionary(field => field.Name, field => field.Value.ToString());
        if (fields.ContainsKey("most"))
        {
            var most = document.RootElement.GetProperty("most");
            (fields["its decompositions"], fields["its games"]) = (most.GetProperty("decompositions").ToString(), most.GetProperty("games").ToString());
        }

        return fields;
    }
}
