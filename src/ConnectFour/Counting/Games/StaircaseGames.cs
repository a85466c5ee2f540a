using System.Numerics;
using ConnectFour.Listing;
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

    public static IEnumerable<Game> List(Staircase staircase) => staircase.Dimension == 1
        ? [Game.Interval(staircase.Height)]
        : staircase.Decompositions().SelectMany(decomposition =>
            Multisets.Combined(staircase.Dimension, [.. decomposition.Select(part => Multisets.OfSize(List(part.Component), part.Multiplicity))]));

    public BigInteger Count(Staircase staircase)
    {
        if (staircase.Dimension <= 3 || staircase.IsEmpty)
        {
            return staircase.Decompositions().Count(run);
        }

        var plateaus = staircase.Plateaus;
        if (plateaus.Graph.IsChain)
        {
            // The one decomposition is the slices, each as often as it repeats.
            long[] levels = [0, .. plateaus.Graph.Labels.Reverse()];
            return levels.Zip(levels[1..], (low, high) => Binomials.Of(OfPart(staircase.Slice(low)) + (high - low) - 1, high - low)).Aggregate(BigInteger.Multiply);
        }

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
        if (!known.TryGetValue(part, out var count))
        {
            if (known.Count == MostRemembered)
            {
                known.Clear();
            }

            // A copy is counted, so that the key does not keep the tables that counting hangs on a staircase.
            known[part] = count = Count(new Staircase(part.Dimension, part.Vectors));
        }

        return count;
    }
}
