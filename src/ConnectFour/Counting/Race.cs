using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Chooses how to count by running the methods in rounds, with a budget of work that grows each round, until one
/// finishes. A poor method thus costs a fixed factor. For a count, any winner will do, and they run side by side.
/// For samples they take turns; work is counted in steps and never in time, so the same one wins on every machine.
/// </summary>
internal sealed class Race
{
    private const long FirstBudget = 1 << 17;
    private const long BudgetWorthThreads = 1 << 19;
    private const int FewNodes = 5;

    private readonly Lock gate = new();
    private readonly RunOptions run;
    private readonly bool isForSamples;
    private readonly MemoryMeter meter;
    private readonly List<Contender> running;

    /// <summary>Those that ran out of memory while they had to share it. Each gets another go when it can have it all.</summary>
    private readonly Queue<Contender> crowdedOut = [];
    private Contender? winner;
    private long freedThisRound;

    private Race(CountingProblem problem, RunOptions run, bool isForSamples)
    {
        (this.run, this.isForSamples, meter) = (run, isForSamples, new MemoryMeter(run.MemoryBytes));
        running = Contenders(problem with { Graph = problem.Graph.Reduced() });
    }

    /// <param name="problem">What to count.</param>
    /// <param name="run">The resources.</param>
    /// <param name="isForSamples">If so, the winner must be the same everywhere, and it gives up when any method runs out of memory, since that one might have won.</param>
    public static ICounter Winner(CountingProblem problem, RunOptions run, bool isForSamples = false) => new Race(problem, run, isForSamples).Run();

    private List<Contender> Contenders(CountingProblem problem)
    {
        var graph = problem.Graph;
        var twins = new TwinClasses(problem);
        int unlikeNodes = graph.Count <= FewNodes ? graph.Count : twins.Count;
        bool searchesOrder = unlikeNodes > FewNodes && graph.Count <= FrontierOrder.MostNodes;
        var found = new Lazy<List<int[]>>(() => FrontierOrder.Find(graph, isForSamples, run.CancellationToken));
        Contender Found(int rank, int handicap) => new(meter => new NodeSweep(problem, found.Value[rank], meter, run.UsableThreads), handicap, FrontierOrder.Work(graph));

        // The recurrence meets every component, and with many unlike nodes these are seldom few. Only it gains from twins.
        bool favoursTwins = 2 * unlikeNodes < graph.Count && graph.Labels[graph.VisibleCount - 1] > 3;
        var recurrence = new Contender(meter => new PartRecurrence(problem, twins, meter), unlikeNodes <= 4 * FewNodes ? 1 : 8);
        var asGiven = new Contender(meter => new NodeSweep(problem, [.. graph.InputOrder.Where(node => node < graph.VisibleCount)], meter, run.UsableThreads), favoursTwins ? 8 : searchesOrder ? 4 : 1);
        return !NodeSweep.Suits(problem) ? [recurrence] : searchesOrder ? [recurrence, asGiven, Found(0, 1), Found(1, 8), Found(2, 8)] : [recurrence, asGiven];
    }

    private ICounter Run()
    {
        for (long budget = FirstBudget; ; budget += Math.Min(budget / 2, 1L << 28))
        {
            RunRound(running.FindAll(contender => budget >= contender.WorkToStart), budget);
            if (winner is not null)
            {
                running.FindAll(other => other != winner).ForEach(loser => loser.Drop());
                return winner.Start(meter);
            }

            run.Progress?.Report(new WorkProgress("states", running.Sum(contender => contender.States)));
        }
    }

    private void RunRound(List<Contender> entrants, long budget)
    {
        if (isForSamples || budget < BudgetWorthThreads || run.UsableThreads == 1)
        {
            for (int place = 0; place < entrants.Count && winner is null; place++)
            {
                freedThisRound = 0;
                TakeTurn(entrants[place], budget, run.CancellationToken);
            }

            return;
        }

        // The longest turns start first, so that the threads finish together.
        Contender[] longestFirst = [.. entrants.OrderBy(contender => contender.Handicap)];
        using var decided = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        freedThisRound = 0;
        try
        {
            Workers.ForEach(run.UsableThreads, longestFirst.Length, (_, place, token) =>
            {
                TakeTurn(longestFirst[place], budget, token);
                if (winner is not null)
                {
                    decided.Cancel();
                }
            }, decided.Token);
        }
        catch (Exception error) when (winner is not null && error is OperationCanceledException or LimitExceededException)
        {
            // What became of the losers no longer matters.
        }
    }

    private void TakeTurn(Contender contender, long budget, CancellationToken cancellation)
    {
        try
        {
            if (contender.Start(meter).TryFinish(budget / contender.Handicap, cancellation))
            {
                Interlocked.CompareExchange(ref winner, contender, null);
            }
        }
        catch (LimitExceededException) when (!isForSamples)
        {
            if (!TryGoOnWithout(contender))
            {
                throw;
            }
        }
    }

    private bool TryGoOnWithout(Contender contender)
    {
        lock (gate)
        {
            long own = contender.Drop();
            running.Remove(contender);
            if (meter.Used + freedThisRound > run.MemoryBytes / 4)
            {
                crowdedOut.Enqueue(contender);
            }

            freedThisRound += own;
            if (running.Count == 0 && crowdedOut.TryDequeue(out var next))
            {
                running.Add(next);
            }

            return running.Count > 0;
        }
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

        /// <summary>Returns the bytes that it held.</summary>
        public long Drop()
        {
            long held = own?.Used ?? 0;
            own?.ReleaseAll();
            (counter, own) = (null, null);
            return held;
        }
    }
}
