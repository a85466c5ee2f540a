using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Counts by number of parts with the <see cref="DigitCounter"/>: those with k parts are those with at most k, less those
/// with at most k - 1. It suits large labels, if there are few numbers of parts.
/// </summary>
internal sealed class DigitsByParts(CanonicalGraph graph, MemoryMeter meter, Crew crew) : ICounter
{
    private const int MostNumbersOfParts = 1 << 20;
    private const int WorkToPlan = 1 << 16;
    private const int BytesPerCount = 96;

    private DigitCounter? counter;
    private BigInteger withFewer;
    private int done;
    private long earlierWork;
    private long earlierStates;

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States => earlierStates + (counter?.States ?? 0);

    public Stage? Stage => new(done, (int)NumbersOfParts(graph), "numbers of parts");

    /// <summary>The plan for a middling number of parts, or null if the method cannot hope to finish.</summary>
    public static DigitPlan? TypicalPlan(CanonicalGraph graph, CancellationToken cancellation)
    {
        if (NumbersOfParts(graph) > MostNumbersOfParts || MostParts(graph) > long.MaxValue)
        {
            return null;
        }

        return DigitPlan.Of(WithAtMost(graph, (long)(MostParts(graph) - (NumbersOfParts(graph) / 2))), cancellation);
    }

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        for (; done < NumbersOfParts(graph); done++)
        {
            long parts = graph.Labels[0] + done;
            counter ??= new DigitCounter(PlanFor(parts, cancellation), meter, crew);
            if (earlierWork > budget || !counter.TryFinish(budget - earlierWork, cancellation))
            {
                return false;
            }

            Record(parts, counter);
            counter = null;
        }

        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) => throw new NotSupportedException("Samples are drawn from a total.");

    private static Int128 MostParts(CanonicalGraph graph) => graph.HasHiddenTop ? graph.Labels[^1] : graph.MostParts;

    /// <summary>The fewest parts are as many as the largest label.</summary>
    private static Int128 NumbersOfParts(CanonicalGraph graph) => MostParts(graph) - graph.Labels[0] + 1;

    private static CanonicalGraph WithAtMost(CanonicalGraph graph, long parts) => graph.WithoutHiddenTop().WithHiddenTop(parts);

    private DigitPlan PlanFor(long parts, CancellationToken cancellation) =>
        DigitPlan.Of(WithAtMost(graph, parts), cancellation)
        ?? throw new LimitExceededException("the graph has too many components for labels of this size");

    private void Record(long parts, DigitCounter finished)
    {
        var exactly = finished.Counts[0] - withFewer;
        if (!exactly.IsZero)
        {
            meter.Charge(BytesPerCount + exactly.GetByteCount());
            Counts[parts] = exactly;
        }

        withFewer = finished.Counts[0];
        earlierWork += WorkToPlan + finished.Work;
        earlierStates += finished.States;
    }
}
