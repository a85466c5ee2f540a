using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Jobs;

/// <summary>The rows and totals of a census as text, and the totals of a shard back from it.</summary>
internal static class CensusText
{
    private const string FormatName = "c4-census";
    private const int FormatVersion = 1;

    public static void RequireFormat(OutputFormat format, bool hasRows)
    {
        if (hasRows)
        {
            OutputFormats.Require(format, "the rows of a census", OutputFormats.ForRows);
        }
        else
        {
            OutputFormats.Require(format, "the totals of a census", OutputFormats.ForSummaries);
        }
    }

    public static string Header(OutputFormat format) => format switch
    {
        OutputFormat.Csv => "heights,decompositions,games\n",
        OutputFormat.Text => "# heights decompositions games\n",
        _ => "",
    };

    public static string Row(CensusRow row, OutputFormat format) => format switch
    {
        OutputFormat.Jsonl => JsonText.Object(json => WriteRow(json, row)) + "\n",
        OutputFormat.Csv => $"\"{HeightsText.Of(row.Staircase)}\",{row.Decompositions},{row.Games}\n",
        _ => $"{HeightsText.Of(row.Staircase)} {row.Decompositions} {row.Games}\n",
    };

    public static string Totals(CensusReport report, OutputFormat format) => format == OutputFormat.Json
        ? JsonText.Object(json => WriteTotals(json, report)) + "\n"
        : string.Concat(TotalsLines(report).Select(line => line + "\n"));

    /// <summary>Null unless the text is a whole shard that this release can read.</summary>
    public static CensusReport? TryRead(string text, string name, out bool isNewer)
    {
        isNewer = false;
        try
        {
            var fields = text.TrimStart().StartsWith('{') ? JsonFields(text) : TextFields(text);
            isNewer = fields["format"] == FormatName && Number(fields["version"]) > FormatVersion;
            if (isNewer || !Shard.TryParse(fields["shard"], out var shard))
            {
                return null;
            }

            var report = new CensusReport((int)Number(fields["dimension"]), (int)Number(fields["size"]), shard, TotalsOf(fields), name);
            return fields["check"] == CheckOf(report) ? report : null;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or FormatException or OverflowException
            or InvalidOperationException or InvalidCastException or ArgumentException or InputException)
        {
            // Whatever is wrong with it, the mend is the same.
            return null;
        }
    }

    /// <summary>Written last in a shard, so that one that was cut short or changed is known.</summary>
    private static string CheckOf(CensusReport report)
    {
        var (staircases, decompositions, games, most) = report.Totals;
        return Digest.Of($"{report.Dimension} {report.Size} {report.Shard} {staircases} {decompositions} {games} "
            + $"{most?.Decompositions} {most?.Games} {most?.Staircase}");
    }

    private static IEnumerable<string> TotalsLines(CensusReport report)
    {
        if (report.Shard is not null)
        {
            yield return $"format: {FormatName}";
            yield return $"version: {FormatVersion}";
            yield return $"shard: {report.Shard}";
        }

        yield return $"dimension: {report.Dimension}";
        yield return $"size: {report.Size}";
        yield return $"staircases: {report.Totals.Staircases}";
        yield return $"decompositions: {report.Totals.Decompositions}";
        yield return $"games: {report.Totals.Games}";
        if (report.Totals.Most is { } most)
        {
            yield return $"most: {HeightsText.Of(most.Staircase)}";
            yield return $"its decompositions: {most.Decompositions}";
            yield return $"its games: {most.Games}";
        }

        if (report.Shard is not null)
        {
            yield return $"check: {CheckOf(report)}";
        }
    }

    private static void WriteTotals(Utf8JsonWriter json, CensusReport report)
    {
        json.WriteString("format", FormatName);
        json.WriteNumber("version", FormatVersion);
        json.WriteNumber("dimension", report.Dimension);
        json.WriteNumber("size", report.Size);
        if (report.Shard is { } shard)
        {
            json.WriteString("shard", shard.ToString());
        }

        json.WriteCount("staircases", report.Totals.Staircases);
        json.WriteCount("decompositions", report.Totals.Decompositions);
        json.WriteCount("games", report.Totals.Games);
        if (report.Totals.Most is { } most)
        {
            json.WriteStartObject("most");
            WriteRow(json, most);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("most");
        }

        if (report.Shard is not null)
        {
            json.WriteString("check", CheckOf(report));
        }
    }

    private static void WriteRow(Utf8JsonWriter json, CensusRow row)
    {
        json.WriteStaircase(row.Staircase, StaircaseInput.DefaultVariables(row.Staircase.Dimension));
        json.WriteCount("decompositions", row.Decompositions);
        json.WriteCount("games", row.Games);
    }

    private static CensusTotals TotalsOf(Dictionary<string, string> fields)
    {
        CensusRow? most = null;
        if (fields.TryGetValue("most", out string? text))
        {
            var staircase = ((StaircaseInput)Input.Parse(text)).Staircase;
            most = new CensusRow(staircase, Number(fields["its decompositions"]), Number(fields["its games"]));
        }

        return new CensusTotals(Number(fields["staircases"]), Number(fields["decompositions"]), Number(fields["games"]), most);
    }

    private static BigInteger Number(string text) => BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    private static Dictionary<string, string> TextFields(string text) => text.Split('\n')
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
        .Where(pair => pair.Length == 2)
        .ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>Under the keys that the text form has.</summary>
    private static Dictionary<string, string> JsonFields(string text)
    {
        using var document = JsonDocument.Parse(text);
        var fields = document.RootElement.EnumerateObject()
            .Where(field => field.Value.ValueKind != JsonValueKind.Null)
            .ToDictionary(field => field.Name, field => field.Value.ToString());
        if (fields.ContainsKey("most"))
        {
            var most = document.RootElement.GetProperty("most");
            fields["its decompositions"] = most.GetProperty("decompositions").ToString();
            fields["its games"] = most.GetProperty("games").ToString();
        }

        return fields;
    }
}
