using System.Collections.Immutable;

namespace ConnectFour.Tests.Twins;

/// <summary>The order of a listing, straight from its definition in docs/algorithms.md, for graphs of up to 63 nodes.</summary>
internal sealed class ListingOrder
{
    /// <summary>The first member of each canonical node.</summary>
    private readonly int[] firstMembers;

    public ListingOrder(LabeledGraph graph)
    {
        int[] first = [.. Enumerable.Range(0, graph.Labels.Length)];
        for (int round = 0; round < first.Length; round++)
        {
            foreach (var (source, target) in graph.Edges.Where(edge => graph.Labels[edge.Source] == graph.Labels[edge.Target]))
            {
                first[source] = Math.Min(first[source], first[target]);
                first[target] = first[source];
            }
        }

        firstMembers = [.. first.Distinct().Where(node => graph.Labels[node] > 0).OrderBy(node => (-graph.Labels[node], node))];
    }

    /// <summary>The lines of the bits format for these decompositions or v-decompositions, in the order that they must have.</summary>
    public List<string> Lines(IEnumerable<Part<ImmutableArray<int>>[]> decompositions)
    {
        var lexicographic = Comparer<long[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        return [.. decompositions
            .Select(parts => parts.Select(part => (Mask: MaskOf(part.Component), part.Multiplicity)).ToList())
            .Select(StepsOf)
            .OrderByDescending(SumOf, lexicographic)
            .ThenBy(steps => steps.SelectMany(step => new[] { -step.Mask, step.Multiplicity }).ToArray(), lexicographic)
            .Select(steps => string.Join(' ', steps.Select(step => TextOf(step.Mask, step.Multiplicity))))];
    }

    public static string TextOf(long mask, long multiplicity) => multiplicity == 1 ? $"{mask:x}" : $"{mask:x}*{multiplicity}";

    private long MaskOf(ImmutableArray<int> nodes) => firstMembers.Select((member, bit) => nodes.Contains(member) ? 1L << bit : 0).Sum();

    private long[] SumOf(List<(long Mask, long Multiplicity)> parts) =>
        [.. firstMembers.Select((_, bit) => parts.Sum(part => ((part.Mask >> bit) & 1) * part.Multiplicity))];

    /// <summary>Each step takes the least part that holds the lowest-numbered node of least positive remaining label.</summary>
    private List<(long Mask, long Multiplicity)> StepsOf(List<(long Mask, long Multiplicity)> parts)
    {
        List<(long, long)> steps = [];
        while (parts.Count > 0)
        {
            long[] remaining = SumOf(parts);
            int pivot = Array.IndexOf(remaining, remaining.Where(label => label > 0).Min());
            var step = parts.Where(part => ((part.Mask >> pivot) & 1) == 1).Min();
            steps.Add(step);
            parts.Remove(step);
        }

        return steps;
    }
}
