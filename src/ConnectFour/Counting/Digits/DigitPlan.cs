using ConnectFour.Canonical;

namespace ConnectFour.Counting;

/// <summary>How the <see cref="DigitCounter"/> will count a graph. Unlike the other methods, it knows roughly what that costs.</summary>
internal sealed record DigitPlan(GapSystem System, BlockPlan[] Blocks)
{
    /// <summary>Within a digit there are several times as many states as between two, and a layer holds fewer than 2^31.</summary>
    private const double MostStates = 1 << 29;

    /// <summary>The work for each state between two digits, and each column.</summary>
    private const int WorkPerState = 6;

    /// <summary>An estimate in the units of the race, on the high side.</summary>
    public double Work => Blocks.Sum(plan => WorkPerState * plan.States * plan.Block.Columns.Length * plan.Fields.Digits);

    /// <summary>Whether the gaps are so large that the carries are far fewer than the labelings that other methods meet.</summary>
    public bool IsTall => Blocks.Sum(plan => plan.Order.Labelings) >= 64 * Blocks.Sum(plan => plan.Order.Carries);

    /// <summary>Whether they are so large that another method will finish at once, by a closed form, or hardly ever.</summary>
    public bool IsVast => Blocks.Any(plan => plan.Order.Labelings > ulong.MaxValue);

    /// <summary>Null if the method cannot hope to finish.</summary>
    public static DigitPlan? Of(CanonicalGraph graph, CancellationToken cancellation)
    {
        if (GapSystem.Of(graph, cancellation) is not { } system)
        {
            return null;
        }

        List<BlockPlan> plans = [];
        foreach (var block in system.Blocks)
        {
            cancellation.ThrowIfCancellationRequested();
            if (BlockPlan.Of(block) is not { States: <= MostStates } plan)
            {
                return null;
            }

            plans.Add(plan);
        }

        return new DigitPlan(system, [.. plans]);
    }
}
