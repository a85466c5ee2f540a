using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Finds an order for a long sweep. It takes longer than the <see cref="FrontierOrder"/>, and also weighs the labels.</summary>
/// <remarks>
/// Sets of settled nodes grow by one node at a time, and of each size those are kept that a <see cref="WidthGauge"/> finds
/// narrowest. Logarithms may differ among machines, so no sample uses this.
/// </remarks>
internal sealed class BeamOrder
{
    private const long MostWork = 1L << 32;
    private const int SetsKept = 64;

    /// <summary>The logarithm of the states, for each unit of width; fitted to the layers of real sweeps.</summary>
    private const double LogStatesOfWidth = 0.3;

    private readonly Relations relations;
    private readonly double[][] nodeWidths;
    private readonly Crew crew;

    private BeamOrder(CanonicalGraph graph, Crew crew)
    {
        this.crew = crew;
        relations = Relations.Of(graph);
        nodeWidths = WidthGauge.NodeWidths(graph, relations);
    }

    /// <summary>About the work of <see cref="Find"/>, in the units of a sweep.</summary>
    public static long Work(CanonicalGraph graph) => (long)graph.Count * graph.Count * (graph.Count + (2L * graph.Successors.EdgeCount));

    /// <summary>The search cannot be paused, so none is started that would take minutes.</summary>
    public static bool Suits(CanonicalGraph graph) => Work(graph) <= MostWork;

    public static int[] Find(CanonicalGraph graph, Crew crew, CancellationToken cancellation)
    {
        var search = new BeamOrder(graph, crew);
        int count = graph.VisibleCount;
        List<Start> kept = [new(Before: null, Last: -1, Bits.First(count, count), Hash: 0, Width: 0, LogStates: 0)];
        for (int size = 0; size < count; size++)
        {
            kept = search.Grow(kept, cancellation);
        }

        List<int> order = [];
        for (var start = kept[0]; start.Before is not null; start = start.Before)
        {
            order.Add(start.Last);
        }

        order.Reverse();
        return [.. order];
    }

    private static double LogOfSum(double one, double other) => Math.Max(one, other) + Math.Log(1 + Math.Exp(-Math.Abs(one - other)));

    private List<Start> Grow(List<Start> starts, CancellationToken cancellation)
    {
        // Of the ways to one set, the cheapest comes first.
        Start[] cheapestFirst = [.. starts.OrderBy(start => start.LogStates)];
        HashSet<ulong> met = [];
        var nextNodes = Array.ConvertAll(cheapestFirst, start => Candidates(start.Open).FindAll(node => met.Add(start.HashWith(node))));
        var grown = new List<Start>[cheapestFirst.Length];
        crew.ForEach(grown.Length, (_, at, token) => grown[at] = Extend(cheapestFirst[at], nextNodes[at], token), cancellation);
        return [.. grown.SelectMany(group => group).OrderBy(start => start.Width).ThenBy(start => start.LogStates).Take(SetsKept)];
    }

    private List<Start> Extend(Start start, List<int> nodes, CancellationToken cancellation)
    {
        var gauge = new WidthGauge(relations, nodeWidths);
        List<Start> extended = [];
        foreach (int node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            ulong[] open = [.. start.Open];
            Bits.Clear(open, node);
            double width = gauge.Width(open);
            extended.Add(new(start, node, open, start.HashWith(node), width, LogOfSum(start.LogStates, LogStatesOfWidth * width)));
        }

        return extended;
    }

    /// <summary>The unsettled nodes beside a settled one, or all if there is none.</summary>
    private List<int> Candidates(ulong[] open)
    {
        Predicate<int> isSettled = node => !Bits.Has(open, node);
        List<int> all = [.. Bits.Members(open)];
        var beside = all.FindAll(node => Array.Exists(relations.Neighbours[node], isSettled));
        return beside.Count > 0 ? beside : all;
    }

    /// <summary>The start of an order.</summary>
    /// <param name="Before">The same without its last node.</param>
    /// <param name="Last">That node.</param>
    /// <param name="Open">The nodes that it leaves unsettled.</param>
    /// <param name="Hash">Depends on those alone. A collision only loses a candidate.</param>
    /// <param name="Width">The width of its set.</param>
    /// <param name="LogStates">The logarithm of the estimated states in all its layers.</param>
    private sealed record Start(Start? Before, int Last, ulong[] Open, ulong Hash, double Width, double LogStates)
    {
        public ulong HashWith(int node) => Hash ^ SeededRandom.Scramble((ulong)node + 1);
    }
}
