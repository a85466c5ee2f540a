using System.Net;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>
/// Reads GML. NetworkX puts a node's name in a quoted label, which may well look like a number, so a quoted label is a
/// value only on request, or in a file of yEd, where it is what was typed on the node.
/// </summary>
internal sealed class GmlReader(SourceText source, ReadOptions options)
{
    private readonly string text = source.Text;
    private readonly GraphBuilder graph = new(source, options);
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<(Entry Source, Entry Target)> edges = [];
    private bool isFromYEd;
    private int at;

    public static GraphInput Read(SourceText source, ReadOptions options) => new GmlReader(source, options).ReadGraph();

    private GraphInput ReadGraph()
    {
        List<Entry> graphs = [.. ReadEntries(0).Where(entry => entry.Key == "graph")];
        if (graphs.Count != 1)
        {
            int offset = graphs.LastOrDefault()?.Offset ?? 0;
            throw source.Error(offset, "a GML file must hold exactly one 'graph [ ... ]'; put each graph in a file of its own");
        }

        foreach (var (from, to) in edges)
        {
            graph.AddEdge(NumberOf(from), NumberOf(to), from.Offset);
        }

        if (Find(graphs[0], "directed")?.Value != "1")
        {
            graph.RefuseIfAnyEdge(graphs[0].Offset);
        }

        return graph.Build("a graph in GML");
    }

    private int NumberOf(Entry end) =>
        numbers.TryGetValue(end.Value, out int number) ? number : throw graph.UnknownNode(end.Value, end.Offset);

    /// <summary>Nodes and edges are taken in as they come, and not kept as entries.</summary>
    private List<Entry> ReadEntries(int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw source.TooDeep(at, "brackets");
        }

        List<Entry> entries = [];
        while (NextToken() is var (key, offset) && key != (depth == 0 ? "" : "]"))
        {
            var (value, valueOffset) = key is [>= 'A' and <= 'Z' or >= 'a' and <= 'z' or '_', ..] ? NextToken() : ("", offset);
            var entry = value switch
            {
                "" or "]" => throw source.Error(offset, "GML needs a key and a value here, or a closing ]; mend that, or export it again"),
                "[" => new Entry(key, offset, "", false, ReadEntries(depth + 1)),
                ['"', ..] => new Entry(key, valueOffset, WebUtility.HtmlDecode(value[1..^1]), true, []),
                _ => new Entry(key, valueOffset, value, false, []),
            };
            isFromYEd |= depth == 0 && key == "Creator" && entry.Value == "yFiles";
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
        var nameInLabel = options.LabelAttribute != "label" && !isFromYEd && Find(node, "label") is { IsQuoted: true } quoted
            ? quoted
            : null;
        int number = graph.Declare((Find(node, "name") ?? nameInLabel ?? id).Value, node.Offset);
        if (!numbers.TryAdd(id.Value, number))
        {
            throw source.Error(id.Offset, $"two nodes have the id {SourceText.Quote(id.Value)}; give each its own");
        }

        if (nameInLabel is not null)
        {
            graph.Mend = "a quoted GML label is the node's name, so store the values as weight or use GraphML; "
                + "--label-attribute label insists on them";
        }

        foreach (var entry in graph.Attributes.Select(key => Find(node, key)).OfType<Entry>().Where(entry => entry != nameInLabel))
        {
            graph.Set(number, entry.Key, entry.Value, entry.Offset);
        }
    }

    /// <summary>GML writes a list by repeating its key.</summary>
    private Entry? Find(Entry owner, string key)
    {
        var found = owner.Entries.FindAll(entry => entry.Key == key);
        if (found.Count > 1)
        {
            throw source.Error(found[1].Offset, $"this {owner.Key} has {key} twice, which makes it a list; give it one value");
        }

        return found.FirstOrDefault();
    }

    private Entry Required(Entry entry, string key) =>
        Find(entry, key) ?? throw source.Error(entry.Offset, $"this {entry.Key} has no {key}; add one");

    /// <summary>Empty at the end of the text.</summary>
    private (string Text, int Offset) NextToken()
    {
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] == '#'))
        {
            int next = text[at] == '#' ? text.IndexOf('\n', at) : at + 1;
            at = next < 0 ? text.Length : next;
        }

        int start = at;
        at = EndOfToken(start);
        return (text[start..at], start);
    }

    private int EndOfToken(int start)
    {
        if (start == text.Length || text[start] is '[' or ']')
        {
            return Math.Min(start + 1, text.Length);
        }

        if (text[start] == '"')
        {
            int quote = text.IndexOf('"', start + 1);
            return quote >= 0 ? quote + 1 : throw source.Error(start, "a string is not closed; end it with \"");
        }

        int end = start;
        while (end < text.Length && text[end] is not ('"' or '[' or ']') && !char.IsWhiteSpace(text[end]))
        {
            end++;
        }

        return end;
    }

    private sealed record Entry(string Key, int Offset, string Value, bool IsQuoted, List<Entry> Entries);
}
