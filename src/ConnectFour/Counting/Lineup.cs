using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Which methods enter the <see cref="Race"/> for a problem, and with what handicaps.</summary>
/// <remarks>
/// The winner decides what a seed draws, and seeds are quoted in papers. So the contenders for samples, their order,
/// their handicaps and the way in which they count their work must stay as they are. For the same reason the
/// <see cref="DigitCounter"/> draws only what the others have not finished after a head start.
/// </remarks>
internal static class Lineup
{
    private const int FewNodes = 5;
    private const int MostPartsPerTaker = 8;
    private const long Never = long.MaxValue;

    /// <summary>The handicaps.</summary>
    private const int Promising = 1, Doubtful = 4, Unpromising = 8, Reserve = 32;

    /// <summary>The beam and the reserve are not even compiled for a count that is over within these budgets.</summary>
    private const long BeamWait = 1 << 22, ReserveWait = 1 << 24;

    /// <summary>The budget at which the digits start to draw samples: after seconds of work, or far less if the gaps are vast.</summary>
    private const long HeadStart = 1 << 27, HeadStartIfVast = 1 << 23;

    /// <summary>Up to this estimate, little is lost by betting on the digits.</summary>
    private const double ModestWork = 1L << 33;

    /// <summary>Those that run from the start. There may be none.</summary>
    public static List<Contender> For(CountingProblem problem, bool isForSamples, Crew crew, CancellationToken cancellation)
    {
        var graph = problem.Graph;
        var twins = new TwinClasses(problem);
        int unlikeNodes = graph.Count <= FewNodes ? graph.Count : twins.Count;
        bool usesBeam = !isForSamples && NodeSweep.Suits(problem) && SearchesOrder(graph, unlikeNodes) && BeamOrder.Suits(graph);
        long beamWork = usesBeam ? Math.Max(BeamOrder.Work(graph), BeamWait) : Never;

        // The recurrence meets every component, and with many unlike nodes these are seldom few.
        int recurrenceHandicap = unlikeNodes <= 4 * FewNodes ? Promising : Unpromising;
        List<Contender> contenders = [];
        if (RecurrenceRule.LeastWork(problem) is { } leastWork)
        {
            long workToStart = long.CreateSaturating(leastWork * recurrenceHandicap);
            contenders.Add(new(Recurrence, recurrenceHandicap, workToStart)
            {
                WorkToGiveWay = recurrenceHandicap == Promising ? Never : beamWork,
            });
        }

        if (NodeSweep.Suits(problem))
        {
            contenders.AddRange(Sweeps(problem, unlikeNodes, beamWork, isForSamples, crew, cancellation));
        }

        return contenders;

        ICounter Recurrence(MemoryMeter meter) => isForSamples || problem.Colours is not null
            ? new PartRecurrence(problem, twins, meter)
            : new SharedRecurrence(problem, twins, meter, crew);
    }

    /// <summary>Lets the digits join the contenders, if they can hope to finish.</summary>
    public static void AddDigits(
        List<Contender> contenders, CountingProblem problem, bool isForSamples, Crew crew, CancellationToken cancellation)
    {
        if (problem.Node is not null || problem.Colours is not null)
        {
            return;
        }

        var graph = problem.Graph;
        var plan = problem.ByParts ? DigitsByParts.TypicalPlan(graph, cancellation) : DigitPlan.Of(graph, cancellation);
        if (plan is null || (isForSamples && !plan.IsTall && contenders.Count > 0))
        {
            return;
        }

        if (isForSamples)
        {
            contenders.Insert(0, new(Create, Promising, plan.IsVast ? HeadStartIfVast : HeadStart));
            return;
        }

        if (plan is { IsTall: true, Work: <= ModestWork } && !problem.ByParts)
        {
            contenders.ForEach(other => other.Handicap *= Unpromising);
        }

        contenders.Insert(0, new(Create, plan.IsTall ? Promising : Unpromising));

        ICounter Create(MemoryMeter meter) => problem.ByParts ? new DigitsByParts(graph, meter, crew) : new DigitCounter(plan, meter, crew);
    }

    private static List<Contender> Sweeps(
        CountingProblem problem, int unlikeNodes, long beamWork, bool isForSamples, Crew crew, CancellationToken cancellation)
    {
        var graph = problem.Graph;
        List<Contender> contenders = [];

        // Only the recurrence gains from twins.
        bool favoursTwins = 2 * unlikeNodes < graph.Count && graph.Labels[graph.VisibleCount - 1] > 3;
        bool searchesOrder = SearchesOrder(graph, unlikeNodes);
        int givenHandicap = (favoursTwins, searchesOrder) switch
        {
            (true, _) => Unpromising,
            (_, true) => Doubtful,
            _ => Promising,
        };

        // Where few of the parts take any one node, it has few splits, and half-settled states would only add to the work.
        bool goesByClass = !isForSamples && ClassSweep.Suits(problem) && graph.MostParts <= MostPartsPerTaker * (Int128)graph.Labels[0];
        var found = new Lazy<List<int[]>>(() => FrontierOrder.Find(graph, isForSamples, cancellation));
        long searchWork = searchesOrder ? FrontierOrder.Work(graph) : 0;
        AddQuickOrder(() => GivenOrder(graph), givenHandicap, workToStart: 0);
        if (searchesOrder)
        {
            AddQuickOrder(() => found.Value[0], Promising, searchWork);
            AddQuickOrder(() => found.Value[1], Unpromising, searchWork);
            AddQuickOrder(() => found.Value[2], Unpromising, searchWork);
        }

        if (beamWork != Never)
        {
            var byBeam = new Lazy<int[]>(() => BeamOrder.Find(graph, crew, cancellation));
            contenders.Add(new(meter => Sweep(byBeam.Value, meter), Promising, beamWork));
        }

        if (goesByClass)
        {
            // Whole nodes leave fewer states, so this one may go on when the others are out of memory.
            contenders.Add(new(meter => new NodeSweep(problem, BestOrder(), meter, crew), Reserve, Math.Max(searchWork, ReserveWait)));
        }

        return contenders;

        void AddQuickOrder(Func<int[]> order, int handicap, long workToStart) =>
            contenders.Add(new(meter => Sweep(order(), meter), handicap, workToStart) { WorkToGiveWay = beamWork });

        int[] BestOrder() => searchesOrder ? found.Value[0] : GivenOrder(graph);

        ICounter Sweep(int[] order, MemoryMeter meter) =>
            goesByClass ? new ClassSweep(graph, order, meter, crew) : new NodeSweep(problem, order, meter, crew);
    }

    private static bool SearchesOrder(CanonicalGraph graph, int unlikeNodes) =>
        unlikeNodes > FewNodes && graph.Count <= FrontierOrder.MostNodes;

    private static int[] GivenOrder(CanonicalGraph graph) => [.. graph.InputOrder.Where(node => node < graph.VisibleCount)];
}
