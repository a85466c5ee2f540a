using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Chooses how to count by letting the methods take turns, with a budget of work that grows each round, until one
/// finishes. A poor method thus costs a fixed factor. Work is counted in steps and never in time, so the same method
/// wins on every machine, which keeps samples the same.
/// </summary>
internal static class Race
{
    private const long FirstBudget = 1 << 17;
    private const int FewNodes = 5;

    /// <param name="problem">What to count.</param>
    /// <param name="run">The resources.</param>
    /// <param name="needsSameWinner">Whether to give up when any method runs out of memory, since it might have won.</param>
    public static ICounter Winner(CountingProblem problem, RunOptions run, bool needsSameWinner = false)
    {
        var meter = new MemoryMeter(run.MemoryBytes);
        var running = Contenders(problem with { Graph = problem.Graph.Reduced() }, run);
        Queue<Contender> crowdedOut = [];
        for (long budget = FirstBudget; ; budget += Math.Min(budget / 2, 1L << 28))
        {
            foreach (var contender in running.ToList())
            {
                try
                {
                    if (budget >= contender.WorkToStart && contender.Start(meter).TryFinish(budget / contender.Handicap))
                    {
                        running.Where(other => other != contender).ToList().ForEach(loser => loser.Drop());
                        return contender.Start(meter);
                    }
                }
                catch (LimitExceededException) when (!needsSameWinner && running.Count + crowdedOut.Count > 1)
                {
                    // One that had to share the memory gets another go when it can have it all.
                    contender.Drop();
                    running.Remove(contender);
                    if (meter.Used > run.MemoryBytes / 4)
                    {
                        crowdedOut.Enqueue(contender);
                    }

                    if (running.Count == 0)
                    {
                        running.Add(crowdedOut.Dequeue());
                    }
                }
            }

            run.Progress?.Report(new WorkProgress("states", running.Sum(contender => contender.States)));
        }
    }

    private static List<Contender> Contenders(CountingProblem problem, RunOptions run)
    {
        var graph = problem.Graph;
        int unlikeNodes = graph.Count <= FewNodes ? graph.Count : new TwinClasses(problem).Count;
        bool searchesOrder = unlikeNodes > FewNodes && graph.Count <= FrontierOrder.MostNodes;
        var found = new Lazy<List<int[]>>(() => FrontierOrder.Find(graph, run.CancellationToken));
        Contender Found(int rank, int handicap) => new(meter => new NodeSweep(problem, found.Value[rank], meter, run), handicap, FrontierOrder.Work(graph));

        // The recurrence meets every component, and with many unlike nodes these are seldom few. Only it gains from twins.
        bool favoursTwins = 2 * unlikeNodes < graph.Count && graph.Labels[graph.VisibleCount - 1] > 3;
        var recurrence = new Contender(meter => new PartRecurrence(problem, meter, run.CancellationToken), unlikeNodes <= 4 * FewNodes ? 1 : 8);
        var asGiven = new Contender(meter => new NodeSweep(problem, [.. graph.InputOrder.Where(node => node < graph.VisibleCount)], meter, run), favoursTwins ? 8 : searchesOrder ? 4 : 1);
        return !NodeSweep.Suits(problem) ? [recurrence] : searchesOrder ? [recurrence, asGiven, Found(0, 1), Found(1, 8), Found(2, 8)] : [recurrence, asGiven];
    }

    /// <param name="create">Makes the counter, when its first turn comes.</param>
    /// <param name="handicap">By how much its budget is divided.</param>
    /// <param name="workToStart">The budget that its first turn waits for.</param>
    private sealed class Contender(Func<MemoryMeter, ICounter> create, int handicap, long workToStart = 0)
    {
        private ICounter? counter;
        private MemoryMeter? own;

        public int Handicap => handicap;

        public long WorkToStart => workToStart;

        public long States => counter?.States ?? 0;

        public ICounter Start(MemoryMeter meter) => counter ??= create(own = meter.Child());

        public void Drop()
        {
            own?.ReleaseAll();
            (counter, own) = (null, null);
        }
    }
}
