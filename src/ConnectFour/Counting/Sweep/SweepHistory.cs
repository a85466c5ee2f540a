using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Every split that a sweep made, to draw samples from. Counting backwards gives each state's number of completions; a
/// sample then takes each split with probability proportional to its ways times the completions that it leads to, and
/// picks uniformly among those ways.
/// </summary>
internal sealed class SweepHistory(CountingProblem problem, MemoryMeter meter)
{
    /// <summary>What a split reaches if it ends in a contradiction.</summary>
    public const int DeadEnd = -1;

    private const int BytesPerState = 96;
    private const int BytesPerSplit = 48;

    /// <summary>For each node in the order of the sweep, the splits of each state.</summary>
    private readonly List<(int Node, List<Split>?[] Splits)> layers = [];

    public int LayerCount => layers.Count;

    public int NodeOf(int layer) => layers[layer].Node;

    public void BeginLayer(int node, int endOfIds)
    {
        meter.Charge((long)BytesPerState * endOfIds);
        layers.Add((node, new List<Split>?[endOfIds]));
    }

    /// <summary>Only one thread adds to one state.</summary>
    public void Add(int state, int reached, in Natural ways)
    {
        meter.Charge(BytesPerSplit + ways.HeapBytes);
        var splits = layers[^1].Splits[state] ??= [];
        splits.Add(new Split(reached, ways.Value));
    }

    /// <summary>Replaces each split's ways by the completions through it and through the state's earlier splits.</summary>
    public void CountCompletions(CancellationToken cancellation)
    {
        for (int layer = layers.Count - 1; layer >= 0; layer--)
        {
            foreach (var splits in layers[layer].Splits.OfType<List<Split>>())
            {
                cancellation.ThrowIfCancellationRequested();
                BigInteger sum = 0;
                for (int at = 0; at < splits.Count; at++)
                {
                    sum += splits[at].Ways * Completions(layer + 1, splits[at].Reached);
                    meter.Charge(((Natural)sum).HeapBytes);
                    splits[at] = splits[at] with { Ways = sum };
                }
            }
        }
    }

    public Drawer NewDrawer() => new SweepDrawer(problem, this).Draw;

    /// <summary>Draws a split of a state: its number in the order of <see cref="Splits"/>, and the state that it reaches.</summary>
    public (int Number, int Reached) DrawSplit(int layer, int state, SeededRandom random)
    {
        var splits = layers[layer].Splits[state]!;
        var drawn = random.Below(splits[^1].Ways);
        int number = splits.FindIndex(split => split.Ways > drawn);
        return (number, splits[number].Reached);
    }

    private BigInteger Completions(int layer, int state)
    {
        if (state == DeadEnd)
        {
            return 0;
        }

        return layer == layers.Count ? 1 : layers[layer].Splits[state]?[^1].Ways ?? 0;
    }

    private readonly record struct Split(int Reached, BigInteger Ways);
}
