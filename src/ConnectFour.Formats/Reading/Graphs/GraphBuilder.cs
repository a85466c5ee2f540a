using System.Runtime.InteropServices;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>Gathers what any graph reader finds, and then decides which attribute holds the labels.</summary>
internal sealed class GraphBuilder
{
    private readonly SourceText source;
    private readonly ReadOptions options;
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<(string Name, int Offset)> nodes = [];
    private readonly List<(int Source, int Target)> edges = [];
    private readonly List<(string? Text, int Offset)>[] values;
    private bool hasInvisibleEdge;
    private bool hasTurnedEdge;

    public GraphBuilder(SourceText source, ReadOptions options)
    {
        this.source = source;
        this.options = options;
        Attributes = options.LabelAttribute is { } chosen ? [chosen] : ["label", "weight"];
        values = [.. Attributes.Select(_ => new List<(string?, int)>())];
    }

    /// <summary>The attributes that may hold the labels.</summary>
    public string[] Attributes { get; }

    public int NodeCount => nodes.Count;

    public bool HasEdges => edges.Count > 0;

    /// <summary>What to do if no attribute gives every node a label.</summary>
    public string Mend { get; set; } = "give every node an integer attribute label or weight, or name another with --label-attribute";

    public int? Find(string name) => numbers.TryGetValue(name, out int number) ? number : null;

    public int Declare(string name, int offset)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (!numbers.TryAdd(name, nodes.Count))
        {
            throw source.Error(offset, $"two nodes are called {SourceText.Quote(name)}; give each its own name");
        }

        if (nodes.Count == Limits.Nodes)
        {
            throw source.Limit(offset, $"the graph has more than the limit of {Limits.Nodes} nodes");
        }

        nodes.Add((name, offset));
        Array.ForEach(values, column => column.Add(default));
        return nodes.Count - 1;
    }

    /// <summary>Other attributes than <see cref="Attributes"/> are ignored. A null text unsets the attribute.</summary>
    public void Set(int node, string attribute, string? text, int offset)
    {
        if (Array.IndexOf(Attributes, attribute) is >= 0 and int column)
        {
            values[column][node] = (text, offset);
        }
    }

    public void AddEdge(int from, int to, int offset)
    {
        RefuseMoreEdges(1, offset);
        edges.Add(options.Reverse ? (to, from) : (from, to));
    }

    /// <summary>Notes the first edge that Graphviz does not draw, and the first that it draws another way round.</summary>
    public void NoteDrawing(string? style, string? direction, int offset)
    {
        if (!hasInvisibleEdge && style?.Contains("invis", StringComparison.Ordinal) == true)
        {
            hasInvisibleEdge = true;
            source.Notes.Add(
                $"an invisible edge, as on line {source.LineOf(offset)}, counts like any other; remove it if it is only for the layout");
        }

        if (!hasTurnedEdge && direction is "back" or "both" or "none")
        {
            hasTurnedEdge = true;
            source.Notes.Add(
                $"dir={direction}, as on line {source.LineOf(offset)}, changes only the drawing; an edge a -> b still leads from a to b");
        }
    }

    public void RefuseMoreEdges(long count, int offset)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (edges.Count + count > Limits.Edges)
        {
            throw source.Limit(offset, $"the graph has more than the limit of {Limits.Edges} edges");
        }
    }

    public InputException UnknownNode(string name, int offset) =>
        source.Error(offset, $"an edge names {SourceText.Quote(name)}, which is no node; declare that node with its label");

    public InputException Undirected(int offset) =>
        source.Error(offset, "the graph is undirected; make it a directed graph, with each edge leading to the larger label");

    /// <summary>For a graph that is undirected, which matters only if it has edges.</summary>
    public void RefuseIfAnyEdge(int offset)
    {
        if (HasEdges)
        {
            throw Undirected(offset);
        }
    }

    public GraphInput Build(string readAs, HashSet<string>? nonStringIds = null)
    {
        long[] labels = options.IgnoresLabels ? new long[nodes.Count] : Labels();
        var graph = new LabeledGraph(nodes.Select((node, at) => (node.Name, labels[at])), edges);
        return new GraphInput(graph) { ReadAs = readAs, NonStringIds = nonStringIds ?? [] };
    }

    private long[] Labels()
    {
        long?[][] parsed = Array.ConvertAll(values, column => column.Select(IntegerOf).ToArray());
        int chosen = Array.FindIndex(parsed, column => column.All(label => label is not null));
        if (chosen < 0)
        {
            throw Unlabeled(Enumerable.Range(0, parsed.Length).MaxBy(Fullness), parsed);
        }

        if (parsed.Length == 2 && parsed[1 - chosen].Where((label, node) => label is not null && label != parsed[chosen][node]).Any())
        {
            string choice = $"{Attributes[chosen]} is used, and --label-attribute {Attributes[1 - chosen]} picks the other";
            source.Notes.Add($"nodes have both label and weight; {choice}");
        }

        return [.. parsed[chosen].Select(label => label!.Value)];

        (int Integers, int Texts) Fullness(int column) =>
            (parsed[column].Count(label => label is not null), values[column].Count(value => value.Text is not null));
    }

    private long? IntegerOf((string? Text, int Offset) value) =>
        Rational.ParseInteger(value.Text) is { } integer ? Rational.ToLong(integer, source, value.Offset) : null;

    private InputException Unlabeled(int column, long?[][] parsed)
    {
        var given = CollectionsMarshal.AsSpan(values[column]);
        List<int> missing = [];
        for (int node = 0; node < given.Length; node++)
        {
            if (given[node].Text is null)
            {
                missing.Add(node);
            }
            else if (parsed[column][node] is null)
            {
                string subject = $"the {Attributes[column]} of node {SourceText.Quote(nodes[node].Name)}";
                return source.Error(given[node].Offset, $"{subject} is {SourceText.Quote(given[node].Text)}, not an integer; {Mend}");
            }
        }

        string names = SourceText.Some([.. missing.Select(node => SourceText.Quote(nodes[node].Name))]);
        string lacking = missing.Count == 1 ? $"node {names} has" : $"nodes {names} have";
        return source.Error(nodes[missing[0]].Offset, $"{lacking} no {Attributes[column]}; {Mend}");
    }
}
