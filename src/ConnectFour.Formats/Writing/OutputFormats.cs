using static ConnectFour.Formats.OutputFormat;

namespace ConnectFour.Formats;

/// <summary>The names of the formats, and which formats each kind of result can be written in. Later releases may add some.</summary>
public static class OutputFormats
{
    /// <summary>A namespace has this name too, and would win.</summary>
    private const OutputFormat Text = OutputFormat.Text;

    /// <summary>For a graph itself.</summary>
    public static IReadOnlyList<OutputFormat> ForGraphs { get; } = [Text, Dot, Json, GraphML];

    /// <summary>For a staircase itself.</summary>
    public static IReadOnlyList<OutputFormat> ForStaircases { get; } = [Text, Json, M2, Singular, Latex, Heights, FourTiTwo];

    /// <summary>For the decompositions, samples and components of a graph.</summary>
    public static IReadOnlyList<OutputFormat> ForGraphParts { get; } = [Text, Jsonl, Bits, Json, M2, Singular, Latex];

    /// <summary>For the decompositions, samples and components of a staircase. These include all for a graph's.</summary>
    public static IReadOnlyList<OutputFormat> ForStaircaseParts { get; } = [.. ForGraphParts, Heights, FourTiTwo];

    /// <summary>For games.</summary>
    public static IReadOnlyList<OutputFormat> ForGames { get; } = [Text, Jsonl, Json, Points];

    /// <summary>For a generating function.</summary>
    public static IReadOnlyList<OutputFormat> ForSeries { get; } = [Text, Json, Latex];

    /// <summary>For the rows of a census, or a row for each of several inputs.</summary>
    public static IReadOnlyList<OutputFormat> ForRows { get; } = [Text, Jsonl, Csv];

    /// <summary>For a count, a description, or the totals of a census.</summary>
    public static IReadOnlyList<OutputFormat> ForSummaries { get; } = [Text, Json];

    /// <summary>The name that <c>--format</c> takes, such as "m2".</summary>
    public static string NameOf(OutputFormat format) => format switch
    {
        Text => "text",
        Jsonl => "jsonl",
        Bits => "bits",
        Json => "json",
        M2 => "m2",
        Singular => "singular",
        Latex => "latex",
        Heights => "heights",
        FourTiTwo => "4ti2",
        Dot => "dot",
        GraphML => "graphml",
        Csv => "csv",
        Points => "points",
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
    };

    internal static void Require(OutputFormat format, string subject, IReadOnlyList<OutputFormat> allowed)
    {
        for (int at = 0; at < allowed.Count; at++)
        {
            if (allowed[at] == format)
            {
                return;
            }
        }

        string name = Enum.IsDefined(format) ? NameOf(format) : $"{format}";
        throw new NotSupportedException($"{subject} cannot be written as {name}; choose among {string.Join(", ", allowed.Select(NameOf))}");
    }
}
