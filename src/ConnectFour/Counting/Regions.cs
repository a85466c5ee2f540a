using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Makes and remembers the regions of a graph, for any number of threads. A region holds all that lies between two of
/// its nodes, so what is above or below a node within it is found along the edges within it.
/// </summary>
internal sealed class Regions
{
    private const int BytesPerRegion = 160;
    private const int BytesPerOutcome = 128;

    private readonly Lock gate = new();
    private readonly CanonicalGraph graph;
    private readonly MemoryMeter meter;
    private readonly Dictionary<ulong[], Region> known = new(new WindowComparer());
    private readonly Stack<int> freeIds = new();

    /// <summary>The nodes of the region that is being taken apart, under the gate.</summary>
    private readonly ulong[] remaining;
    private Region[] byId = [];

    public Regions(CanonicalGraph graph, MemoryMeter meter)
    {
        this.graph = graph;
        this.meter = meter;
        remaining = new ulong[graph.Words];
        Whole = Intern(Bits.First(graph.Count, graph.VisibleCount));
    }

    /// <summary>All nodes but a hidden top.</summary>
    public Region Whole { get; }

    public long Bytes { get; private set; }

    public Region this[int id] => byId[id];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome Decide(Region region, int node, bool takes)
    {
        foreach (var outcome in region.KnownOutcomes)
        {
            if (outcome.Node == node && outcome.Takes == takes)
            {
                return outcome;
            }
        }

        return WorkOut(region, node, takes);
    }

    /// <summary>Drops the regions that hold a node now settled for every part. No other region leads to them.</summary>
    public void Forget(int node)
    {
        foreach (var region in known.Values)
        {
            if (region.Contains(node))
            {
                known.Remove(region.Window);
                byId[region.Id] = Whole;
                freeIds.Push(region.Id);
                region.KnownOutcomes = [];
                Charge(region, -region.Bytes);
            }
        }
    }

    public Region[] PiecesOf(Region region)
    {
        lock (gate)
        {
            Load(region);
            return TakePieces();
        }
    }

    private Outcome WorkOut(Region region, int node, bool takes)
    {
        lock (gate)
        {
            Load(region);
            int[] settled = [.. Remove(node, takes ? graph.Successors : graph.Predecessors, null)];
            var rest = Intern(remaining);
            var outcome = new Outcome(node, takes, settled, rest, TakePieces());
            Charge(region, BytesPerOutcome + (4 * settled.Length) + (8 * outcome.Pieces.Length));
            region.KnownOutcomes = [.. region.KnownOutcomes, outcome];
            return outcome;
        }
    }

    private void Load(Region region)
    {
        remaining.AsSpan().Clear();
        region.Window.AsSpan(1).CopyTo(remaining.AsSpan((int)region.Window[0]));
    }

    private Region[] TakePieces()
    {
        List<Region> pieces = [];
        var piece = new ulong[remaining.Length];
        while (!Bits.IsEmpty(remaining))
        {
            int word = remaining.AsSpan().IndexOfAnyExcept(0UL);
            int lowest = (word << 6) + BitOperations.TrailingZeroCount(remaining[word]);
            remaining.CopyTo(piece, 0);
            Remove(lowest, graph.Successors, graph.Predecessors);
            for (int at = 0; at < piece.Length; at++)
            {
                piece[at] ^= remaining[at];
            }

            pieces.Add(Intern(piece));
        }

        return [.. pieces];
    }

    /// <summary>Takes from the remaining nodes all that can be reached from one of them.</summary>
    private List<int> Remove(int start, Adjacency edges, Adjacency? moreEdges)
    {
        List<int> found = [];
        Visit([start]);
        for (int at = 0; at < found.Count; at++)
        {
            Visit(edges[found[at]]);
            Visit(moreEdges is null ? [] : moreEdges[found[at]]);
        }

        return found;

        void Visit(ReadOnlySpan<int> nodes)
        {
            foreach (int node in nodes)
            {
                if (Bits.Has(remaining, node))
                {
                    Bits.Clear(remaining, node);
                    found.Add(node);
                }
            }
        }
    }

    private Region Intern(ReadOnlySpan<ulong> mask)
    {
        int first = Math.Max(0, mask.IndexOfAnyExcept(0UL));
        ulong[] window = [(ulong)first, .. mask[first..(mask.LastIndexOfAnyExcept(0UL) + 1)]];
        if (!known.TryGetValue(window, out var region))
        {
            region = new Region(freeIds.TryPop(out int id) ? id : known.Count, window);
            Charge(region, BytesPerRegion + (8 * window.Length));
            meter.Grow(ref byId, region.Id + 1);
            byId[region.Id] = region;
            known[window] = region;
        }

        return region;
    }

    private void Charge(Region region, long bytes)
    {
        meter.Charge(bytes);
        region.Bytes += bytes;
        Bytes += bytes;
    }

    private sealed class WindowComparer : IEqualityComparer<ulong[]>
    {
        public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(ulong[] obj) => (int)KeyTable<ulong>.Hash(obj);
    }
}
