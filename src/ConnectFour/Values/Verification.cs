using System.Collections.Immutable;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>Checks a claimed decomposition against the definition, without the engines that list and count.</summary>
public static class Verification
{
    /// <summary>Null if the parts are a standard decomposition of the graph; otherwise why they are not.</summary>
    public static string? Verify(this LabeledGraph graph, IEnumerable<Part<ImmutableArray<int>>> parts)
    {
        var sums = new Int128[graph.Labels.Length];
        foreach (var (index, part) in parts.Index())
        {
            var nodes = part.Component.ToHashSet();
            string? fault = part.Multiplicity < 1 ? "has a multiplicity below 1"
                : nodes.Count == 0 ? "is empty"
                : nodes.Count < part.Component.Length ? "names a node twice"
                : nodes.Any(node => (uint)node >= sums.Length) ? "names a node that the graph lacks"
                : graph.Edges.Where(edge => nodes.Contains(edge.Source) && !nodes.Contains(edge.Target))
                    .Select(edge => $"holds {graph.Names[edge.Source]} but not {graph.Names[edge.Target]}, to which an edge leads").FirstOrDefault();
            if (fault is not null)
            {
                return $"part {index + 1} {fault}";
            }

            foreach (int node in nodes)
            {
                sums[node] += part.Multiplicity;
            }
        }

        return Enumerable.Range(0, sums.Length).Where(node => sums[node] != graph.Labels[node])
            .Select(node => $"the parts sum to {sums[node]} at {graph.Names[node]}, which is labeled {graph.Labels[node]}").FirstOrDefault();
    }

    /// <summary>Null if the parts are a C4 decomposition of the staircase; otherwise why they are not.</summary>
    public static string? Verify(this Staircase staircase, IEnumerable<Part<Staircase>> parts)
    {
        var plateaus = staircase.Plateaus;
        var sums = new Int128[plateaus.Graph.Count];
        foreach (var (index, part) in parts.Index())
        {
            ulong[]? mask = plateaus.MaskOf(part.Component);
            string? fault = part.Multiplicity < 1 ? "has a multiplicity below 1"
                : part.Component.Dimension != staircase.Dimension - 1 ? $"has {part.Component.Dimension} axes instead of {staircase.Dimension - 1}"
                : part.Component.IsEmpty ? "is empty"
                : mask is null ? "reaches outside the staircase's base, or ends between two neighbouring points of equal height"
                : null;
            if (fault is not null)
            {
                return $"part {index + 1} {fault}";
            }

            foreach (int node in Bits.Members(mask!))
            {
                sums[node] += part.Multiplicity;
            }
        }

        return Enumerable.Range(0, sums.Length).Where(node => sums[node] != plateaus.Graph.Labels[node])
            .Select(node => $"the parts stack to height {sums[node]} over {CellSets.NameOf(plateaus.BasePointsOf(node)[0])}, where the height is {plateaus.Graph.Labels[node]}")
            .FirstOrDefault();
    }
}
