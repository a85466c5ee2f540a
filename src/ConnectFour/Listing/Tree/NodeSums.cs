using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>The labelings that a v-decomposition can sum to, lexicographically largest first.</summary>
/// <remarks>
/// A sum S has S(v) = w(v), no label above that, and both S and w - S standard. Conversely, every decomposition of such
/// an S into w(v) parts is a v-decomposition, and there always is one. The conditions bound differences along edges, and
/// for those any value within propagated bounds extends to a solution, so here too no branch is a dead end.
/// </remarks>
internal sealed class NodeSums
{
    private readonly CanonicalGraph graph;
    private readonly long[] least;
    private readonly long[] most;

    /// <summary>The bounds that nodes had before they were tightened.</summary>
    private readonly Stack<(int Node, long Least, long Most)> trail = new();
    private readonly Queue<int> changed = new();

    private NodeSums(CanonicalGraph graph, int node)
    {
        this.graph = graph;
        least = new long[graph.Count];
        most = [.. graph.Labels.Select(label => Math.Min(label, graph.Labels[node]))];
        Restrict(node, graph.Labels[node], graph.Labels[node]);
    }

    /// <summary>The array is reused.</summary>
    public static IEnumerable<long[]> Of(CanonicalGraph graph, int node)
    {
        var sums = new NodeSums(graph, node);
        var decisions = new Stack<(int Node, long Value, int TrailLength)>();
        int next = 0;
        while (true)
        {
            for (; next < graph.Count; next++)
            {
                if (sums.least[next] < sums.most[next])
                {
                    decisions.Push((next, sums.most[next], sums.trail.Count));
                    sums.Restrict(next, sums.most[next], sums.most[next]);
                }
            }

            yield return sums.most;
            if (!decisions.TryPop(out var decision))
            {
                yield break;
            }

            // The same node is decided again, so the bound that it had need not be kept for later.
            next = decision.Node;
            sums.Undo(decision.TrailLength);
            sums.Restrict(next, 0, decision.Value - 1);
            sums.Compact(decisions.TryPeek(out var outer) ? outer.TrailLength : 0, decision.TrailLength);
        }
    }

    private void Undo(int trailLength)
    {
        while (trail.Count > trailLength)
        {
            var entry = trail.Pop();
            least[entry.Node] = entry.Least;
            most[entry.Node] = entry.Most;
        }
    }

    /// <summary>Keeps only the oldest entry for each node since the enclosing decision, so long ranges take no memory.</summary>
    private void Compact(int since, int kept)
    {
        if (kept - since > 2 * graph.Count)
        {
            Dictionary<int, (int, long, long)> oldest = [];
            while (trail.Count > since)
            {
                var entry = trail.Pop();
                oldest[entry.Node] = entry;
            }

            foreach (var entry in oldest.Values)
            {
                trail.Push(entry);
            }
        }
    }

    private void Restrict(int start, long low, long high)
    {
        Tighten(start, low, high);
        while (changed.TryDequeue(out int node))
        {
            foreach (int above in graph.Successors[node])
            {
                Tighten(above, least[node], most[node] + (graph.Labels[above] - graph.Labels[node]));
            }

            foreach (int below in graph.Predecessors[node])
            {
                Tighten(below, least[node] - (graph.Labels[node] - graph.Labels[below]), most[node]);
            }
        }
    }

    private void Tighten(int node, long low, long high)
    {
        if (low > least[node] || high < most[node])
        {
            trail.Push((node, least[node], most[node]));
            least[node] = Math.Max(low, least[node]);
            most[node] = Math.Min(high, most[node]);
            changed.Enqueue(node);
        }
    }
}
