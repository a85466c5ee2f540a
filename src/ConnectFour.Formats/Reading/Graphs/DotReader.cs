namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>Reads Graphviz's DOT. Only node attributes count, and a default reaches only the nodes first named after it.</summary>
internal sealed class DotReader(SourceText source, ReadOptions options)
{
    private readonly DotTokens tokens = new(source);
    private readonly GraphBuilder graph = new(source, options);
    private bool isDirected;

    public static GraphInput Read(SourceText source, ReadOptions options) => new DotReader(source, options).ReadGraph();

    private GraphInput ReadGraph()
    {
        tokens.Take("strict");
        if (!(isDirected = tokens.Take("digraph")))
        {
            tokens.Expect("graph");
        }

        _ = tokens.IsId ? tokens.TakeId() : null;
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
            throw source.Limit(tokens.Offset, $"subgraphs are nested deeper than the limit of {Limits.Nesting}");
        }

        tokens.Expect("{");
        while (!tokens.Take("}"))
        {
            if (tokens.Take("node"))
            {
                ReadAttributes(required: true).ForEach(attribute => scope.Defaults[attribute.Name] = attribute);
            }
            else if (tokens.Take("edge") || tokens.Take("graph"))
            {
                ReadAttributes(required: true);
            }
            else if (!tokens.Take(";"))
            {
                ReadNodesOrEdges(scope);
            }
        }
    }

    private void ReadNodesOrEdges(Scope scope)
    {
        bool isSubgraph = tokens.Is("subgraph") || tokens.Is("{");
        List<(IReadOnlyCollection<int> Nodes, int Offset)> chain = [(ReadEnd(scope, mayAssign: true), 0)];
        while (tokens.Is("->") || tokens.Is("--"))
        {
            int offset = tokens.Offset;
            _ = isDirected && tokens.Take("->") ? true : throw graph.Undirected(offset);
            chain.Add((ReadEnd(scope, mayAssign: false), offset));
        }

        foreach (var (from, to) in chain.Zip(chain.Skip(1)))
        {
            graph.RefuseMoreEdges((long)from.Nodes.Count * to.Nodes.Count, to.Offset);
            foreach (int tail in from.Nodes)
            {
                foreach (int head in to.Nodes)
                {
                    graph.AddEdge(tail, head, to.Offset);
                }
            }
        }

        foreach (var attribute in ReadAttributes(required: false).Where(_ => chain.Count == 1 && !isSubgraph))
        {
            foreach (int node in chain[0].Nodes)
            {
                Set(node, attribute);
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
            if (scope.Default(attribute) is { } value)
            {
                Set(node, value);
            }
        }

        return node;
    }

    /// <summary>Graphviz writes \N, which shows the name, and the empty string for nodes that have no label.</summary>
    private void Set(int node, Attribute attribute) => graph.Set(node, attribute.Name, attribute.Value is "" or "\\N" ? null : attribute.Value, attribute.Offset);

    private List<Attribute> ReadAttributes(bool required)
    {
        List<Attribute> attributes = [];
        _ = !required || tokens.Is("[") ? true : throw tokens.Unexpected("'['");
        while (tokens.Take("["))
        {
            while (!tokens.Take("]"))
            {
                string name = tokens.TakeId();
                tokens.Expect("=");
                attributes.Add(new Attribute(name, tokens.Offset, tokens.TakeId()));
                _ = tokens.Take(",") || tokens.Take(";");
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

        public Dictionary<string, Attribute> Defaults { get; } = [];

        /// <summary>Null for the whole graph, which is never the end of an edge.</summary>
        public HashSet<int>? Nodes { get; } = parent is null ? null : [];

        public Attribute? Default(string attribute) => Defaults.GetValueOrDefault(attribute) ?? parent?.Default(attribute);

        public Scope Open(string? name) => name is null ? new Scope(this) : named.GetValueOrDefault(name) ?? (named[name] = new Scope(this));
    }
}
