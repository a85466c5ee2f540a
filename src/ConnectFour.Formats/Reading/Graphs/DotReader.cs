using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>Reads Graphviz's DOT. Only node attributes count, and a default reaches only what is first named after it.</summary>
internal sealed class DotReader(SourceText source, ReadOptions options)
{
    private readonly DotTokens tokens = new(source);
    private readonly GraphBuilder graph = new(source, options);
    private bool isDirected;

    public static GraphInput Read(SourceText source, ReadOptions options) => new DotReader(source, options).ReadGraph();

    private GraphInput ReadGraph()
    {
        tokens.Take("strict");
        isDirected = tokens.Take("digraph");
        if (!isDirected)
        {
            tokens.Expect("graph");
        }

        if (tokens.IsId)
        {
            tokens.TakeId();
        }

        ReadBody(new Scope(null));
        tokens.Take(";");
        if (tokens.Is("strict") || tokens.Is("digraph") || tokens.Is("graph"))
        {
            throw source.Error(tokens.Offset, "there are two graphs or more in one file; put each in a file of its own");
        }

        return tokens.Current == DotTokens.Kind.End ? graph.Build("a graph in DOT") : throw tokens.Unexpected("nothing more");
    }

    private void ReadBody(Scope scope)
    {
        if (scope.Depth > Limits.Nesting)
        {
            throw source.TooDeep(tokens.Offset, "subgraphs");
        }

        tokens.Expect("{");
        while (!tokens.Take("}"))
        {
            source.Cancellation.ThrowIfCancellationRequested();
            if (tokens.Is("node") || tokens.Is("edge") || tokens.Is("graph"))
            {
                ReadDefaults(scope);
            }
            else if (!tokens.Take(";"))
            {
                ReadNodesOrEdges(scope);
            }
        }
    }

    private void ReadDefaults(Scope scope)
    {
        string owner = tokens.Text.ToLowerInvariant();
        tokens.Expect(owner);
        if (!tokens.Is("["))
        {
            throw tokens.Unexpected("'['");
        }

        foreach (var attribute in ReadAttributes())
        {
            scope.Defaults[(owner, attribute.Name)] = attribute;
        }
    }

    private void ReadNodesOrEdges(Scope scope)
    {
        bool isSubgraph = tokens.Is("subgraph") || tokens.Is("{");
        var tails = ReadEnd(scope, mayAssign: true);
        int? firstArrow = null;
        List<(IReadOnlyCollection<int> Tails, IReadOnlyCollection<int> Heads, int Offset)> arrows = [];
        while (tokens.Is("->") || tokens.Is("--"))
        {
            int offset = tokens.Offset;
            if (!isDirected || !tokens.Take("->"))
            {
                throw graph.Undirected(offset);
            }

            var heads = ReadEnd(scope, mayAssign: false);
            arrows.Add((tails, heads, offset));
            firstArrow ??= offset;
            tails = heads;
        }

        arrows.ForEach(arrow => AddEdges(arrow.Tails, arrow.Heads, arrow.Offset));
        var attributes = ReadAttributes();
        if (firstArrow is { } place)
        {
            graph.NoteDrawing(EdgeAttribute("style"), EdgeAttribute("dir"), place);
        }
        else if (!isSubgraph)
        {
            foreach (int node in tails)
            {
                attributes.ForEach(attribute => Set(node, attribute));
            }
        }

        string? EdgeAttribute(string name) => (attributes.FindLast(own => own.Name == name) ?? scope.Default("edge", name))?.Value;
    }

    private void AddEdges(IReadOnlyCollection<int> tails, IReadOnlyCollection<int> heads, int offset)
    {
        graph.RefuseMoreEdges((long)tails.Count * heads.Count, offset);
        foreach (int tail in tails)
        {
            foreach (int head in heads)
            {
                graph.AddEdge(tail, head, offset);
            }
        }
    }

    /// <summary>The nodes of a subgraph or of a list with commas; none for the assignment of a graph attribute.</summary>
    private IReadOnlyCollection<int> ReadEnd(Scope scope, bool mayAssign)
    {
        if (tokens.Take("subgraph") || tokens.Is("{"))
        {
            var inner = scope.Open(tokens.IsId ? tokens.TakeId() : null);
            ReadBody(inner);
            scope.Nodes?.UnionWith(inner.Nodes!);
            return inner.Nodes!;
        }

        List<int> nodes = [];
        do
        {
            int offset = tokens.Offset;
            string name = tokens.TakeId();
            if (mayAssign && nodes.Count == 0 && tokens.Take("="))
            {
                tokens.TakeId();
                return [];
            }

            while (tokens.Take(":"))
            {
                tokens.TakeId();
            }

            nodes.Add(graph.Find(name) ?? Declare(name, offset, scope));
            scope.Nodes?.Add(nodes[^1]);
        }
        while (tokens.Take(","));
        return nodes;
    }

    private int Declare(string name, int offset, Scope scope)
    {
        int node = graph.Declare(name, offset);
        foreach (string attribute in graph.Attributes)
        {
            if (scope.Default("node", attribute) is { } value)
            {
                Set(node, value);
            }
        }

        return node;
    }

    /// <summary>Graphviz writes \N, which shows the name, and the empty string for nodes that have no label.</summary>
    private void Set(int node, Attribute attribute) =>
        graph.Set(node, attribute.Name, attribute.Value is "" or "\\N" ? null : attribute.Value, attribute.Offset);

    private List<Attribute> ReadAttributes()
    {
        List<Attribute> attributes = [];
        while (tokens.Take("["))
        {
            while (!tokens.Take("]"))
            {
                string name = tokens.TakeId();
                tokens.Expect("=");
                int offset = tokens.Offset;
                attributes.Add(new Attribute(name, offset, tokens.TakeId()));
                if (!tokens.Take(","))
                {
                    tokens.Take(";");
                }
            }
        }

        return attributes;
    }

    private sealed record Attribute(string Name, int Offset, string Value);

    /// <summary>A graph or subgraph. One with a name keeps its nodes and defaults when it is opened again.</summary>
    private sealed class Scope(Scope? parent)
    {
        private readonly Dictionary<string, Scope> named = [];

        public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

        /// <summary>By "node", "edge" or "graph", and the attribute's name.</summary>
        public Dictionary<(string Owner, string Name), Attribute> Defaults { get; } = [];

        /// <summary>Null for the whole graph, which is never the end of an edge.</summary>
        public HashSet<int>? Nodes { get; } = parent is null ? null : [];

        private Scope? Parent => parent;

        public Attribute? Default(string owner, string name)
        {
            for (var scope = this; scope is not null; scope = scope.Parent)
            {
                if (scope.Defaults.Count > 0 && scope.Defaults.TryGetValue((owner, name), out var attribute))
                {
                    return attribute;
                }
            }

            return null;
        }

        public Scope Open(string? name)
        {
            if (name is null)
            {
                return new Scope(this);
            }

            named.TryAdd(name, new Scope(this));
            return named[name];
        }
    }
}
