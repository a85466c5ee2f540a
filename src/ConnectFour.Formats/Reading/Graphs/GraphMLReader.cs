using System.Text;
using System.Xml;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>Reads GraphML as a stream. A DTD is skipped unread, so no entity is ever expanded or fetched.</summary>
internal sealed class GraphMLReader(SourceText source, ReadOptions options, XmlReader xml, int skipped)
{
    private readonly GraphBuilder graph = new(source, options);
    private readonly Dictionary<string, string> attributeOfKey = [];
    private readonly Dictionary<string, (string Text, int Offset)> defaults = [];
    private readonly List<(string Source, string Target, int Offset)> edges = [];
    private readonly string[] openElements = new string[Limits.Nesting + 1];
    private (int Number, int Start) line = (1, skipped);
    private string? keyAttribute;
    private bool? isDirected;
    private int graphs;

    public static GraphInput Read(SourceText source, ReadOptions options)
    {
        string text = source.Text.TrimStart();
        int skipped = source.Text.Length - text.Length;
        using var xml = XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true });
        try
        {
            return new GraphMLReader(source, options, xml, skipped).ReadGraph();
        }
        catch (XmlException error)
        {
            throw source.Error(
                source.OffsetOf(source.LineOf(skipped) - 1 + error.LineNumber, error.LinePosition),
                $"this is not well-formed XML ({error.Message.Split(" Line ")[0].TrimEnd('.')}); mend it here, or export the file again");
        }
    }

    private GraphInput ReadGraph()
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                int offset = Offset();
                openElements[xml.Depth <= Limits.Nesting ? xml.Depth : throw source.Limit(offset, $"elements are nested deeper than the limit of {Limits.Nesting}")] = xml.LocalName;
                ReadElement(xml.Depth == 0 ? "" : openElements[xml.Depth - 1], offset);
            }
        }

        foreach (var (from, to, offset) in edges)
        {
            graph.AddEdge(graph.Find(from) ?? throw graph.UnknownNode(from, offset), graph.Find(to) ?? throw graph.UnknownNode(to, offset), offset);
        }

        return graphs == 1 ? graph.Build("a graph in GraphML") : throw source.Error(0, "this XML holds no GraphML graph; export the graph as GraphML");
    }

    private void ReadElement(string parent, int offset)
    {
        switch (parent, xml.LocalName)
        {
            case ("graphml", "key"):
                keyAttribute = xml["for"] is null or "node" or "all" ? attributeOfKey[Required("id", offset)] = xml["attr.name"] ?? Required("id", offset) : null;
                break;
            case ("key", "default") when keyAttribute is not null:
                defaults[keyAttribute] = (ReadText(), offset);
                break;
            case ("graphml", "graph") when graphs++ == 0:
                isDirected = xml["edgedefault"] is { } kind ? kind == "directed" : null;
                break;
            case ("graphml" or "node" or "edge", "graph"):
                throw source.Error(offset, "there are two graphs or more in one file, or one within another; put one flat graph in each file");
            case ("graph", "node"):
                int node = graph.Declare(Required("id", offset), offset);
                foreach (var (attribute, value) in defaults)
                {
                    graph.Set(node, attribute, value.Text, value.Offset);
                }

                break;
            case ("node", "data") when attributeOfKey.TryGetValue(Required("key", offset), out string? name) && graph.NodeCount > 0:
                graph.Set(graph.NodeCount - 1, name, ReadText(), offset);
                break;
            case ("graph", "edge"):
                edges.Add((xml["directed"] is { } own ? own is "true" or "1" : isDirected) == true
                    ? (Required("source", offset), Required("target", offset), offset)
                    : throw graph.Undirected(offset));
                break;
            case ("graph", "hyperedge"):
                throw source.Error(offset, "a hyperedge has no meaning here; replace it by edges");
        }
    }

    private string Required(string attribute, int offset) => xml[attribute] ?? throw source.Error(offset, $"this {xml.LocalName} has no {attribute}; add one");

    private string ReadText()
    {
        var text = new StringBuilder();
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; xml.Depth >= depth && xml.Read() && xml.Depth > depth;)
        {
            text.Append(xml.Value);
        }

        return text.ToString();
    }

    private int Offset()
    {
        var place = (IXmlLineInfo)xml;
        while (line.Number < place.LineNumber)
        {
            line = (line.Number + 1, source.Text.IndexOf('\n', line.Start) + 1);
        }

        return line.Start + place.LinePosition - 2;
    }
}
