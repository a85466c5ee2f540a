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
    private readonly Crew crew;
    private readonly SweepHistory? history;
    private readonly Regions regions;

    /// <summary>One for each seat, made by the first thread that sits there.</summary>
    private readonly Expander?[] expanders;

    /// <summary>The batches that a pause cut short.</summary>
    private readonly Stack<Batch> unfinished = new();
    private Layer current;
    private Layer? next;
    private int settled;

    /// <summary>The states of the current layer from the one up to the other are in no batch yet.</summary>
    private int nextId, endOfIds;
    private long work;
    private long budget;

    public NodeSweep(CountingProblem problem, int[] order, MemoryMeter meter, Crew crew, SweepHistory? history = null)
    {
        this.problem = problem;
        this.order = order;
        this.meter = meter;
        this.crew = crew;
        this.history = history;
        regions = new Regions(problem.Graph, meter);
        expanders = new Expander?[crew.Threads];
        current = new Layer(meter, isShared: false);
        var start = NewState();
        if (start.TryStart(problem))
        {
            var key = start.Pack(Open, out ulong hash);
            current.Add(key, hash, Natural.One);
        }
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States { get; private set; }

    public Stage? Stage => new(settled, order.Length, "nodes");

    /// <summary>The nodes not yet settled.</summary>
    private ReadOnlySpan<int> Open => order.AsSpan(settled);

    /// <summary>Whether the numbers of parts fit in the 64 bits that a sweep gives them.</summary>
    public static bool Suits(CountingProblem problem)
    {
        Int128 mostParts = problem.Node is null ? problem.Graph.MostParts : 2 * (Int128)problem.Graph.Labels[0];
        return problem.Colours is null && mostParts < long.MaxValue;
    }

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        this.budget = budget;
        while (Open.Length > 0 && work <= budget)
        {
            bool isLarge = current.Count >= StatesWorthThreads;
            next ??= BeginLayer(isLarge);
            crew.Share(isLarge ? crew.Threads : 1, ExpandBatches, cancellation);
            if (unfinished.Count == 0 && nextId >= endOfIds)
            {
                FinishLayer(next);
            }
        }

        return Open.Length == 0 && work <= budget;
    }

    public ISampler Sampler(CancellationToken cancellation)
    {
        var recorded = new SweepHistory(problem, meter);
        new NodeSweep(problem, order, meter, crew, recorded).TryFinish(long.MaxValue, cancellation);
        recorded.CountCompletions(cancellation);
        return new SeparateDraws(recorded.NewDrawer);
    }

    private SweepState NewState() => new(problem.Graph, regions);

    private Layer BeginLayer(bool isShared)
    {
        nextId = 0;
        endOfIds = current.EndOfIds;
        history?.BeginLayer(Open[0], endOfIds);
        return new Layer(meter, isShared);
    }

    private void ExpandBatches(int seat, CancellationToken cancellation)
    {
        var expander = expanders[seat] ??= new Expander(this);
        while (TryTake(out var batch))
        {
            if (expander.Expand(batch, cancellation) is { } rest)
            {
                lock (unfinished)
                {
                    unfinished.Push(rest);
                }

                return;
            }
        }
    }

    private bool TryTake(out Batch batch)
    {
        lock (unfinished)
        {
            batch = default;
            if (Volatile.Read(ref work) > budget)
            {
                return false;
            }

            if (unfinished.TryPop(out batch))
            {
                return true;
            }

            batch = new Batch(nextId, Math.Min(endOfIds, nextId + StatesInBatch), SplitsDone: 0);
            nextId = batch.End;
            return batch.First < batch.End;
        }
    }

    private void FinishLayer(Layer finished)
    {
        current.Release();
        current = finished;
        next = null;
        regions.Forget(order[settled]);
        settled++;
        States += current.Count;
        if (Open.Length == 0)
        {
            ReadOffCounts();
        }
    }

    /// <summary>All that is left of a state at the end is the class of unused parts, if parts are counted.</summary>
    private void ReadOffCounts()
    {
        var state = NewState();
        foreach (int id in current.Ids)
        {
            state.Unpack(current.Key(id), Open);
            long unused = state.Classes is [var only] ? only.Size : 0;
            long parts = problem.ByParts ? (long)problem.Graph.MostParts - unused : 0;
            Counts[parts] = current.Ways(id).Value;
        }
    }

    /// <summary>Some consecutive states of the current layer, and how many splits of the first have been made.</summary>
    private readonly record struct Batch(int First, int End, long SplitsDone);

    /// <summary>Makes states of the next layer from those of the current one, on one thread.</summary>
    private sealed class Expander(NodeSweep sweep) : ISplitVisitor
    {
        private const long WorkBetweenChecks = 1 << 16;

        private readonly SweepState before = sweep.NewState();
        private readonly SweepState after = sweep.NewState();
        private readonly Splits splits = new();
        private CancellationToken cancellation;
        private int id;
        private long splitsSeen;
        private long splitsDone;
        private long unreportedWork;

        /// <summary>Returns what is left of the batch if the budget runs out.</summary>
        public Batch? Expand(Batch batch, CancellationToken token)
        {
            cancellation = token;
            splitsDone = batch.SplitsDone;
            for (id = batch.First; id < batch.End; id++)
            {
                if (sweep.current.Has(id) && !TryExpandState())
                {
                    return new Batch(id, batch.End, splitsSeen);
                }

                splitsDone = 0;
            }

            ReportWork();
            return null;
        }

        public bool Visit(Splits splits, in Natural ways)
        {
            splitsSeen++;
            if (splitsSeen <= splitsDone)
            {
                return true;
            }

            ref readonly var waysHere = ref sweep.current.Ways(id);
            int reached = SweepHistory.DeadEnd;
            if (splits.TryApply(before, after))
            {
                var key = after.Pack(sweep.Open[1..], out ulong hash);
                reached = sweep.next!.Add(key, hash, waysHere * ways);
            }

            sweep.history?.Add(id, reached, ways);

            // The unit of work is a few nanoseconds.
            unreportedWork += 40 + (sweep.Open.Length / 2) + (4 * before.Classes.Length) + waysHere.HeapBytes;
            return unreportedWork < WorkBetweenChecks || ReportWork();
        }

        private bool TryExpandState()
        {
            before.Unpack(sweep.current.Key(id), sweep.Open);
            splits.Load(before, sweep.Open[0]);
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
