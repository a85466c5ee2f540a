using System.Collections.Immutable;
using System.Numerics;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes a generating function with one factor or term on each line. The variable of node a is t_a.</summary>
internal sealed class SeriesWriter : ResultWriter
{
    private readonly LabeledGraph graph;
    private readonly OutputFormat format;
    private readonly int? degree;
    private readonly string[] variables;

    public SeriesWriter(GraphInput input, OutputFormat format, int? degree)
    {
        OutputFormats.Require(format, "a series", OutputFormats.ForSeries);
        graph = input.Graph;
        this.format = format;
        this.degree = degree;
        variables = [.. graph.Names.Select(name => VariableOf(input, name))];
        if (IsTex)
        {
            Quoting.NoteTexLosses(graph.Names, NoteList);
        }
    }

    private bool IsTex => format == OutputFormat.Latex;

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        var series = graph.Series();
        var lines = degree is int most
            ? Lines("terms", "+", series.Expand(most, run).Select(term => Term(term.Labels, term.Count)))
            : Lines("factors", IsTex ? "\\cdot" : "*", series.Factors.Select(Factor));
        return outlet.WriteResults("", lines);
    }

    private string VariableOf(GraphInput input, string name) => format switch
    {
        OutputFormat.Json => input.JsonId(name),
        OutputFormat.Latex => $"t_{{\\mbox{{\\scriptsize {Quoting.Tex(name)}}}}}",
        _ => $"t_{Quoting.Plain(name)}",
    };

    private string Factor(ImmutableArray<int> nodes)
    {
        var held = nodes.Select(node => variables[node]);
        return format switch
        {
            OutputFormat.Json => $"[{string.Join(',', held)}]",
            OutputFormat.Latex => $"\\frac{{1}}{{1 - {string.Join(' ', held)}}}",
            _ => $"1/(1 - {string.Join('*', held)})",
        };
    }

    private string Term(ImmutableArray<long> labels, BigInteger count)
    {
        if (format == OutputFormat.Json)
        {
            return $$"""{"labels":[{{string.Join(',', labels)}}],"count":"{{count}}"}""";
        }

        return MonomialText.Of(count, labels.AsSpan(), variables, IsTex);
    }

    /// <summary>Every line but the last ends in the sign, so a formula that was cut short shows it.</summary>
    private IEnumerable<string> Lines(string key, string sign, IEnumerable<string> items)
    {
        var (opening, joint, nothing, closing) = format switch
        {
            OutputFormat.Json => ($"{{\"nodes\":[{string.Join(',', variables)}],\"{key}\":[", ",", "", "]}"),
            OutputFormat.Latex => ("$", $" {sign}", "1", "$"),
            _ => ("", $" {sign}", "1", ""),
        };
        if (opening != "")
        {
            yield return opening;
        }

        string? waiting = null;
        foreach (string item in items)
        {
            if (waiting is not null)
            {
                yield return waiting + joint;
            }

            waiting = item;
        }

        yield return (waiting ?? nothing) + closing;
    }
}
