using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Every split that a sweep made, to draw samples from. Counting backwards gives each state's number of completions; a
/// sample then takes each split with probability proportional to its ways times the completions that it leads to, and
/// picks uniformly among those ways.
/// </summary>
internal sealed class SweepHistory(CountingProblem problem, MemoryMeter meter) : ISampler
{
    private const long MostRegionBytes = 64 << 20;

    private readonly List<(int Node, List<(int Target, BigInteger Ways)>?[] Splits)> layers = [];

    public void BeginLayer(int node, int endOfIds)
    {
        meter.Charge(96L * endOfIds);
        layers.Add((node, new List<(int, BigInteger)>?[endOfIds]));
    }

    /// <summary>Only one thread adds to one state.</summary>
    public void Add(int state, int target, in Natural ways)
    {
        meter.Charge(48 + ways.HeapBytes);
        (layers[^1].Splits[state] ??= []).Add((target, ways.Value));
    }

    /// <summary>Replaces each split's ways by the completions through it and through the state's earlier splits.</summary>
    public void CountCompletions(CancellationToken cancellation)
    {
        for (int layer = layers.Count - 1; layer >= 0; layer--)
        {
            foreach (var splits in layers[layer].Splits.OfType<List<(int Target, BigInteger Ways)>>())
            {
                cancellation.ThrowIfCancellationRequested();
                BigInteger sum = 0;
                for (int at = 0; at < splits.Count; at++)
                {
                    var (target, ways) = splits[at];
                    sum += target < 0 ? 0 : layer == layers.Count - 1 ? ways : ways * (layers[layer + 1].Splits[target]?[^1].Ways ?? 0);
                    meter.Charge(((Natural)sum).HeapBytes);
                    splits[at] = (target, sum);
                }
            }
        }
    }

    public Func<SeededRandom, IEnumerable<Step>> NewDrawer()
    {
        var regions = new Regions(problem.Graph, MemoryMeter.Unlimited);
        var splits = new Splits();
        return random => Draw(regions.Bytes < MostRegionBytes ? regions : regions = new Regions(problem.Graph, MemoryMeter.Unlimited), splits, random);
    }

    private static void Realize(Splits splits, int node, SweepState source, SweepState target, SeededRandom random)
    {
        splits.Begin(source, target);
        PartClass[] choosing = [.. source.Classes.ToArray().Where(group => group.Region.Contains(node))];
        PartClass[] pool = [.. choosing.Where(group => Splits.IsInPool(group))];
        foreach (var (member, taking) in pool.Zip(Compositions.Draw([.. pool.Select(group => group.Size)], splits.PoolTaking, random)))
        {
            target.Split(member, node, taking);
        }

        foreach (var (index, group) in splits.Groups.Index())
        {
            PartClass[] members = [.. choosing.Where(member => member.CompareTo(group) == 0)];
            random.Shuffle(members.AsSpan());
            long[] takings = [.. splits.Choices.Where(choice => choice.Group == index).SelectMany(choice => Enumerable.Repeat(choice.Taking, (int)choice.Copies))];
            for (int at = 0; at < members.Length; at++)
            {
                target.Split(members[at], node, at < takings.Length ? takings[at] : 0);
            }
        }

        target.TryPropagate();
    }

    private IEnumerable<Step> Draw(Regions regions, Splits splits, SeededRandom random)
    {
        var parts = new SampleParts(problem.Graph.Words, (long)problem.Graph.MostParts);
        var source = new SweepState(problem.Graph, regions) { Parts = parts };
        var target = new SweepState(problem.Graph, regions) { Parts = parts };
        source.TryStart(problem);
        int state = 0;
        foreach (var (node, splitsOf) in layers)
        {
            var known = splitsOf[state]!;
            var drawn = random.Below(known[^1].Ways);
            int chosen = known.FindIndex(split => split.Ways > drawn);
            splits.Load(source, node);
            splits.VisitAll(new StopAt(chosen));
            Realize(splits, node, source, target, random);
            (source, target, state) = (target, source, known[chosen].Target);
        }

        return parts.NonEmpty;
    }

    private sealed class StopAt(int number) : ISplitVisitor
    {
        public bool Visit(Splits splits, in Natural ways) => number-- > 0;
    }
}
