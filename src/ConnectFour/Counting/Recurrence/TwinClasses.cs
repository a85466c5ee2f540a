using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Twins are nodes with the same successors and the same predecessors. Swapping their labels changes no count, so a
/// labeling is kept class by class, each class's labels in rising order. An index into that is a slot.
/// </summary>
internal sealed class TwinClasses
{
    public TwinClasses(CountingProblem problem)
    {
        var graph = problem.Graph;
        int[] classOf = Classify(problem);
        var indices = Enumerable.Range(0, graph.Count);
        NodeAt = [.. indices.OrderBy(node => classOf[node]).ThenBy(node => graph.Labels[node])];
        ClassAt = [.. NodeAt.Select(node => classOf[node])];
        Starts = [.. indices.Where(slot => slot == 0 || ClassAt[slot] != ClassAt[slot - 1]), graph.Count];
        Successors = new Adjacency(Count, graph.Successors.Edges().Select(edge => (classOf[edge.Source], classOf[edge.Target])));
        SlotEdges = [.. Successors.Edges().Select(edge => (Starts[edge.Source + 1] - 1, Starts[edge.Target]))];
    }

    public int Count => Starts.Length - 1;

    /// <summary>The node in each slot of the graph's own labeling.</summary>
    public int[] NodeAt { get; }

    public int[] ClassAt { get; }

    /// <summary>The first slot of each class, and then the number of slots.</summary>
    public int[] Starts { get; }

    /// <summary>Between classes.</summary>
    public Adjacency Successors { get; }

    /// <summary>From the largest label of a class to the least of each successor: the edges that could fail to be standard.</summary>
    public (int Source, int Target)[] SlotEdges { get; }

    /// <summary>Sorts labels that are nearly sorted.</summary>
    public void Sort(Span<long> labels)
    {
        for (int slot = 1; slot < labels.Length; slot++)
        {
            for (int at = slot; at > 0 && labels[at] < labels[at - 1] && ClassAt[at] == ClassAt[at - 1]; at--)
            {
                (labels[at], labels[at - 1]) = (labels[at - 1], labels[at]);
            }
        }
    }

    private static int[] Classify(CountingProblem problem)
    {
        var graph = problem.Graph;
        var neighbourhoods = new KeyTable<int>();
        var classOf = new int[graph.Count];
        for (int node = 0; node < graph.Count; node++)
        {
            // Colours tell all nodes apart, and v-decompositions their own.
            bool hasNoTwin = problem.Colours is not null || node == problem.Node;
            int[] key = hasNoTwin ? [-2 - node] : [.. graph.Successors[node], -1, .. graph.Predecessors[node]];
            classOf[node] = neighbourhoods.Intern(key, out _);
        }

        return classOf;
    }
}
