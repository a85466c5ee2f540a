using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Draws from a finished <see cref="PartRecurrence"/>, on one thread. Choosing each term with probability proportional
/// to its value draws uniformly (Nijenhuis and Wilf).
/// </summary>
internal sealed class RecurrenceDrawer(PartRecurrence recurrence, RecurrenceRule rule, CanonicalGraph graph, int keyWords)
{
    private readonly TwinClasses twins = rule.Twins;
    private readonly ComponentOrbits component = new(rule.Twins);
    private readonly ulong[] key = new ulong[keyWords];
    private readonly long[] remainder = new long[graph.Count];

    public List<Step> Draw(SeededRandom random)
    {
        List<Step> steps = [];
        int[] nodeAt = [.. twins.NodeAt];
        long[] labels = [.. nodeAt.Select(node => graph.Labels[node])];
        for (int pivot = rule.PivotOf(labels); pivot >= 0; pivot = rule.PivotOf(labels))
        {
            var sumOfTerms = recurrence.CountOf(labels, key).Value * labels[pivot];
            long copies = ChooseTerm(labels, pivot, random.Below(sumOfTerms));
            foreach (var band in component.Bands)
            {
                // Which twins the part takes, besides the pivot, is uniform.
                int given = band.Start == pivot ? 1 : 0;
                random.Shuffle(nodeAt.AsSpan(band.Start + given, band.Length - given));
                labels.AsSpan(band.Start, band.Taken).Fill(labels[band.Start] - copies);
            }

            steps.Add(new Step(component.ToMask(nodeAt, graph.VisibleCount), copies));
            int[] sorted = [.. Enumerable.Range(0, labels.Length).OrderBy(slot => twins.ClassAt[slot]).ThenBy(slot => labels[slot])];
            nodeAt = [.. sorted.Select(slot => nodeAt[slot])];
            labels = [.. sorted.Select(slot => labels[slot])];
        }

        return steps;
    }

    /// <summary>Leaves the component at the term within which the drawn number falls, and returns its copies.</summary>
    private long ChooseTerm(long[] labels, int pivot, BigInteger drawn)
    {
        component.Start(labels, pivot);
        while (true)
        {
            for (long copies = 1; copies <= labels[pivot] && component.TrySubtract(labels, copies, remainder); copies++)
            {
                drawn -= (recurrence.CountOf(remainder, key) * component.OrbitSize()).Value;
                if (drawn.Sign < 0)
                {
                    return copies;
                }
            }

            component.MoveNext();
        }
    }
}
