using System.Numerics;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Cuts a route into the lots that <see cref="Shards"/> deals out, always halving the one that looks largest.</summary>
/// <remarks>
/// The logarithm of a lot's size, its weight, is guessed from its first decomposition: each choice on the way there adds
/// the logarithm of one more than the pivot's label. Only integers are used, and nothing is counted or listed.
/// The lines of each shard rest on every rule and number here: they must never change.
/// </remarks>
internal sealed class Lots(CanonicalGraph graph)
{
    /// <summary>A lot that looks this large will never be finished, so there is no need to look further or to balance.</summary>
    private const long EndlessWeight = 256 * 256;

    private readonly SearchTree<AnyWidth, ScalarLanes> tree = new(graph, new ListingOptions());

    /// <summary>The lots in the order of the listing.</summary>
    public static IEnumerable<Stretch> Of(Route route, int shards)
    {
        int wanted = Math.Clamp(1024 * shards, 1 << 14, 1 << 20);
        using var stretches = route.Stretches.GetEnumerator();
        List<Lot> firsts = [];
        while (firsts.Count < wanted && stretches.MoveNext())
        {
            firsts.Add(new Lot(stretches.Current.Labels, stretches.Current.From, openNodes: 0, mostMultiplicity: 0));
        }

        new Lots(route.Graph).Split(firsts, wanted, enoughIfEndless: 4 * shards);
        foreach (var first in firsts)
        {
            for (var lot = first; lot is not null; lot = lot.Next)
            {
                yield return new Stretch(lot.Labels, lot.Start, lot.Next?.Start);
            }
        }

        while (stretches.MoveNext())
        {
            yield return stretches.Current;
        }
    }

    /// <summary>About 256 log2(1 + value).</summary>
    private static long Log(long value)
    {
        ulong above = (ulong)value + 1;
        int exponent = BitOperations.Log2(above);
        ulong fraction = (above << (63 - exponent) >> 55) & 255;
        return (256 * exponent) + (long)fraction;
    }

    private void Split(List<Lot> firsts, int wanted, int enoughIfEndless)
    {
        var heaviestFirst = new PriorityQueue<Lot, (long MinusWeight, int Serial)>();
        int serial = 0;
        firsts.ForEach(first => Enqueue(first, long.MaxValue));
        int lots = firsts.Count;
        while (lots < wanted && heaviestFirst.TryDequeue(out var lot, out var rank))
        {
            if (rank.MinusWeight == -EndlessWeight && lots >= enoughIfEndless)
            {
                return;
            }

            if (SplitOff(lot) is { } rest)
            {
                rest.Next = lot.Next;
                lot.Next = rest;
                lots++;
                Enqueue(lot, Weight(lot));
                Enqueue(rest, Weight(rest));
            }
        }

        void Enqueue(Lot lot, long weight)
        {
            heaviestFirst.Enqueue(lot, (-weight, serial));
            serial++;
        }
    }

    /// <summary>Shortens a lot at its first fork, and returns the rest; null if it is a single decomposition.</summary>
    private Lot? SplitOff(Lot lot)
    {
        tree.TrySeek(lot.Labels, lot.First, out _);
        while (true)
        {
            if (lot.First.Depth > 0)
            {
                tree.Ascend();
                var rest = SplitOffParts(lot) ?? SplitOffMultiplicities(lot);
                if (rest is not null)
                {
                    return rest;
                }

                tree.Descend();
            }

            if (tree.IsComplete)
            {
                return null;
            }

            tree.Open();
            tree.Descend();
            lot.First = tree.Here();
            lot.OpenNodes = graph.Count;
            lot.MostMultiplicity = long.MaxValue;
        }
    }

    /// <summary>Splits at the highest open choice.</summary>
    private Lot? SplitOffParts(Lot lot)
    {
        ulong[] part = [.. tree.TipPart];
        Position? cut = null;
        int highest = -1;
        while (lot.OpenNodes > 0)
        {
            int choice = tree.NextPart(part, highest + 1);
            if (choice < 0 || choice >= lot.OpenNodes)
            {
                break;
            }

            cut = lot.First.Branch(tree.Depth, part, 1);
            highest = choice;
        }

        if (cut is null)
        {
            return null;
        }

        lot.OpenNodes = highest;
        return new Lot(lot.Labels, cut, highest, long.MaxValue);
    }

    private Lot? SplitOffMultiplicities(Lot lot)
    {
        long least = tree.Tip.Multiplicity;
        long most = Math.Min(lot.MostMultiplicity, tree.Tip.MostMultiplicity);
        if (most <= least)
        {
            return null;
        }

        lot.OpenNodes = 0;
        lot.MostMultiplicity = least + ((most - least) / 2);
        var cut = lot.First.Branch(tree.Depth, tree.TipPart, lot.MostMultiplicity + 1);
        return new Lot(lot.Labels, cut, openNodes: 0, most);
    }

    private long Weight(Lot lot)
    {
        tree.TrySeek(lot.Labels, lot.First, out _);
        var frame = tree.Ascend();
        long weight = Log(Math.Min(lot.MostMultiplicity, frame.MostMultiplicity) - frame.Multiplicity);
        weight = AddChoices(weight, lot.OpenNodes, each: Log(1));
        tree.Descend();
        while (!tree.IsComplete && weight < EndlessWeight)
        {
            frame = tree.Open();
            weight = AddChoices(weight, int.MaxValue, each: Log(frame.PivotLabel));
            tree.Descend();
        }

        return Math.Min(weight, EndlessWeight);
    }

    /// <summary>Adds to a weight for each of the tip's choices below a node.</summary>
    private long AddChoices(long weight, int below, long each)
    {
        ulong[] part = [.. tree.TipPart];
        int choice = -1;
        while (weight < EndlessWeight)
        {
            choice = tree.NextPart(part, choice + 1);
            if (choice < 0 || choice >= below)
            {
                break;
            }

            weight += each;
        }

        return weight;
    }

    /// <summary>
    /// The steps from <see cref="First"/> on whose parts differ from its last only below <see cref="OpenNodes"/>, up to a
    /// multiplicity. <see cref="First"/> is <see cref="Start"/> or a first descendant of it.
    /// </summary>
    private sealed class Lot(long[] labels, Position start, int openNodes, long mostMultiplicity)
    {
        public long[] Labels => labels;

        public Position Start { get; } = start;

        public Position First { get; set; } = start;

        public int OpenNodes { get; set; } = openNodes;

        public long MostMultiplicity { get; set; } = mostMultiplicity;

        public Lot? Next { get; set; }
    }
}
