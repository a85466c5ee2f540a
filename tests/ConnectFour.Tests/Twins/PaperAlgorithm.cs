namespace ConnectFour.Tests.Twins;

/// <summary>
/// The paper's algorithm, written plainly, for canonical graphs of up to 64 nodes. Its tau is corrected to stop when the
/// label of v is zero, and only on a standard remainder.
/// </summary>
internal sealed class PaperAlgorithm(LabeledGraph graph)
{
    private readonly long[] labels = [.. graph.Labels];
    private readonly List<ulong> parts = [];

    /// <summary>Calls back with the parts of each decomposition, as masks, until that returns false.</summary>
    public bool Decompose(Func<List<ulong>, bool> found)
    {
        int[] live = [.. Enumerable.Range(0, labels.Length).Where(node => labels[node] > 0)];
        if (live.Length == 0)
        {
            return found(parts);
        }

        int pivot = live.MinBy(node => labels[node]);
        List<ulong> components = [];
        AddComponents(components, pivot, labels.Length - 1, 0, 0);
        return Tau(pivot, components, components.Count, found);
    }

    private bool Tau(int pivot, List<ulong> components, int usable, Func<List<ulong>, bool> found)
    {
        if (graph.Edges.Any(edge => labels[edge.Source] > labels[edge.Target]))
        {
            return true;
        }

        if (labels[pivot] == 0)
        {
            return Decompose(found);
        }

        bool goesOn = true;
        for (int i = 0; goesOn && i < usable; i++)
        {
            Add(components[i], -1);
            parts.Add(components[i]);
            goesOn = Tau(pivot, components, i + 1, found);
            parts.RemoveAt(parts.Count - 1);
            Add(components[i], 1);
        }

        return goesOn;
    }

    /// <summary>Decides the nodes one by one, taking before refusing, so the maximal component comes first.</summary>
    private void AddComponents(List<ulong> components, int pivot, int node, ulong taken, ulong refused)
    {
        taken = Closed(taken | (1UL << pivot));
        if ((taken & refused) != 0)
        {
            return;
        }

        if (node < 0)
        {
            components.Add(taken);
            return;
        }

        if (labels[node] > 0)
        {
            AddComponents(components, pivot, node - 1, taken | (1UL << node), refused);
        }

        AddComponents(components, pivot, node - 1, taken, refused | (1UL << node));
    }

    private ulong Closed(ulong set)
    {
        for (ulong before = 0; before != set;)
        {
            before = set;
            foreach (var (source, target) in graph.Edges)
            {
                set |= ((set >> source) & 1) << target;
                set |= labels[source] == labels[target] ? ((set >> target) & 1) << source : 0;
            }
        }

        return set;
    }

    private void Add(ulong set, int amount)
    {
        for (int node = 0; node < labels.Length; node++)
        {
            labels[node] += (long)((set >> node) & 1) * amount;
        }
    }
}
