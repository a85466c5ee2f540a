using System.Net;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>
/// Reads GML. NetworkX puts a node's name in a quoted label, which may well look like a number, so a quoted label is a
/// value only on request.
/// </summary>
internal sealed class GmlReader(SourceText source, ReadOptions options)
{
    private readonly string text = source.Text;
    private readonly GraphBuilder graph = new(source, options);
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<(Entry Source, Entry Target)> edges = [];
    private int at;

    public static GraphInput Read(SourceText source, ReadOptions options) => new GmlReader(source, options).ReadGraph();

    private GraphInput ReadGraph()
    {
        List<Entry> graphs = [.. ReadEntries(0).Where(entry => entry.Key == "graph")];
        if (graphs.Count != 1)
        {
            throw source.Error(graphs.LastOrDefault()?.Offset ?? 0, "a GML file must hold exactly one 'graph [ ... ]'; put each graph in a file of its own");
        }

        foreach (var (from, to) in edges)
        {
            graph.AddEdge(NumberOf(from), NumberOf(to), from.Offset);
        }

        if (graphs[0].Find("directed")?.Value != "1")
        {
            graph.RefuseIfAnyEdge(graphs[0].Offset);
        }

        return graph.Build("a graph in GML");
    }

    private int NumberOf(Entry end) => numbers.TryGetValue(end.Value, out int number) ? number : throw graph.UnknownNode(end.Value, end.Offset);

    /// <summary>Nodes and edges are taken in as they come, and not kept as entries.</summary>
    private List<Entry> ReadEntries(int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw source.Limit(at, $"brackets are nested deeper than the limit of {Limits.Nesting}");
        }

        List<Entry> entries = [];
        while (NextToken() is var (key, offset) && key != (depth == 0 ? "" : "]"))
        {
            var (value, valueOffset) = key is [>= 'A' and <= 'Z' or >= 'a' and <= 'z' or '_', ..] ? NextToken() : ("", offset);
            var entry = value switch
            {
                "" or "]" => throw source.Error(offset, "GML needs a key and a value here, or a closing ]; mend the syntax, or export the file again"),
                "[" => new Entry(key, offset, "", false, ReadEntries(depth + 1)),
                ['"', ..] => new Entry(key, valueOffset, WebUtility.HtmlDecode(value[1..^1]), true, []),
                _ => new Entry(key, valueOffset, value, false, []),
            };
            if (depth == 1 && key == "node")
            {
                AddNode(entry);
            }
            else if (depth == 1 && key == "edge")
            {
                edges.Add((Required(entry, "source"), Required(entry, "target")));
            }
            else
            {
                entries.Add(entry);
            }
        }

        return entries;
    }

    private void AddNode(Entry node)
    {
        var id = Required(node, "id");
        var nameInLabel = options.LabelAttribute != "label" && node.Find("label") is { IsQuoted: true } quoted ? quoted : null;
        int number = graph.Declare((node.Find("name") ?? nameInLabel ?? id).Value, node.Offset);
        if (!numbers.TryAdd(id.Value, number))
        {
            throw source.Error(id.Offset, $"two nodes have the id {SourceText.Quote(id.Value)}; give each its own");
        }

        if (nameInLabel is not null)
        {
            graph.Mend = "a quoted GML label is the node's name, so store the values as weight or use GraphML; --label-attribute label insists on them";
        }

        foreach (var entry in node.Entries.Where(entry => entry != nameInLabel))
        {
            graph.Set(number, entry.Key, entry.Value, entry.Offset);
        }
    }

    private Entry Required(Entry entry, string key) => entry.Find(key) ?? throw source.Error(entry.Offset, $"this {entry.Key} has no {key}; add one");

    /// <summary>Empty at the end of the text.</summary>
    private (string Text, int Offset) NextToken()
    {
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] == '#'))
        {
            at = text[at] != '#' ? at + 1 : text.IndexOf('\n', at) is >= 0 and int end ? end : text.Length;
        }

        int start = at;
        if (at < text.Length && text[at++] == '"')
        {
            at = text.IndexOf('"', at) is >= 0 and int end ? end + 1 : throw source.Error(start, "a string is not closed; end it with \"");
        }

        while (at < text.Length && text[start] is not ('"' or '[' or ']') && text[at] is not ('"' or '[' or ']') && !char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return (text[start..at], start);
    }

    private sealed record Entry(string Key, int Offset, string Value, bool IsQuoted, List<Entry> Entries)
    {
        public Entry? Find(string key) => Entries.Find(entry => entry.Key == key);
    }
}
