using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>New graphs from old.</summary>
internal static class GraphArithmetic
{
    private const int MostClosureEdges = 50_000_000;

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

            nodes[numberOf[name]] = (name, ToLabel(nodes[numberOf[name]].Label + ((Int128)sign * label)));
        }

        return new LabeledGraph(nodes, left.Edges.Concat(right.Edges.Select(edge => (numberOf[right.Names[edge.Source]], numberOf[right.Names[edge.Target]]))));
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

    /// <summary>
    /// A top labeled k keeps only the decompositions with at most k parts, so the new top gets the sum of the labels of
    /// the canonical sinks, which no decomposition exceeds.
    /// </summary>
    public static LabeledGraph WithSingleTop(LabeledGraph graph)
    {
        int count = graph.Names.Length;
        var canonicalization = graph.Canonicalize();
        if (count == 0 || graph.Successors.Reversed().Reachable(LastToFinish(graph)).Count == count)
        {
            return graph;
        }

        string name = "top";
        while (graph.Names.Contains(name))
        {
            name += "'";
        }

        // A node that is labeled zero or lies on a cycle need not reach a sink.
        var leaders = Enumerable.Range(0, count).Where(node => graph.Successors[node].IsEmpty).ToList();
        var withLeaders = new Adjacency(count + 1, graph.Edges.Concat(leaders.Select(leader => (leader, count))));
        var reaching = withLeaders.Reversed().Reachable(count).ToHashSet();
        return new LabeledGraph(
            graph.Names.Zip(graph.Labels).Append((name, ToLabel(canonicalization.Canonical.MostParts))),
            withLeaders.Edges().Concat(Enumerable.Range(0, count).Where(node => !reaching.Contains(node)).Select(node => (node, count))));
    }

    public static long ToLabel(Int128 value) =>
        value >= long.MinValue && value <= long.MaxValue ? (long)value : throw new LimitExceededException($"the label {value} does not fit in 64 bits");

    /// <summary>The root of the last search against the edges. If any node is reached by all, this one is.</summary>
    private static int LastToFinish(LabeledGraph graph)
    {
        var predecessors = graph.Successors.Reversed();
        var seen = new bool[graph.Names.Length];
        var pending = new Stack<int>();
        int last = 0;
        for (int root = 0; root < seen.Length; root++)
        {
            if (seen[root])
            {
                continue;
            }

            seen[last = root] = true;
            pending.Push(root);
            while (pending.TryPop(out int node))
            {
                foreach (int next in predecessors[node])
                {
                    if (!seen[next])
                    {
                        seen[next] = true;
                        pending.Push(next);
                    }
                }
            }
        }

        return last;
    }
}
