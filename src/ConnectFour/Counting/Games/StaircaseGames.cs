using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The games on a staircase are its decompositions with a multiset of games for each distinct part. So they are counted
/// like decompositions in which a part comes in as many colours as it has games. Up to N^2 a part has just one.
/// </summary>
internal sealed class StaircaseGames(RunOptions run)
{
    private const int MostRemembered = 1 << 17;

    private readonly Dictionary<Staircase, BigInteger> known = [];

    public BigInteger Count(Staircase staircase)
    {
        Recursion.EnsureRoom(Game.TooManyDimensions);
        var plateaus = staircase.FindPlateaus(run.CancellationToken);
        if (staircase.Dimension <= 3 || staircase.IsEmpty)
        {
            return Counter.Total(Selection.All(plateaus.Graph), run);
        }

        return plateaus.Graph.IsChain ? CountOnSlices(staircase, plateaus.Graph) : CountInColours(plateaus);
    }

    /// <summary>The one decomposition of a chain is the slices, each as often as it repeats.</summary>
    private BigInteger CountOnSlices(Staircase staircase, CanonicalGraph chain)
    {
        BigInteger games = 1;
        long level = 0;
        foreach (long nextLevel in chain.Labels.Reverse())
        {
            long copies = nextLevel - level;
            games *= Binomials.Of(OfPart(staircase.Slice(level)) + copies - 1, copies);
            level = nextLevel;
        }

        return games;
    }

    private BigInteger CountInColours(Plateaus plateaus)
    {
        var masks = new KeyTable<ulong>(new MemoryMeter(run.MemoryBytes));
        List<BigInteger> colours = [];
        return Race.Winner(new CountingProblem(plateaus.Graph) { Colours = ColoursOf }, run).Counts[0];

        BigInteger ColoursOf(ulong[] mask)
        {
            int number = masks.Intern(mask, out bool added);
            if (added)
            {
                colours.Add(OfPart(plateaus.PartOf(mask)));
            }

            return colours[number];
        }
    }

    private BigInteger OfPart(Staircase part)
    {
        if (known.TryGetValue(part, out var count))
        {
            return count;
        }

        if (known.Count >= MostRemembered)
        {
            known.Clear();
        }

        // A copy is counted, so that the key does not keep the tables that counting hangs on a staircase.
        count = Count(new Staircase(part.Dimension, part.Vectors));
        known[part] = count;
        return count;
    }
}
