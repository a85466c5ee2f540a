using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Canonical;

/// <summary>
/// Gives a graph a top that every node reaches. A top labeled k keeps only the decompositions with at most k parts, so
/// the new top gets the sum of the labels of the canonical sinks, which no decomposition exceeds.
/// </summary>
internal static class SingleTop
{
    public static LabeledGraph AddTo(LabeledGraph graph)
    {
        var canonical = graph.Canonicalize().Canonical;
        if (graph.Names.IsEmpty || HasTop(graph))
        {
            return graph;
        }

        string name = "top";
        while (graph.Names.Contains(name))
        {
            name += "'";
        }

        int top = graph.Names.Length;
        var nodes = Enumerable.Range(0, top);
        var sinks = nodes.Where(node => graph.Successors[node].IsEmpty);
        var edges = new Adjacency(top + 1, graph.Edges.Concat(sinks.Select(sink => (sink, top))));

        // A node that is labeled zero or lies on a cycle need not reach a sink.
        var stranded = nodes.Except(edges.Reversed().Reachable(top));
        return new LabeledGraph(
            graph.Names.Zip(graph.Labels).Append((name, GraphArithmetic.ToLabel(canonical.MostParts))),
            edges.Edges().Concat(stranded.Select(node => (node, top))));
    }

    private static bool HasTop(LabeledGraph graph)
    {
        var predecessors = graph.Successors.Reversed();
        return predecessors.Reachable(LastRoot(predecessors)).Count == predecessors.NodeCount;
    }

    /// <summary>The root of the last search against the edges. If any node is reached by all, this one is.</summary>
    private static int LastRoot(Adjacency predecessors)
    {
        var seen = new bool[predecessors.NodeCount];
        var pending = new Stack<int>();
        int last = 0;
        for (int root = 0; root < seen.Length; root++)
        {
            if (seen[root])
            {
                continue;
            }

            last = root;
            seen[root] = true;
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
