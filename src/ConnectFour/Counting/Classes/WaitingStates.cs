using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The states that are yet to be expanded, by rank. They are spread over stripes by hash, so that threads seldom meet.</summary>
internal sealed class WaitingStates
{
    private const int MostStripes = 64;

    private readonly MemoryMeter meter;
    private readonly Dictionary<int, ClassTable>[] stripes;

    public WaitingStates(int threads, MemoryMeter meter)
    {
        this.meter = meter;
        Pool = new ClassPagePool(meter);
        uint wanted = threads == 1 ? 1 : (uint)Math.Min(4L * threads, MostStripes);
        stripes = new Dictionary<int, ClassTable>[BitOperations.RoundUpToPowerOf2(wanted)];
        for (int stripe = 0; stripe < stripes.Length; stripe++)
        {
            stripes[stripe] = [];
        }
    }

    public ClassPagePool Pool { get; }

    public int StripeCount => stripes.Length;

    /// <summary>To be locked while the stripe's tables are used.</summary>
    public object Gate(int stripe) => stripes[stripe];

    public ClassTable Table(int stripe, int rank)
    {
        if (!stripes[stripe].TryGetValue(rank, out var table))
        {
            table = new ClassTable(Pool, meter);
            stripes[stripe][rank] = table;
        }

        return table;
    }

    /// <summary>Takes out all states of the lowest rank. If none waits there are no pages.</summary>
    public (int Rank, long States, List<ClassPage> Pages) TakeLowest()
    {
        int lowest = int.MaxValue;
        foreach (var stripe in stripes)
        {
            foreach (int rank in stripe.Keys)
            {
                lowest = Math.Min(lowest, rank);
            }
        }

        long states = 0;
        List<ClassPage> pages = [];
        foreach (var stripe in stripes)
        {
            if (stripe.Remove(lowest, out var table))
            {
                states += table.Count;
                pages.AddRange(table.Close());
            }
        }

        return (lowest, states, pages);
    }
}
