namespace ConnectFour.Values;

/// <summary>New graphs from old.</summary>
internal static class GraphArithmetic
{
    private const int MostClosureEdges = 50_000_000;

    /// <summary>The left graph plus the right one times a sign, with nodes matched by name.</summary>
    public static LabeledGraph Combine(LabeledGraph left, LabeledGraph right, int sign)
    {
        List<(string Name, long Label)> nodes = [.. left.Names.Zip(left.Labels)];
        var numberOf = left.Names.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var (name, label) in right.Names.Zip(right.Labels))
        {
            if (numberOf.TryAdd(name, nodes.Count))
            {
                nodes.Add((name, 0));
            }

            int node = numberOf[name];
            nodes[node] = (name, ToLabel(nodes[node].Label + ((Int128)sign * label)));
        }

        var rightEdges = right.Edges.Select(edge => (numberOf[right.Names[edge.Source]], numberOf[right.Names[edge.Target]]));
        return new LabeledGraph(nodes, left.Edges.Concat(rightEdges));
    }

    public static LabeledGraph TransitiveClosure(LabeledGraph graph)
    {
        List<(int, int)> edges = [];
        for (int node = 0; node < graph.Names.Length; node++)
        {
            edges.AddRange(graph.Successors.Reachable(node).Skip(1).Select(reached => (node, reached)));
            if (edges.Count > MostClosureEdges)
            {
                throw new LimitExceededException($"the transitive closure has more than {MostClosureEdges} edges");
            }
        }

        return new LabeledGraph(graph.Names.Zip(graph.Labels), edges);
    }

    public static long ToLabel(Int128 value)
    {
        if (value < long.MinValue || value > long.MaxValue)
        {
            throw new LimitExceededException($"the label {value} does not fit in 64 bits");
        }

        return (long)value;
    }
}
