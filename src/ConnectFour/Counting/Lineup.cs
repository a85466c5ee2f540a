using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Which methods enter the <see cref="Race"/> for a problem, and with what handicaps.</summary>
/// <remarks>
/// The winner decides what a seed draws, and seeds are quoted in papers. So the contenders for samples, their order,
/// their handicaps and the way in which they count their work must stay as they are.
/// </remarks>
internal static class Lineup
{
    private const int FewNodes = 5;

    /// <summary>The handicaps.</summary>
    private const int Promising = 1, Doubtful = 4, Unpromising = 8;

    public static List<Contender> For(CountingProblem problem, bool isForSamples, Crew crew, CancellationToken cancellation)
    {
        var graph = problem.Graph;
        var twins = new TwinClasses(problem);
        int unlikeNodes = graph.Count <= FewNodes ? graph.Count : twins.Count;

        // The recurrence meets every component, and with many unlike nodes these are seldom few.
        int recurrenceHandicap = unlikeNodes <= 4 * FewNodes ? Promising : Unpromising;
        List<Contender> contenders = [new(meter => new PartRecurrence(problem, twins, meter), recurrenceHandicap)];
        if (!NodeSweep.Suits(problem))
        {
            return contenders;
        }

        // Only the recurrence gains from twins.
        bool favoursTwins = 2 * unlikeNodes < graph.Count && graph.Labels[graph.VisibleCount - 1] > 3;
        bool searchesOrder = unlikeNodes > FewNodes && graph.Count <= FrontierOrder.MostNodes;
        int givenHandicap = (favoursTwins, searchesOrder) switch
        {
            (true, _) => Unpromising,
            (_, true) => Doubtful,
            _ => Promising,
        };
        contenders.Add(new(meter => new NodeSweep(problem, GivenOrder(graph), meter, crew), givenHandicap));
        if (searchesOrder)
        {
            var found = new Lazy<List<int[]>>(() => FrontierOrder.Find(graph, isForSamples, cancellation));
            long work = FrontierOrder.Work(graph);
            contenders.Add(new(meter => new NodeSweep(problem, found.Value[0], meter, crew), Promising, work));
            contenders.Add(new(meter => new NodeSweep(problem, found.Value[1], meter, crew), Unpromising, work));
            contenders.Add(new(meter => new NodeSweep(problem, found.Value[2], meter, crew), Unpromising, work));
        }

        return contenders;
    }

    private static int[] GivenOrder(CanonicalGraph graph) => [.. graph.InputOrder.Where(node => node < graph.VisibleCount)];
}
