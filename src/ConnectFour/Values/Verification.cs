using System.Collections.Immutable;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>Checks a claimed decomposition by adding its parts, with neither the engines nor the canonical graph.</summary>
public static class Verification
{
    /// <summary>Null if the parts are a standard decomposition of the graph; otherwise why they are not.</summary>
    public static string? Verify(this LabeledGraph graph, IEnumerable<Part<ImmutableArray<int>>> parts)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var sums = new Int128[graph.Labels.Length];
        foreach (var (index, part) in Require.Sequence(parts).Index())
        {
            Require.Row(part.Component, nameof(parts));
            if (FaultOf(graph, part) is { } fault)
            {
                return $"part {index + 1} {fault}";
            }

            foreach (int node in part.Component)
            {
                sums[node] += part.Multiplicity;
            }
        }

        for (int node = 0; node < sums.Length; node++)
        {
            if (sums[node] != graph.Labels[node])
            {
                return $"the parts sum to {sums[node]} at {graph.Names[node]}, which is labeled {graph.Labels[node]}";
            }
        }

        return null;
    }

    /// <summary>Null if the parts are a C4 decomposition of the staircase; otherwise why they are not.</summary>
    public static string? Verify(this Staircase staircase, IEnumerable<Part<Staircase>> parts)
    {
        ArgumentNullException.ThrowIfNull(staircase);
        staircase.RequireAxis();
        var stack = new PartStack(staircase);
        foreach (var (index, part) in Require.Sequence(parts).Index())
        {
            Require.Item(part.Component, nameof(parts));
            if (FaultOf(staircase, part) is { } fault)
            {
                return $"part {index + 1} {fault}";
            }

            if (!stack.TryAdd(part))
            {
                return $"part {index + 1} reaches outside the staircase's base, or ends between two neighbouring points of equal height";
            }
        }

        if (stack.FindDifference() is var (point, stacked, height))
        {
            return $"the parts stack to height {stacked} over {CellSets.NameOf(point)}, where the height is {height}";
        }

        return null;
    }

    private static string? FaultOf(LabeledGraph graph, Part<ImmutableArray<int>> part)
    {
        var nodes = part.Component.ToHashSet();
        if (part.Multiplicity < 1)
        {
            return "has a multiplicity below 1";
        }

        if (nodes.Count == 0)
        {
            return "is empty";
        }

        if (nodes.Count < part.Component.Length)
        {
            return "names a node twice";
        }

        if (nodes.Any(node => (uint)node >= graph.Labels.Length))
        {
            return "names a node that the graph lacks";
        }

        foreach (var (source, target) in graph.Edges)
        {
            if (nodes.Contains(source) && !nodes.Contains(target))
            {
                return $"holds {graph.Names[source]} but not {graph.Names[target]}, to which an edge leads";
            }
        }

        return null;
    }

    private static string? FaultOf(Staircase staircase, Part<Staircase> part)
    {
        if (part.Multiplicity < 1)
        {
            return "has a multiplicity below 1";
        }

        if (part.Component.Dimension != staircase.Dimension - 1)
        {
            return $"has {part.Component.Dimension} axes instead of {staircase.Dimension - 1}";
        }

        return part.Component.IsEmpty ? "is empty" : null;
    }
}
