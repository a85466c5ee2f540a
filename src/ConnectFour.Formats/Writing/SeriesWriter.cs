using System.Collections.Immutable;
using System.Numerics;

namespace ConnectFour.Formats.Writing;

/// <summary>The lines of a generating function, with one factor or term on each. The variable of node a is t_a.</summary>
internal sealed class SeriesWriter
{
    private readonly bool isJson;
    private readonly bool isTex;
    private readonly string[] names;

    public SeriesWriter(GraphInput input, OutputFormat format, List<string> notes)
    {
        FormatNames.Require(format, "a series", OutputFormat.Text, OutputFormat.Json, OutputFormat.Latex);
        (isJson, isTex) = (format == OutputFormat.Json, format == OutputFormat.Latex);
        Quoting.NoteTexLosses(isTex ? input.Graph.Names : [], notes);
        names = [.. input.Graph.Names.Select(name => isJson ? input.JsonId(name) : isTex ? $"t_{{\\mbox{{\\scriptsize {Quoting.Tex(name)}}}}}" : $"t_{Quoting.Plain(name)}")];
    }

    public IEnumerable<string> Product(IEnumerable<ImmutableArray<int>> factors) => Joined("factors", isTex ? "\\cdot" : "*", factors.Select(factor => factor.Select(node => names[node])).Select(nodes =>
        isJson ? $"[{string.Join(',', nodes)}]" : isTex ? $"\\frac{{1}}{{1 - {string.Join(' ', nodes)}}}" : $"1/(1 - {string.Join('*', nodes)})"));

    public IEnumerable<string> Terms(IEnumerable<(ImmutableArray<long> Labels, BigInteger Count)> terms) => Joined("terms", "+", terms.Select(term => isJson
        ? $"{{\"labels\":[{string.Join(',', term.Labels)}],\"count\":\"{term.Count}\"}}"
        : string.Join(isTex ? ' ' : '*', term.Labels.Zip(names).Where(power => power.First > 0)
            .Select(power => power.First == 1 ? power.Second : isTex ? $"{power.Second}^{{{power.First}}}" : $"{power.Second}^{power.First}")
            .Prepend($"{term.Count}").Skip(term.Count.IsOne && term.Labels.Any(label => label > 0) ? 1 : 0))));

    /// <summary>Every line but the last ends in the sign, so a formula that was cut short shows it.</summary>
    private IEnumerable<string> Joined(string key, string sign, IEnumerable<string> items)
    {
        if (isJson || isTex)
        {
            yield return isJson ? $"{{\"nodes\":[{string.Join(',', names)}],\"{key}\":[" : "$";
        }

        string? waiting = null;
        foreach (string item in items)
        {
            if (waiting is not null)
            {
                yield return isJson ? $"{waiting}," : $"{waiting} {sign}";
            }

            waiting = item;
        }

        yield return isJson ? $"{waiting}]}}" : (waiting ?? "1") + (isTex ? "$" : "");
    }
}
