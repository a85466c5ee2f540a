using System.Globalization;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Jobs;

/// <summary>
/// All that decides the output of a job, under the names that the command has for it. A checkpoint holds this, so a job
/// that a program began can be carried on by the command, and the other way round.
/// </summary>
internal sealed class JobName
{
    private readonly SortedDictionary<string, string> fields = new(StringComparer.Ordinal);

    public JobName(string command, OutputFormat format, Shard? shard)
    {
        fields["command"] = command;
        fields["--format"] = OutputFormats.NameOf(format);
        fields["--shard"] = shard?.ToString() ?? "none";
    }

    public JobName(IEnumerable<(string Key, string Value)> stored)
    {
        foreach (var (key, value) in stored)
        {
            fields[key] = value;
        }
    }

    /// <summary>In the order in which they are stored.</summary>
    public IEnumerable<KeyValuePair<string, string>> Fields => fields;

    /// <summary>Names what was read, and not where from, so that a job can move with its files.</summary>
    public static string Describe(Input input) => input is StaircaseInput staircase ? Describe(staircase) : Describe((GraphInput)input);

    /// <summary>Adds a field, unless it has no value.</summary>
    public JobName With(string key, object? value)
    {
        if (value is not null)
        {
            fields[key] = Convert.ToString(value, CultureInfo.InvariantCulture)!;
        }

        return this;
    }

    /// <summary>Null if a stored job is this one; otherwise the first thing in which they differ.</summary>
    public string? DifferenceFrom(JobName stored)
    {
        string? key = fields.Keys.Union(stored.fields.Keys)
            .FirstOrDefault(key => fields.GetValueOrDefault(key) != stored.fields.GetValueOrDefault(key));
        return key is null ? null : $"its {key} is {stored.ValueOf(key)}, and here it is {ValueOf(key)}";
    }

    private static string Describe(StaircaseInput input)
    {
        string variables = string.Join(',', input.Variables.Select(Quoting.Json));
        string digest = Digest.Of($"{variables} {input.Staircase}");
        return $"{(input.IsTable ? "a table" : "an ideal")} with {input.Staircase.Corners.Count} corners ({digest})";
    }

    private static string Describe(GraphInput input)
    {
        var graph = input.Graph;
        string names = string.Join(',', graph.Names.Select(input.JsonId));
        string labels = string.Join(',', graph.Labels.Select(label => label.ToString(CultureInfo.InvariantCulture)));
        string edges = string.Join(',', graph.Edges.Select(edge => $"{edge.Source}>{edge.Target}"));
        return $"a graph with {graph.Names.Length} nodes ({Digest.Of($"{names} {labels} {edges}")})";
    }

    private string ValueOf(string key) => fields.GetValueOrDefault(key, "not given");
}
