using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

/// <summary>Runs one method of counting on its own, outside the race.</summary>
internal static class Counters
{
    public static TheoryData<string> Methods => ["recurrence", "sweep", "shuffled sweep"];

    /// <summary>The budget grows in small steps, so that every counter is paused and resumed.</summary>
    public static ICounter Finish(string method, CountingProblem problem)
    {
        var counter = Create(method, problem);
        long budget = 10;
        while (!counter.TryFinish(budget, default))
        {
            budget += budget / 2;
        }

        return counter;
    }

    private static ICounter Create(string method, CountingProblem problem)
    {
        if (method == "recurrence")
        {
            return new PartRecurrence(problem, new TwinClasses(problem), MemoryMeter.Unlimited);
        }

        int[] order = [.. problem.Graph.InputOrder.Where(node => node < problem.Graph.VisibleCount)];
        if (method == "shuffled sweep")
        {
            new SeededRandom(5).Shuffle(order.AsSpan());
        }

        return new NodeSweep(problem, order, MemoryMeter.Unlimited, new Crew(3));
    }
}
