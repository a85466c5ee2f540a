using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts as the <see cref="NodeSweep"/> does, but settles a node for one class at a time. It needs small labels.</summary>
/// <remarks>
/// The ways to settle a node are a product over the classes, and can far outnumber the states. But when one class has
/// chosen, what is left is again a state: classes with their regions, and the takers that each node lacks. So half-settled
/// states merge too, and a state has only as many successors as one class has choices. The smallest class goes first. Its
/// pieces are then no larger than the classes that wait, which keeps the half-settled states few.
/// <para>
/// There are no layers. A state's rank is its first undecided node, and then how many parts have decided on that. Each step
/// raises the rank, so states are expanded by rising rank, and each is complete when its turn comes. A state in which
/// the next nodes were forced skips them.
/// </para>
/// </remarks>
internal sealed class ClassSweep : ICounter
{
    public const int MostParts = (1 << ClassState.CopyBits) - 1;

    private const int MostNodes = 1 << 20;
    private const int StatesWorthThreads = 1024;

    private readonly int[] order;
    private readonly Crew crew;
    private readonly TallyLanes lanes;
    private readonly Kinds kinds;
    private readonly WaitingStates waiting;

    /// <summary>One for each seat, made by the first thread that sits there.</summary>
    private readonly ClassExpander?[] expanders;

    /// <summary>The states of the rank at hand that no thread has taken yet.</summary>
    private List<ClassPage> pages = [];
    private bool isWorthThreads;
    private int position;
    private long work;
    private long budget;

    public ClassSweep(CanonicalGraph graph, int[] order, MemoryMeter meter, Crew crew)
    {
        this.order = order;
        this.crew = crew;
        int parts = (int)graph.MostParts;
        lanes = new TallyLanes(order, parts);
        kinds = new Kinds(graph, lanes, meter);
        waiting = new WaitingStates(crew.Threads, meter);
        expanders = new ClassExpander?[crew.Threads];
        var start = new ClassState(lanes, kinds);
        if (start.TryStart(graph, parts))
        {
            ExpanderAt(0).Send(start, [1], factor: 1);
            ExpanderAt(0).Flush();
        }

        TakeNextRank();
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States { get; private set; }

    public Stage? Stage => new(position, order.Length, "nodes");

    private bool HasBudget => Volatile.Read(ref work) + kinds.Work <= budget;

    public static bool Suits(CountingProblem problem) =>
        problem is { Node: null, ByParts: false, Colours: null, Graph.Count: <= MostNodes } && problem.Graph.MostParts <= MostParts;

    public static int Rank(ClassState state) => (state.Position * (MostParts + 1)) + MostParts - state.Takers - state.Refusers;

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        this.budget = budget;
        while (position < order.Length && HasBudget)
        {
            crew.Share(isWorthThreads ? pages.Count : 1, ExpandPages, cancellation);
            if (pages.Count == 0)
            {
                TakeNextRank();
            }
        }

        return position == order.Length;
    }

    public ISampler Sampler(CancellationToken cancellation) => throw new NotSupportedException("The node sweep draws the samples.");

    private ClassExpander ExpanderAt(int seat) => expanders[seat] ??= new ClassExpander(order, lanes, kinds, waiting);

    private void ExpandPages(int seat, CancellationToken cancellation)
    {
        var expander = ExpanderAt(seat);
        while (TakePage() is { } page)
        {
            Interlocked.Add(ref work, expander.Expand(page, position, cancellation));
            waiting.Pool.Return(page.Words);
        }

        expander.Flush();
    }

    private ClassPage? TakePage()
    {
        lock (pages)
        {
            if (pages.Count == 0 || !HasBudget)
            {
                return null;
            }

            var page = pages[^1];
            pages.RemoveAt(pages.Count - 1);
            return page;
        }
    }

    private void TakeNextRank()
    {
        (int rank, long states, pages) = waiting.TakeLowest();
        States += states;
        isWorthThreads = states >= StatesWorthThreads;
        int reached = Math.Min(order.Length, rank / (MostParts + 1));
        if (reached == order.Length)
        {
            // Just one state has nothing undecided. Its entry is the last, since any before it has moved.
            position = reached;
            Counts[0] = pages.Count == 0 ? 0 : Limbs.Value(pages[^1].LastEntry().Ways);
        }

        for (; position < reached; position++)
        {
            kinds.Forget(order[position]);
        }
    }
}
