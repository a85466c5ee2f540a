namespace ConnectFour.Formats.Writing;

/// <summary>Writes the totals and the rows of a census.</summary>
internal static class CensusWriter
{
    public static void RequireFormat(OutputFormat format, bool isEach) =>
        FormatNames.Require(format, isEach ? "the rows of a census" : "the totals of a census", isEach ? [OutputFormat.Text, OutputFormat.Jsonl, OutputFormat.Csv] : [OutputFormat.Text, OutputFormat.Json]);

    public static string Totals(CensusReport report, OutputFormat format)
    {
        var (dimension, size, shard, (staircases, decompositions, games, most)) = report;
        if (format == OutputFormat.Json)
        {
            return $"{{\"format\":\"{CensusReport.FormatName}\",\"version\":{CensusReport.FormatVersion},\"dimension\":{dimension},\"size\":{size},{(shard is null ? "" : $"\"shard\":\"{shard}\",")}"
                + $"\"staircases\":\"{staircases}\",\"decompositions\":\"{decompositions}\",\"games\":\"{games}\",\"most\":{(most is null ? "null" : Row(most, OutputFormat.Jsonl))}"
                + (shard is null ? "}\n" : $",\"check\":\"{report.Check}\"}}\n");
        }

        return (shard is null ? "" : $"format: {CensusReport.FormatName}\nversion: {CensusReport.FormatVersion}\nshard: {shard}\n")
            + $"dimension: {dimension}\nsize: {size}\nstaircases: {staircases}\ndecompositions: {decompositions}\ngames: {games}\n"
            + (most is null ? "" : $"most: {HeightsText.Of(most.Staircase)}\nits decompositions: {most.Decompositions}\nits games: {most.Games}\n")
            + (shard is null ? "" : $"check: {report.Check}\n");
    }

    public static string Header(OutputFormat format) => format switch
    {
        OutputFormat.Csv => "heights,decompositions,games\n",
        OutputFormat.Text => "# heights decompositions games\n",
        _ => "",
    };

    public static string Row(CensusRow row, OutputFormat format) => format switch
    {
        OutputFormat.Jsonl => $"{{\"variables\":[{string.Join(',', StaircaseInput.DefaultVariables(row.Staircase.Dimension).Select(Quoting.Json))}],\"corners\":{row.Staircase},\"decompositions\":\"{row.Decompositions}\",\"games\":\"{row.Games}\"}}",
        OutputFormat.Csv => $"\"{HeightsText.Of(row.Staircase)}\",{row.Decompositions},{row.Games}",
        _ => $"{HeightsText.Of(row.Staircase)} {row.Decompositions} {row.Games}",
    };
}
