using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts by settling one node at a time for all parts at once. It suits many nodes.</summary>
/// <remarks>
/// Start with one class of equal, empty parts, as many as a decomposition can have. To settle a node, choose how many
/// parts of each class take it, which splits classes. A part that takes a node takes all above it, and one that refuses
/// it refuses all below. Every multiset of parts arises from just one sequence of choices. What can still happen depends
/// only on each class's size and undecided nodes, and on how many takers each node lacks; histories that agree in these
/// are one state. The number of states, and so the time, depends heavily on the order of the nodes.
/// </remarks>
internal sealed class NodeSweep : ICounter
{
    private const int StatesWorthThreads = 128;
    private const int StatesInBatch = 16;

    private readonly CountingProblem problem;
    private readonly int[] order;
    private readonly MemoryMeter meter;
    private readonly int mostThreads;
    private readonly SweepHistory? history;
    private readonly List<Expander> expanders = [];

    /// <summary>Runs of states that a pause cut short, and how many splits of the first had been made.</summary>
    private readonly Stack<(int First, int End, long SplitsDone)> unfinished = new();
    private Layer? next;
    private int settled;
    private int nextId;
    private long work;
    private long budget;

    public NodeSweep(CountingProblem problem, int[] order, MemoryMeter meter, int mostThreads, SweepHistory? history = null)
    {
        (this.problem, this.order, this.meter, this.mostThreads, this.history) = (problem, order, meter, mostThreads, history);
        Regions = new Regions(problem.Graph, meter);
        Current = new Layer(meter, isShared: false);
        var start = NewState();
        if (start.TryStart(problem))
        {
            Current.Add(start.Pack(Open, out ulong hash), hash, Natural.One);
        }
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States { get; private set; }

    private Regions Regions { get; }

    private Layer Current { get; set; }

    /// <summary>The nodes not yet settled.</summary>
    private ReadOnlySpan<int> Open => order.AsSpan(settled);

    /// <summary>Whether the numbers of parts fit in the 64 bits that a sweep gives them.</summary>
    public static bool Suits(CountingProblem problem) =>
        problem.Colours is null && (problem.Node is null ? problem.Graph.MostParts : 2 * (Int128)problem.Graph.Labels[0]) < long.MaxValue;

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        this.budget = budget;
        while (Open.Length > 0 && work <= budget)
        {
            if (next is null)
            {
                (next, nextId) = (new Layer(meter, Current.Count >= StatesWorthThreads), 0);
                history?.BeginLayer(Open[0], Current.EndOfIds);
            }

            int threads = Current.Count >= StatesWorthThreads ? mostThreads : 1;
            while (expanders.Count < threads)
            {
                expanders.Add(new Expander(this));
            }

            int end = Current.EndOfIds;
            Workers.Run(threads, (thread, token) => expanders[thread].Run(end, token), cancellation);
            if (unfinished.Count == 0 && nextId >= end)
            {
                FinishLayer(next);
            }
        }

        return Open.Length == 0 && work <= budget;
    }

    public ISampler Sampler(CancellationToken cancellation)
    {
        var recorded = new SweepHistory(problem, meter);
        new NodeSweep(problem, order, meter, mostThreads, recorded).TryFinish(long.MaxValue, cancellation);
        recorded.CountCompletions(cancellation);
        return recorded;
    }

    /// <summary>The work of making one state from another, in units of a few nanoseconds.</summary>
    private static long WorkOfSplit(SweepState state, int openNodes) => 40 + (openNodes / 2) + (4 * state.Classes.Length);

    private SweepState NewState() => new(problem.Graph, Regions);

    private void FinishLayer(Layer finished)
    {
        Current.Release();
        (Current, next) = (finished, null);
        Regions.Forget(order[settled++]);
        States += Current.Count;
        if (Open.Length == 0)
        {
            var state = NewState();
            foreach (int id in Current.Ids)
            {
                state.Unpack(Current.Key(id), Open);
                Counts[problem.ByParts ? (long)problem.Graph.MostParts - (state.Classes is [var unused] ? unused.Size : 0) : 0] = Current.Ways(id).Value;
            }
        }
    }

    private bool TryTake(int end, out (int First, int End, long SplitsDone) states)
    {
        lock (unfinished)
        {
            states = default;
            if (Volatile.Read(ref work) > budget || (!unfinished.TryPop(out states) && nextId >= end))
            {
                return false;
            }

            if (states.End == 0)
            {
                states = (nextId, nextId = Math.Min(end, nextId + StatesInBatch), 0);
            }

            return true;
        }
    }

    /// <summary>One thread's share of a layer.</summary>
    private sealed class Expander(NodeSweep sweep) : ISplitVisitor
    {
        private const long WorkBetweenChecks = 1 << 16;

        private readonly SweepState source = sweep.NewState();
        private readonly SweepState target = sweep.NewState();
        private readonly Splits splits = new();
        private CancellationToken cancellation;
        private int id;
        private long splitsSeen;
        private long splitsDone;
        private long unreportedWork;

        public void Run(int end, CancellationToken token)
        {
            cancellation = token;
            while (sweep.TryTake(end, out var states))
            {
                for (id = states.First, splitsDone = states.SplitsDone; id < states.End; id++, splitsDone = 0)
                {
                    if (sweep.Current.Has(id) && !TryExpand())
                    {
                        lock (sweep.unfinished)
                        {
                            sweep.unfinished.Push((id, states.End, splitsSeen));
                        }

                        return;
                    }
                }

                ReportWork();
            }
        }

        public bool Visit(Splits splits, in Natural ways)
        {
            if (++splitsSeen <= splitsDone)
            {
                return true;
            }

            int reached = splits.TryApply(source, target) ? sweep.next!.Add(target.Pack(sweep.Open[1..], out ulong hash), hash, sweep.Current.Ways(id) * ways) : -1;
            sweep.history?.Add(id, reached, ways);
            return (unreportedWork += WorkOfSplit(source, sweep.Open.Length) + sweep.Current.Ways(id).HeapBytes) < WorkBetweenChecks || ReportWork();
        }

        private bool TryExpand()
        {
            source.Unpack(sweep.Current.Key(id), sweep.Open);
            splits.Load(source, sweep.Open[0]);
            splitsSeen = 0;
            return splits.VisitAll(this);
        }

        /// <summary>Returns whether the budget allows more.</summary>
        private bool ReportWork()
        {
            cancellation.ThrowIfCancellationRequested();
            long total = Interlocked.Add(ref sweep.work, unreportedWork);
            unreportedWork = 0;
            return total <= sweep.budget;
        }
    }
}
