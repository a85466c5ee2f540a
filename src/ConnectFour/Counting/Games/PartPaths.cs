using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Lays out all games of all components of a staircase as the paths of one <see cref="PartDiagram"/>, with a layer for
/// each spot of the plane. A fork is a subgame of the top <see cref="Tier"/>, with a prospect of the plateaus: a component
/// holds a plateau wholly or not at all, and with it all those nearer to the origin.
/// </summary>
internal sealed class PartPaths
{
    private const int WorkOfBranch = 150;

    private readonly CanonicalGraph graph;
    private readonly Plateaus plateaus;
    private readonly List<Fibre> fibres;
    private readonly Effort effort;
    private readonly BigInteger[] nearer;
    private readonly BigInteger[] farther;

    public PartPaths(Plateaus plateaus, List<Fibre> fibres, Effort effort)
    {
        this.plateaus = plateaus;
        this.fibres = fibres;
        this.effort = effort;
        graph = plateaus.Graph;
        nearer = Closures(graph.Successors);
        farther = Closures(graph.Predecessors);
    }

    /// <summary>The diagram for one order of the plane, made as small as can be.</summary>
    public PartDiagram Along(GamePlane plane, MemoryMeter meter) => LayOut(plane, meter).Reduced(effort).Bundled(effort).Reduced(effort);

    /// <summary>The least bulky diagram of those for several orders.</summary>
    public PartDiagram Smallest(GamePlane[] orders, MemoryMeter meter)
    {
        var best = Along(orders[0], meter);
        foreach (var plane in orders.Skip(1))
        {
            var other = Along(plane, meter);
            if (other.Bulk < best.Bulk)
            {
                (best, other) = (other, best);
            }

            other.Release();
        }

        return best;
    }

    private PartDiagram LayOut(GamePlane plane, MemoryMeter meter)
    {
        var spots = SpotsOf(plane);
        var diagram = new PartDiagram(graph.Count, meter);
        var spotMeter = meter.Child();
        Tier tier = new PartitionTier(plane, spotMeter);
        foreach (var fibre in fibres.Skip(1))
        {
            tier = new MultisetTier(tier, fibre, plane, effort, spotMeter);
        }

        var forks = NewForks(spotMeter);
        forks.Of((0, new Prospect(nearer[0], 0)));
        var lastMeter = meter.Child();
        for (int step = 0; step < plane.Count; step++)
        {
            var next = NewForks(spotMeter);
            Dictionary<(Prospect, int), (Prospect After, BigInteger Takes)?> settled = [];
            diagram.StartLayer();
            for (int fork = 0; fork < forks.Count; fork++)
            {
                diagram.Add(BranchesOf(forks[fork], tier, spots[step], settled, next, spotMeter));
            }

            forks = next;
            lastMeter.ReleaseAll();
            lastMeter = spotMeter;
            if (step + 1 < plane.Count)
            {
                spotMeter = meter.Child();
                tier = tier.Next(spotMeter);
            }
        }

        lastMeter.ReleaseAll();
        return diagram;
    }

    private Numbering<(int Subgame, Prospect Prospect)> NewForks(MemoryMeter meter) => new(meter, Prospect.Bytes(graph.Count));

    private List<Branch> BranchesOf(
        (int Subgame, Prospect Prospect) fork,
        Tier tier,
        Spot spot,
        Dictionary<(Prospect, int), (Prospect After, BigInteger Takes)?> settled,
        Numbering<(int Subgame, Prospect Prospect)> next,
        MemoryMeter meter)
    {
        List<Branch> branches = [];
        foreach (var move in fork.Subgame == Tier.Gone ? [new(tier.Shapes.Of(0), Tier.Gone, 1)] : tier.MovesOf(fork.Subgame))
        {
            effort.Spend(WorkOfBranch);
            if (!settled.TryGetValue((fork.Prospect, move.Shape), out var outcome))
            {
                meter.Charge(2 * Prospect.Bytes(graph.Count));
                outcome = Settle(fork.Prospect, tier.Shapes[move.Shape], spot);
                settled.Add((fork.Prospect, move.Shape), outcome);
            }

            if (outcome is var (rest, takes))
            {
                branches.Add(new(takes, next.Of((move.Next, rest)), move.Ways));
            }
        }

        return branches;
    }

    /// <summary>Null if no component with this prospect has this shape over the spot.</summary>
    private (Prospect After, BigInteger Takes)? Settle(Prospect prospect, BigInteger shape, Spot spot)
    {
        effort.Spend(20L * spot.Nodes.Length);
        foreach (var (cell, node) in spot.Nodes.Index())
        {
            if (node >= 0)
            {
                prospect = Masks.Has(shape, cell) ? prospect.Holding(nearer[node]) : prospect.Without(farther[node]);
            }
        }

        return prospect.IsPossible ? (prospect.Within(spot.Later), prospect.Held & spot.New) : null;
    }

    private Spot[] SpotsOf(GamePlane plane)
    {
        var top = fibres[^1];
        var spots = new Spot[plane.Count];
        BigInteger seen = 0;
        for (int step = 0; step < spots.Length; step++)
        {
            effort.Spend(50L * top.Count);
            int[] nodes = [.. Enumerable.Range(0, top.Count).Select(cell => plateaus.NodeAt(top.PointOf(cell, plane[step]).AsSpan(..^1)))];
            var here = Masks.Of(graph.Count, nodes.Where(node => node >= 0));
            spots[step] = new(nodes, here, here & ~seen, Later: 0);
            seen |= here;
        }

        for (int step = spots.Length - 2; step >= 0; step--)
        {
            spots[step] = spots[step] with { Later = spots[step + 1].Later | spots[step + 1].Here };
        }

        return spots;
    }

    private BigInteger[] Closures(Adjacency edges)
    {
        var closures = new BigInteger[graph.Count];
        for (int node = 0; node < closures.Length; node++)
        {
            effort.Spend(graph.Count + edges.EdgeCount);
            closures[node] = Masks.Of(graph.Count, edges.Reachable(node));
        }

        return closures;
    }

    /// <param name="Nodes">The plateau of each cell of the top fibre over it, or -1.</param>
    /// <param name="Here">Those plateaus as a mask.</param>
    /// <param name="New">Those that no earlier spot has.</param>
    /// <param name="Later">The plateaus of all later spots.</param>
    private sealed record Spot(int[] Nodes, BigInteger Here, BigInteger New, BigInteger Later);
}
