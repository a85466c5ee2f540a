using System.Runtime.ExceptionServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Chooses how to count by running the methods in rounds, with a budget of work that grows each round, until one
/// finishes. A poor method thus costs a fixed factor. For a count, any winner will do, and they run side by side.
/// For samples they take turns; work is never counted in time, so the same one wins on every machine.
/// </summary>
internal sealed class Race
{
    private const long FirstBudget = 1 << 17;
    private const long MostBudgetGrowth = 1 << 28;
    private const long BudgetWorthThreads = 1 << 19;

    private readonly Lock gate = new();
    private readonly CountingProblem problem;
    private readonly RunOptions run;
    private readonly bool isForSamples;
    private readonly MemoryMeter meter;

    /// <summary>Serves both the contenders and the layers of their sweeps.</summary>
    private readonly Crew crew;
    private readonly List<Contender> running;

    /// <summary>Those that ran out of memory while they had to share it. Each gets another go when it can have it all.</summary>
    private readonly Queue<Contender> crowdedOut = [];
    private Contender? winner;
    private long freedThisRound;
    private bool hasDeadTables;
    private bool isLineupWhole;

    private Race(CountingProblem problem, RunOptions run, bool isForSamples)
    {
        this.problem = problem with { Graph = problem.Graph.Reduced() };
        this.run = run;
        this.isForSamples = isForSamples;
        meter = new MemoryMeter(run.MemoryBytes);
        crew = new Crew(run.UsableThreads);
        running = Lineup.For(this.problem, isForSamples, crew, run.CancellationToken);
    }

    /// <param name="problem">What to count.</param>
    /// <param name="run">The resources.</param>
    /// <param name="isForSamples">
    /// If so, the winner must be the same everywhere. The race then gives up when any method runs out of memory, since
    /// that one might have won.
    /// </param>
    public static ICounter Winner(CountingProblem problem, RunOptions run, bool isForSamples = false) =>
        new Race(problem, run, isForSamples).FindWinner();

    private ICounter FindWinner()
    {
        for (long budget = FirstBudget; ; budget += Math.Min(budget / 2, MostBudgetGrowth))
        {
            var entrants = Entrants(budget);
            if (isForSamples || budget < BudgetWorthThreads || crew.Threads == 1)
            {
                PlayInTurn(entrants, budget);
            }
            else
            {
                PlaySideBySide(entrants, budget);
            }

            if (winner is not null)
            {
                running.Remove(winner);
                running.ForEach(loser => loser.Drop());
                return winner.Start(meter);
            }

            if (hasDeadTables)
            {
                Heap.ReturnDeadTables();
                hasDeadTables = false;
            }

            run.Progress?.Report(Progress(budget));
        }
    }

    /// <summary>Those that could finish within the budget; if there are none, all, so that no round is idle.</summary>
    private List<Contender> Entrants(long budget)
    {
        // Most counts are over in the first round, which takes less time than a plan for the digits.
        if (!isLineupWhole && (budget > FirstBudget || running.Count == 0))
        {
            isLineupWhole = true;
            Lineup.AddDigits(running, problem, isForSamples, crew, run.CancellationToken);
        }

        if (running.Count == 0)
        {
            throw new LimitExceededException("the labels are too large for every method that suits this count");
        }

        var ready = running.FindAll(contender => budget >= contender.WorkToStart);
        return ready.Count > 0 ? ready : [.. running];
    }

    /// <summary>The stage is that of the most promising method that can tell, or of the furthest among several.</summary>
    private WorkProgress Progress(long budget)
    {
        var leader = running
            .Where(contender => contender.Stage is not null)
            .MinBy(contender => (contender.HandicapAt(budget), -contender.Stage?.Share));
        return new WorkProgress("states", running.Sum(contender => contender.States)) { Stage = leader?.Stage?.ToString() };
    }

    private void PlayInTurn(List<Contender> entrants, long budget)
    {
        for (int place = 0; place < entrants.Count && winner is null; place++)
        {
            freedThisRound = 0;
            TakeTurn(entrants[place], budget, run.CancellationToken);
        }
    }

    private void PlaySideBySide(List<Contender> entrants, long budget)
    {
        // The longest turns start first, so that the threads finish together.
        Contender[] longestFirst = [.. entrants.OrderBy(contender => contender.HandicapAt(budget))];
        using var decided = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        freedThisRound = 0;
        try
        {
            crew.ForEach(longestFirst.Length, Play, decided.Token);
        }
        catch (Exception error) when (winner is not null && error is OperationCanceledException or LimitExceededException)
        {
            // What became of the losers no longer matters.
        }
        catch (OperationCanceledException) when (run.CancellationToken.IsCancellationRequested)
        {
            // That one carries the linked token, which means nothing to the caller.
            throw new OperationCanceledException(run.CancellationToken);
        }

        void Play(int seat, int place, CancellationToken token)
        {
            TakeTurn(longestFirst[place], budget, token);
            if (winner is not null)
            {
                decided.Cancel();
            }
        }
    }

    private void TakeTurn(Contender contender, long budget, CancellationToken cancellation)
    {
        LimitExceededException? limit = null;
        try
        {
            if (contender.Start(meter).TryFinish(budget / contender.HandicapAt(budget), cancellation))
            {
                Interlocked.CompareExchange(ref winner, contender, null);
            }
        }
        catch (LimitExceededException error) when (!isForSamples)
        {
            limit = error;
        }

        // Races for games nest, and throwing from within each catch block would pile them all up on the stack.
        if (limit is not null && !TryGoOnWithout(contender))
        {
            ExceptionDispatchInfo.Throw(limit);
        }
    }

    private bool TryGoOnWithout(Contender contender)
    {
        lock (gate)
        {
            long own = contender.Drop();
            running.Remove(contender);
            bool hadToShare = meter.Used + freedThisRound > run.MemoryBytes / 4;
            if (hadToShare)
            {
                crowdedOut.Enqueue(contender);
            }

            freedThisRound += own;
            hasDeadTables = true;
            if (running.Count == 0 && crowdedOut.TryDequeue(out var next))
            {
                running.Add(next);
            }

            return running.Count > 0;
        }
    }
}
