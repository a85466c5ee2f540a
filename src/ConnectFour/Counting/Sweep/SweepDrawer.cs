using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws from a <see cref="SweepHistory"/>, on one thread, by sweeping again with real parts.</summary>
internal sealed class SweepDrawer(CountingProblem problem, SweepHistory history)
{
    private const long MostRegionBytes = 64 << 20;

    private readonly Splits splits = new();
    private Regions regions = new(problem.Graph, MemoryMeter.Unlimited);

    public IEnumerable<Step> Draw(SeededRandom random)
    {
        var graph = problem.Graph;
        if (regions.Bytes >= MostRegionBytes)
        {
            regions = new Regions(graph, MemoryMeter.Unlimited);
        }

        var parts = new SampleParts(graph.Words, (long)graph.MostParts);
        var before = new SweepState(graph, regions) { Parts = parts };
        var after = new SweepState(graph, regions) { Parts = parts };
        before.TryStart(problem);
        int state = 0;
        for (int layer = 0; layer < history.LayerCount; layer++)
        {
            int node = history.NodeOf(layer);
            var (number, reached) = history.DrawSplit(layer, state, random);
            splits.Load(before, node);
            splits.VisitAll(new StopAt(number));
            Realize(node, before, after, random);
            (before, after) = (after, before);
            state = reached;
        }

        return parts.NonEmpty;
    }

    /// <summary>Picks one of the ways of the split at which the visit stopped.</summary>
    private void Realize(int node, SweepState before, SweepState after, SeededRandom random)
    {
        splits.Begin(before, after);
        PartClass[] choosing = [.. before.Classes.ToArray().Where(group => group.Region.Contains(node))];
        PartClass[] pool = [.. choosing.Where(group => Splits.IsInPool(group))];
        long[] poolTakings = Compositions.Draw([.. pool.Select(group => group.Size)], splits.PoolTaking, random);
        foreach (var (member, taking) in pool.Zip(poolTakings))
        {
            after.Split(member, node, taking);
        }

        foreach (var (index, group) in splits.Groups.Index())
        {
            PartClass[] members = [.. choosing.Where(member => member.CompareTo(group) == 0)];
            random.Shuffle(members.AsSpan());
            long[] takings = [.. splits.Choices
                .Where(choice => choice.Group == index)
                .SelectMany(choice => Enumerable.Repeat(choice.Taking, (int)choice.Copies))];
            for (int at = 0; at < members.Length; at++)
            {
                after.Split(members[at], node, at < takings.Length ? takings[at] : 0);
            }
        }

        after.TryPropagate();
    }

    private sealed class StopAt(int number) : ISplitVisitor
    {
        private int visited;

        public bool Visit(Splits splits, in Natural ways)
        {
            visited++;
            return visited <= number;
        }
    }
}
