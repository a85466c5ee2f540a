namespace ConnectFour.Support;

/// <summary>For each node, a sorted list of distinct other nodes, all packed in one array.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] targets;

    /// <summary>Drops loops and repeated edges.</summary>
    public Adjacency(int nodeCount, IEnumerable<(int Source, int Target)> edges)
    {
        long[] packed = [.. edges
            .Where(edge => edge.Source != edge.Target)
            .Select(edge => ((long)edge.Source << 32) | (uint)edge.Target)];
        Array.Sort(packed);
        starts = new int[nodeCount + 1];
        targets = new int[packed.Length];
        for (int i = 0; i < packed.Length; i++)
        {
            if (i == 0 || packed[i] != packed[i - 1])
            {
                starts[(packed[i] >> 32) + 1]++;
                targets[EdgeCount++] = (int)packed[i];
            }
        }

        for (int node = 0; node < nodeCount; node++)
        {
            starts[node + 1] += starts[node];
        }
    }

    public int NodeCount => starts.Length - 1;

    public int EdgeCount { get; }

    public ReadOnlySpan<int> this[int node] => targets.AsSpan(starts[node], starts[node + 1] - starts[node]);

    public IEnumerable<(int Source, int Target)> Edges()
    {
        for (int node = 0; node < NodeCount; node++)
        {
            for (int at = starts[node]; at < starts[node + 1]; at++)
            {
                yield return (node, targets[at]);
            }
        }
    }

    public Adjacency Reversed() => new(NodeCount, Edges().Select(edge => (edge.Target, edge.Source)));

    /// <summary>The nodes that a path leads to, the start first.</summary>
    public List<int> Reachable(int start)
    {
        List<int> found = [start];
        HashSet<int> seen = [start];
        for (int at = 0; at < found.Count; at++)
        {
            foreach (int next in this[found[at]])
            {
                if (seen.Add(next))
                {
                    found.Add(next);
                }
            }
        }

        return found;
    }
}
