using ConnectFour.Canonical;

namespace ConnectFour.Counting;

/// <summary>
/// How much work the <see cref="ColouredRecurrence"/> gets for each unit of the sweeps'. It meets every component, so its
/// share falls as their number rises. With few it must get nearly all: each part starts a race of its own in one
/// dimension less, and what the sweeps take multiplies from level to level.
/// </summary>
internal static class RecurrenceShare
{
    private const int ComponentsAtEvenShares = 1 << 11;
    private const int MostHandicap = 8;
    private const int MostAdvantage = 32;

    public static double Of(CanonicalGraph graph, CancellationToken cancellation)
    {
        int components = ComponentsUpTo(graph, ComponentsAtEvenShares * MostHandicap, cancellation);
        return Math.Min(MostAdvantage, (double)ComponentsAtEvenShares / Math.Max(1, components));
    }

    /// <summary>Counts through the closed sets as through binary numbers, with node 0 as the highest digit.</summary>
    public static int ComponentsUpTo(CanonicalGraph graph, int most, CancellationToken cancellation)
    {
        bool[] isHeld = new bool[graph.Count];
        for (int components = 0; components < most; components++)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = graph.Count - 1;
            for (; node >= 0 && !CanJoin(node); node--)
            {
                isHeld[node] = false;
            }

            if (node < 0)
            {
                return components;
            }

            isHeld[node] = true;
        }

        return most;

        bool CanJoin(int node)
        {
            foreach (int successor in graph.Successors[node])
            {
                if (!isHeld[successor])
                {
                    return false;
                }
            }

            return !isHeld[node];
        }
    }
}
