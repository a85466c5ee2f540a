using System.Diagnostics;
using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// A reduced <see cref="PartDiagram"/> as the <see cref="GameSweep"/> reads it. Forks with no choice are skipped, and the
/// others are numbered so that every exit leads to a lower number. A plateau is a lane, and the lanes that close last
/// come first, so that those still open at any layer are the first so many.
/// </summary>
internal sealed class Junctions
{
    /// <summary>The junction of a part that has made all its choices.</summary>
    public const int End = 0;

    private readonly List<Junction> junctions = [new(new(int.MaxValue, End, 0, 0), [], [])];
    private readonly int[] laneOf;

    public Junctions(PartDiagram diagram, long[] labels, MemoryMeter meter, Effort effort)
    {
        var layers = diagram.Layers;
        BigInteger[] taken = [.. layers.Select(TakenIn)];
        var (order, widths) = OrderOfLanes(taken, labels.Length);
        laneOf = new int[labels.Length];
        foreach (var (lane, plateau) in order.Index())
        {
            laneOf[plateau] = lane;
        }

        Labels = [.. order.Select(plateau => (byte)labels[plateau])];
        int[] untouched = UntouchedLanes(taken);
        (int Junction, BigInteger Open)[] targets = [(End, 0)];
        for (int number = layers.Count - 1; number >= 0; number--)
        {
            var layer = new Layer(number, junctions.Count, Math.Min(untouched[number], widths[number]), widths[number]);
            targets = [.. layers[number].Select(branches => Add(branches, targets, layer, meter, effort))];
        }
    }

    /// <summary>How many parts hold each lane.</summary>
    public byte[] Labels { get; }

    /// <summary>The junction at which all parts start.</summary>
    public int Start => junctions.Count - 1;

    public Junction this[int number] => junctions[number];

    private static BigInteger TakenIn(IReadOnlyList<Branch[]> forks) =>
        forks.SelectMany(fork => fork).Aggregate(BigInteger.Zero, (all, branch) => all | branch.Takes);

    private static (List<int> Order, int[] Widths) OrderOfLanes(BigInteger[] taken, int plateaus)
    {
        List<int> order = [];
        var widths = new int[taken.Length];
        BigInteger seen = 0;
        for (int layer = widths.Length - 1; layer >= 0; layer--)
        {
            order.AddRange(Masks.Members(taken[layer] & ~seen));
            widths[layer] = order.Count;
            seen |= taken[layer];
        }

        Debug.Assert(order.Count == plateaus, "Some component holds each plateau.");
        return (order, widths);
    }

    private int[] UntouchedLanes(BigInteger[] taken)
    {
        var untouched = new int[taken.Length];
        int least = laneOf.Length;
        for (int layer = 0; layer < taken.Length; layer++)
        {
            least = LanesOf(taken[layer]).Append(least).Min();
            untouched[layer] = least;
        }

        return untouched;
    }

    private (int Junction, BigInteger Open) Add(
        Branch[] branches, (int Junction, BigInteger Open)[] targets, Layer layer, MemoryMeter meter, Effort effort)
    {
        if (branches is [var only] && layer.Number > 0)
        {
            return targets[only.Target];
        }

        var open = branches.Aggregate(BigInteger.Zero, (all, branch) => all | branch.Takes | targets[branch.Target].Open);
        var exits = new Exit[branches.Length];
        foreach (var (at, (takes, target, ways)) in branches.Index())
        {
            effort.Spend(200 + layer.Width);
            var (junction, stillOpen) = targets[target];
            exits[at] = new(LanesOf(takes), LanesOf(open ^ takes ^ stillOpen), junction, ways);
            meter.Charge(180 + (4 * (exits[at].Takes.Length + exits[at].Leaves.Length)));
        }

        meter.Charge(120 + layer.Width);
        var isOpen = new byte[GameState.Padded(layer.Width)];
        Array.ForEach(LanesOf(open), lane => isOpen[lane] = 1);
        junctions.Add(new(layer, isOpen, exits));
        return (ClassKey.Fitting(junctions.Count - 1), open);
    }

    private int[] LanesOf(BigInteger plateaus) => Array.ConvertAll(Masks.Members(plateaus), plateau => laneOf[plateau]);

    /// <summary>A layer of the diagram. The lanes from Untouched up to Width are in play; all states agree on the others.</summary>
    /// <param name="Number">Its place in the diagram.</param>
    /// <param name="FirstJunction">The lowest number of its junctions.</param>
    /// <param name="Untouched">The first so many lanes are taken neither here nor earlier.</param>
    /// <param name="Width">The number of lanes that are open anywhere in it.</param>
    public sealed record Layer(int Number, int FirstJunction, int Untouched, int Width);

    /// <param name="Layer">The layer that it is in.</param>
    /// <param name="IsOpen">1 in the lanes that a part here may yet take, and 0 in the others.</param>
    /// <param name="Exits">The choices.</param>
    public sealed record Junction(Layer Layer, byte[] IsOpen, Exit[] Exits);

    /// <param name="Takes">The lanes that a part takes.</param>
    /// <param name="Leaves">The lanes that it can no longer take.</param>
    /// <param name="Target">The junction that it comes to.</param>
    /// <param name="Ways">In how many ways it can do so.</param>
    public sealed record Exit(int[] Takes, int[] Leaves, int Target, BigInteger Ways)
    {
        public Natural WaysOfOne { get; } = Ways;
    }
}
