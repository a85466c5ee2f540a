using System.Text;
using System.Xml;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>Reads GraphML as a stream. A DTD is skipped unread, so no entity is ever expanded or fetched.</summary>
internal sealed class GraphMLReader(SourceText source, ReadOptions options, XmlReader xml, int skipped)
{
    private readonly GraphBuilder graph = new(source, options);
    private readonly Dictionary<string, string> attributeOfKey = [];
    private readonly Dictionary<string, (string Text, int Offset)> defaults = [];
    private readonly List<(string Source, string Target, int Offset)> edges = [];
    private readonly string[] openElements = new string[Limits.Nesting + 1];

    /// <summary>What the present node has been given so far.</summary>
    private readonly Dictionary<string, string> nodeData = [];
    private (int Number, int Start) line = (1, skipped);
    private string? keyAttribute;
    private bool? isDirected;
    private bool hasYEdGraphics;
    private int graphs;

    public static GraphInput Read(SourceText source, ReadOptions options)
    {
        string text = source.Text.TrimStart();
        int skipped = source.Text.Length - text.Length;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        using var xml = XmlReader.Create(new StringReader(text), settings);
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
                if (xml.Depth > Limits.Nesting)
                {
                    throw source.TooDeep(offset, "elements");
                }

                openElements[xml.Depth] = xml.LocalName;
                ReadElement(xml.Depth == 0 ? "" : openElements[xml.Depth - 1], offset);
            }
        }

        foreach (var (from, to, offset) in edges)
        {
            graph.AddEdge(NodeOf(from, offset), NodeOf(to, offset), offset);
        }

        if (graphs == 0)
        {
            throw source.Error(0, "this XML holds no GraphML graph; export the graph as GraphML");
        }

        return graph.Build("a graph in GraphML");
    }

    private int NodeOf(string name, int offset) => graph.Find(name) ?? throw graph.UnknownNode(name, offset);

    private void ReadElement(string parent, int offset)
    {
        switch (parent, xml.LocalName)
        {
            case ("graphml", "key"):
                ReadKey(offset);
                break;
            case ("key", "default") when keyAttribute is not null:
                defaults[keyAttribute] = (ReadText(), offset);
                break;
            case ("graphml", "graph") when graphs == 0:
                graphs++;
                isDirected = xml["edgedefault"] is { } kind ? kind == "directed" : null;
                break;
            case ("graphml" or "node" or "edge", "graph"):
                throw source.Error(offset, "there are two graphs or more, or one within another; put one flat graph in each file");
            case ("graph", "node"):
                int node = graph.Declare(Required("id", offset), offset);
                nodeData.Clear();
                foreach (var (attribute, value) in defaults)
                {
                    graph.Set(node, attribute, value.Text, value.Offset);
                }

                break;
            case ("node", "data") when attributeOfKey.TryGetValue(Required("key", offset), out string? name):
                SetOnNode(name, offset);
                break;
            case (_, "NodeLabel") when hasYEdGraphics && openElements.AsSpan(0, xml.Depth).Contains("node"):
                SetOnNode("label", offset);
                break;
            case ("graph", "edge"):
                if ((xml["directed"] is { } own ? own is "true" or "1" : isDirected) != true)
                {
                    throw graph.Undirected(offset);
                }

                edges.Add((Required("source", offset), Required("target", offset), offset));
                break;
            case ("graph", "hyperedge"):
                throw source.Error(offset, "a hyperedge has no meaning here; replace it by edges");
        }
    }

    /// <summary>yEd keeps what was typed on a node among its graphics, which are read element by element.</summary>
    private void ReadKey(int offset)
    {
        bool isGraphics = xml["yfiles.type"] == "nodegraphics";
        hasYEdGraphics |= isGraphics;
        keyAttribute = xml["for"] is null or "node" or "all" && !isGraphics ? xml["attr.name"] ?? Required("id", offset) : null;
        if (keyAttribute is not null)
        {
            attributeOfKey[Required("id", offset)] = keyAttribute;
        }
    }

    private void SetOnNode(string attribute, int offset)
    {
        bool isTyped = xml.LocalName == "NodeLabel";
        string text = ReadText();

        // An attribute that is called label outranks what yEd shows.
        bool isOutranked = isTyped && (string.IsNullOrWhiteSpace(text) || attributeOfKey.ContainsValue(attribute));
        if (graph.NodeCount == 0 || isOutranked || !graph.Attributes.Contains(attribute))
        {
            return;
        }

        if (!nodeData.TryAdd(attribute, text.Trim()) && nodeData[attribute] != text.Trim())
        {
            throw source.Error(offset, $"this node has two values for {attribute}; give it one");
        }

        graph.Set(graph.NodeCount - 1, attribute, text, offset);
    }

    private string Required(string attribute, int offset) =>
        xml[attribute] ?? throw source.Error(offset, $"this {xml.LocalName} has no {attribute}; add one");

    private string ReadText()
    {
        var text = new StringBuilder();
        int depth = xml.Depth;
        bool hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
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
