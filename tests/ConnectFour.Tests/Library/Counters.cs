using ConnectFour.Canonical;
using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

/// <summary>Runs one method of counting on its own, outside the race.</summary>
internal static class Counters
{
    public static TheoryData<string> Methods => ["recurrence", "shared recurrence", "sweep", "shuffled sweep"];

    /// <summary>The digits count no v-decompositions, and take only graphs with few components.</summary>
    public static TheoryData<string> MethodsAndDigits => ["recurrence", "shared recurrence", "sweep", "shuffled sweep", "digits"];

    public static TheoryData<string> Samplers => ["recurrence", "sweep", "shuffled sweep", "digits"];

    public static bool Suits(string method, CanonicalGraph graph) => method != "digits" || DigitPlan.Of(graph, default) is not null;

    public static ICounter Finish(string method, CountingProblem problem) => Finish(Create(method, problem));

    /// <summary>The budget grows in small steps, so that every counter is paused and resumed.</summary>
    public static ICounter Finish(ICounter counter)
    {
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

        if (method == "shared recurrence")
        {
            return new SharedRecurrence(problem, new TwinClasses(problem), MemoryMeter.Unlimited, new Crew(3));
        }

        if (method == "digits")
        {
            return problem.ByParts
                ? new DigitsByParts(problem.Graph, MemoryMeter.Unlimited, new Crew(3))
                : new DigitCounter(DigitPlan.Of(problem.Graph, default), MemoryMeter.Unlimited, new Crew(3));
        }

        int[] order = [.. problem.Graph.InputOrder.Where(node => node < problem.Graph.VisibleCount)];
        if (method == "shuffled sweep")
        {
            new SeededRandom(5).Shuffle(order.AsSpan());
        }

        return new NodeSweep(problem, order, MemoryMeter.Unlimited, new Crew(3));
    }
}
