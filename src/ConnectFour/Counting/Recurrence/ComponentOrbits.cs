using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Goes through the components of a labeling that hold a pivot, up to swaps of equally labeled twins. Such twins form a
/// band of slots, and a component is told by how many it takes from each band. Bands tied by an edge form a plateau, taken
/// whole or not at all. Plateaus are decided from the lowest label up, so that taking one only ever forces later ones.
/// </summary>
internal sealed class ComponentOrbits(TwinClasses twins)
{
    private readonly Binomials binomials = new();
    private readonly Band[] bands = new Band[twins.NodeAt.Length];
    private readonly int[] bandAt = new int[twins.NodeAt.Length];

    /// <summary>For each class, how many taken bands lead to it.</summary>
    private readonly int[] forcing = new int[twins.Count];

    /// <summary>The first band of each plateau, by rising label.</summary>
    private readonly int[] leaders = new int[twins.NodeAt.Length];
    private readonly long[] leaderLabels = new long[twins.NodeAt.Length];
    private int bandCount;
    private int plateauCount;
    private int pivotBand;

    public ReadOnlySpan<Band> Bands => bands.AsSpan(0, bandCount);

    /// <summary>Moves to the first component. The pivot is the first slot of its band.</summary>
    public void Start(ReadOnlySpan<long> labels, int pivot)
    {
        FindBands(labels);
        FindPlateaus(labels);
        pivotBand = bandAt[pivot];
        Array.Clear(forcing);
        TakeAllFrom(0);
    }

    public bool MoveNext()
    {
        for (int plateau = plateauCount - 1; plateau >= 0; plateau--)
        {
            int leader = leaders[plateau];
            Force(leader, -1);

            // A band on its own gives up one twin at a time, and tied bands all at once.
            int fewer = bands[leader].Next < 0 ? bands[leader].Taken - 1 : Math.Min(0, bands[leader].Taken - 1);
            int fewest = bands[pivotBand].Leader == leader ? 1 : 0;
            if (fewer >= fewest && !IsForced(leader))
            {
                for (int band = leader; band >= 0; band = bands[band].Next)
                {
                    bands[band].Taken = fewer;
                }

                Force(leader, 1);
                TakeAllFrom(plateau + 1);
                return true;
            }
        }

        return false;
    }

    /// <summary>The number of nodes in the current component.</summary>
    public int Size()
    {
        int size = 0;
        foreach (var band in Bands)
        {
            size += band.Taken;
        }

        return size;
    }

    /// <summary>The number of components that the current one stands for.</summary>
    public Natural OrbitSize()
    {
        if (bandAt.Length < Binomials.SmallRows)
        {
            // There are fewer components than sets of slots, so the product fits.
            ulong product = 1;
            for (int band = 0; band < bandCount; band++)
            {
                int given = band == pivotBand ? 1 : 0;
                product *= Binomials.Small(bands[band].Length - given, bands[band].Taken - given);
            }

            return product;
        }

        var size = Natural.One;
        for (int band = 0; band < bandCount; band++)
        {
            int given = band == pivotBand ? 1 : 0;
            if (bands[band].Taken > given && bands[band].Taken < bands[band].Length)
            {
                size *= binomials.Get(bands[band].Length - given, bands[band].Taken - given);
            }
        }

        return size;
    }

    /// <summary>Takes copies of the component away and sorts the result. Returns whether that is standard.</summary>
    public bool TrySubtract(ReadOnlySpan<long> labels, long copies, Span<long> result)
    {
        labels.CopyTo(result);
        bool isStandard = true;
        foreach (var band in Bands)
        {
            if (band.Taken > 0)
            {
                isStandard &= labels[band.Start] >= copies;
                for (int slot = band.Start; slot < band.Start + band.Taken; slot++)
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
                isStandard &= result[source] <= result[target];
            }
        }

        return isStandard;
    }

    /// <summary>The current component's nodes below <paramref name="endOfNodes"/>, given the node in each slot.</summary>
    public ulong[] ToMask(int[] nodeAt, int endOfNodes)
    {
        var mask = new ulong[Bits.WordsFor(nodeAt.Length)];
        foreach (var band in Bands)
        {
            foreach (int node in nodeAt.AsSpan(band.Start, band.Taken))
            {
                if (node < endOfNodes)
                {
                    Bits.Set(mask, node);
                }
            }
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindBands(ReadOnlySpan<long> labels)
    {
        bandCount = 0;
        for (int slot = 0; slot < labels.Length; slot++)
        {
            if (labels[slot] == 0)
            {
                continue;
            }

            if (slot == 0 || labels[slot] != labels[slot - 1] || twins.ClassAt[slot] != twins.ClassAt[slot - 1])
            {
                bands[bandCount] = new Band { Start = slot, Leader = bandCount, Next = -1 };
                bandCount++;
            }

            bandAt[slot] = bandCount - 1;
            bands[bandCount - 1].Length++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindPlateaus(ReadOnlySpan<long> labels)
    {
        foreach (var (source, target) in twins.SlotEdges)
        {
            if (labels[source] > 0 && labels[source] == labels[target])
            {
                Tie(bands[bandAt[source]].Leader, bands[bandAt[target]].Leader);
            }
        }

        plateauCount = 0;
        for (int band = 0; band < bandCount; band++)
        {
            if (bands[band].Leader == band)
            {
                leaders[plateauCount] = band;
                leaderLabels[plateauCount] = labels[bands[band].Start];
                plateauCount++;
            }
        }

        leaderLabels.AsSpan(0, plateauCount).Sort(leaders.AsSpan(0, plateauCount));
    }

    /// <summary>Moves the bands of the other leader's plateau to this one's.</summary>
    private void Tie(int leader, int other)
    {
        if (leader == other)
        {
            return;
        }

        for (int band = other; band >= 0;)
        {
            int next = bands[band].Next;
            bands[band].Leader = leader;
            bands[band].Next = bands[leader].Next;
            bands[leader].Next = band;
            band = next;
        }
    }

    private void TakeAllFrom(int firstPlateau)
    {
        foreach (int leader in leaders.AsSpan(firstPlateau..plateauCount))
        {
            for (int band = leader; band >= 0; band = bands[band].Next)
            {
                bands[band].Taken = bands[band].Length;
            }

            Force(leader, 1);
        }
    }

    /// <summary>Counts, or stops counting, a taken plateau among those that force each class above it.</summary>
    private void Force(int leader, int change)
    {
        for (int band = leader; band >= 0 && bands[band].Taken > 0; band = bands[band].Next)
        {
            foreach (int above in twins.Successors[twins.ClassAt[bands[band].Start]])
            {
                forcing[above] += change;
            }
        }
    }

    private bool IsForced(int leader)
    {
        int band = leader;
        while (band >= 0 && forcing[twins.ClassAt[bands[band].Start]] == 0)
        {
            band = bands[band].Next;
        }

        return band >= 0;
    }

    /// <summary>Equally labeled twins, of which the component takes the first few.</summary>
    /// <param name="Start">The first slot.</param>
    /// <param name="Length">The number of slots.</param>
    /// <param name="Taken">How many of them the component takes.</param>
    /// <param name="Leader">The first band of its plateau.</param>
    /// <param name="Next">The next band of its plateau, or -1.</param>
    internal record struct Band(int Start, int Length, int Taken, int Leader, int Next);
}
