using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>What a search for an order needs to know of the visible nodes.</summary>
/// <param name="Neighbours">For each node, the other ends of its edges.</param>
/// <param name="Incomparable">For each node, the mask of those that are neither above nor below it.</param>
internal sealed record Relations(int[][] Neighbours, ulong[][] Incomparable)
{
    public static Relations Of(CanonicalGraph graph)
    {
        int count = graph.VisibleCount;
        var neighbours = new int[count][];
        ulong[][] incomparable = [.. Enumerable.Range(0, count).Select(_ => Bits.First(count, count))];
        for (int node = 0; node < count; node++)
        {
            int[] adjacent = [.. graph.Successors[node], .. graph.Predecessors[node]];
            neighbours[node] = Array.FindAll(adjacent, other => other < count);
            foreach (int above in graph.Successors.Reachable(node).Where(other => other < count))
            {
                Bits.Clear(incomparable[node], above);
                Bits.Clear(incomparable[above], node);
            }
        }

        return new Relations(neighbours, incomparable);
    }

    /// <summary>The number of nodes in a mask that are incomparable with this one.</summary>
    public int Unrelated(int node, ulong[] mask)
    {
        ulong[] others = Incomparable[node];
        int found = 0;
        for (int word = 0; word < mask.Length; word++)
        {
            found += BitOperations.PopCount(mask[word] & others[word]);
        }

        return found;
    }
}
