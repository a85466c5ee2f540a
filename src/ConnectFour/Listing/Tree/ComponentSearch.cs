using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Steps from one component to the next smaller mask by searching along edges: linear time, and no table, so it suits
/// graphs of any size. An edge between equal labels counts in both directions.
/// </summary>
/// <remarks>
/// Read a component from its highest node down. A node is a <em>choice</em> if it is in the component although neither
/// the pivot nor a higher member forces that. The next component keeps all above the lowest choice, leaves that out, and
/// holds everything that it then can.
/// </remarks>
internal sealed class ComponentSearch(CanonicalGraph graph)
{
    private readonly int[] pending = new int[graph.Count];
    private readonly ulong[] marked = new ulong[graph.Words];

    /// <summary>
    /// Moves to the greatest component that differs from <paramref name="part"/> at or above <paramref name="fromNode"/>
    /// and is smaller. Returns the highest node at which they differ, or -1 if there is none. The empty set counts
    /// when the pivot is -1.
    /// </summary>
    public int Next(ReadOnlySpan<long> labels, int pivot, Span<ulong> part, int fromNode)
    {
        marked.AsSpan().Clear();
        if (pivot >= 0)
        {
            Mark(labels, pivot, graph.Successors, graph.Predecessors);
        }

        int choice = -1;
        for (int node = graph.Count - 1; node >= fromNode; node--)
        {
            if (Bits.Has(part, node) && !Bits.Has(marked, node))
            {
                choice = node;
                Mark(labels, node, graph.Successors, graph.Predecessors);
            }
        }

        if (choice < 0)
        {
            return -1;
        }

        marked.AsSpan().Clear();
        for (int node = choice; node < graph.Count; node++)
        {
            if (labels[node] > 0 && (node == choice || !Bits.Has(part, node)) && !Bits.Has(marked, node))
            {
                Mark(labels, node, graph.Predecessors, graph.Successors);
            }
        }

        part.Clear();
        for (int node = 0; node < graph.Count; node++)
        {
            if (labels[node] > 0 && !Bits.Has(marked, node))
            {
                Bits.Set(part, node);
            }
        }

        return choice;
    }

    /// <summary>Marks all that can be reached along the one kind of edge, and along the other between equal labels.</summary>
    private void Mark(ReadOnlySpan<long> labels, int start, Adjacency always, Adjacency ifTied)
    {
        int count = 0;
        Visit(start, ref count);
        while (count > 0)
        {
            int node = pending[--count];
            foreach (int next in always[node])
            {
                Visit(next, ref count);
            }

            foreach (int next in ifTied[node])
            {
                if (labels[next] == labels[node])
                {
                    Visit(next, ref count);
                }
            }
        }
    }

    private void Visit(int node, ref int count)
    {
        if (!Bits.Has(marked, node))
        {
            Bits.Set(marked, node);
            pending[count++] = node;
        }
    }
}
