using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Goes through the components of a labeling that hold a pivot, up to swaps of equally labeled twins. Such twins form a
/// run of slots, and a component is told by how many it takes from each run. Runs tied by an edge form a plateau, taken
/// whole or not at all. Plateaus are decided from the lowest label up, so that taking one only ever forces later ones.
/// </summary>
internal sealed class ComponentOrbits(TwinClasses twins)
{
    private readonly Binomials binomials = new();
    private readonly int[] runAt = new int[twins.NodeAt.Length];
    private readonly int[] forcing = new int[twins.Count];
    private readonly Run[] runs = new Run[twins.NodeAt.Length];

    /// <summary>The first run of each plateau, by rising label.</summary>
    private readonly int[] leaders = new int[twins.NodeAt.Length];
    private readonly long[] leaderLabels = new long[twins.NodeAt.Length];
    private int runCount;
    private int plateauCount;
    private int pivotRun;

    public ReadOnlySpan<Run> Runs => runs.AsSpan(0, runCount);

    /// <summary>Moves to the first component. The pivot is the first slot of its run.</summary>
    public void Start(ReadOnlySpan<long> labels, int pivot)
    {
        runCount = plateauCount = 0;
        for (int slot = 0; slot < labels.Length; slot++)
        {
            if (labels[slot] == 0)
            {
                continue;
            }

            if (slot == 0 || labels[slot] != labels[slot - 1] || twins.ClassAt[slot] != twins.ClassAt[slot - 1])
            {
                runs[runCount] = new Run { Start = slot, Leader = runCount++, Next = -1 };
            }

            runs[runAt[slot] = runCount - 1].Length++;
        }

        foreach (var (source, target) in twins.SlotEdges)
        {
            if (labels[source] > 0 && labels[source] == labels[target])
            {
                Tie(runs[runAt[source]].Leader, runs[runAt[target]].Leader);
            }
        }

        for (int run = 0; run < runCount; run++)
        {
            if (runs[run].Leader == run)
            {
                (leaders[plateauCount], leaderLabels[plateauCount++]) = (run, labels[runs[run].Start]);
            }
        }

        leaderLabels.AsSpan(0, plateauCount).Sort(leaders.AsSpan(0, plateauCount));
        pivotRun = runAt[pivot];
        Array.Clear(forcing);
        TakeAllFrom(0);
    }

    public bool MoveNext()
    {
        for (int plateau = plateauCount - 1; plateau >= 0; plateau--)
        {
            int leader = leaders[plateau];
            Force(leader, -1);
            int fewer = runs[leader].Next < 0 ? runs[leader].Taken - 1 : Math.Min(0, runs[leader].Taken - 1);
            if (fewer >= (runs[pivotRun].Leader == leader ? 1 : 0) && !IsForced(leader))
            {
                for (int run = leader; run >= 0; run = runs[run].Next)
                {
                    runs[run].Taken = fewer;
                }

                Force(leader, 1);
                TakeAllFrom(plateau + 1);
                return true;
            }
        }

        return false;
    }

    /// <summary>The number of components that the current one stands for.</summary>
    public Natural OrbitSize()
    {
        if (runAt.Length < Binomials.SmallRows)
        {
            // There are fewer components than sets of slots, so the product fits.
            ulong product = 1;
            for (int run = 0; run < runCount; run++)
            {
                int given = run == pivotRun ? 1 : 0;
                product *= Binomials.Small(runs[run].Length - given, runs[run].Taken - given);
            }

            return product;
        }

        var size = Natural.One;
        for (int run = 0; run < runCount; run++)
        {
            int given = run == pivotRun ? 1 : 0;
            if (runs[run].Taken > given && runs[run].Taken < runs[run].Length)
            {
                size *= binomials.Get(runs[run].Length - given, runs[run].Taken - given);
            }
        }

        return size;
    }

    /// <summary>Takes copies of the component away and sorts the result. Returns whether that is standard.</summary>
    public bool TrySubtract(ReadOnlySpan<long> labels, long copies, Span<long> result)
    {
        labels.CopyTo(result);
        bool standard = true;
        foreach (var run in Runs)
        {
            if (run.Taken > 0)
            {
                standard &= labels[run.Start] >= copies;
                for (int slot = run.Start; slot < run.Start + run.Taken; slot++)
                {
                    result[slot] -= copies;
                }
            }
        }

        // One copy keeps each class in order, and is always allowed.
        if (copies > 1)
        {
            twins.Sort(result);
            foreach (var (source, target) in twins.SlotEdges)
            {
                standard &= result[source] <= result[target];
            }
        }

        return standard;
    }

    private void Tie(int leader, int other)
    {
        for (int run = leader == other ? -1 : other, next; run >= 0; run = next)
        {
            next = runs[run].Next;
            (runs[run].Leader, runs[run].Next, runs[leader].Next) = (leader, runs[leader].Next, run);
        }
    }

    private void TakeAllFrom(int first)
    {
        foreach (int leader in leaders.AsSpan(first..plateauCount))
        {
            for (int run = leader; run >= 0; run = runs[run].Next)
            {
                runs[run].Taken = runs[run].Length;
            }

            Force(leader, 1);
        }
    }

    /// <summary>Counts, or stops counting, a taken plateau among those that force each class above it.</summary>
    private void Force(int leader, int change)
    {
        for (int run = leader; run >= 0 && runs[run].Taken > 0; run = runs[run].Next)
        {
            foreach (int above in twins.Successors[twins.ClassAt[runs[run].Start]])
            {
                forcing[above] += change;
            }
        }
    }

    private bool IsForced(int leader)
    {
        int run = leader;
        while (run >= 0 && forcing[twins.ClassAt[runs[run].Start]] == 0)
        {
            run = runs[run].Next;
        }

        return run >= 0;
    }

    /// <summary>Equally labeled twins, of which the component takes the first few.</summary>
    internal record struct Run(int Start, int Length, int Taken, int Leader, int Next);
}
