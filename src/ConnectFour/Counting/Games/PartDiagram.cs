using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The polynomial that has, for each component H of a staircase, the term games(H) x^H, as a graph in layers. A fork
/// stands for the sum of its branches, and a branch for ways * x^takes * its target. The first layer is one fork, the
/// whole polynomial, and the branches of the last lead to the constant 1. Only the polynomial matters to a count, so the
/// graph may be rewritten in any way that keeps it.
/// </summary>
internal sealed class PartDiagram(int plateaus, MemoryMeter parent)
{
    private const int WorkOfBranch = 150;

    private readonly MemoryMeter meter = parent.Child();
    private readonly List<List<Branch[]>> layers = [];

    /// <summary>The branches of each fork of each layer.</summary>
    public IReadOnlyList<IReadOnlyList<Branch[]>> Layers => layers;

    /// <summary>A guess at how costly a sweep is, only to compare diagrams of one polynomial. Wide layers matter most.</summary>
    public double Bulk => layers.Sum(forks => Math.Pow(forks.Count, 2));

    private long BytesOfBranch => 72 + (plateaus / 8);

    public void StartLayer() => layers.Add([]);

    /// <summary>Adds a fork to the last layer.</summary>
    public void Add(IEnumerable<Branch> branches)
    {
        Branch[] fork = [.. branches];
        meter.Charge((1 + fork.Length) * BytesOfBranch);
        layers[^1].Add(fork);
    }

    /// <summary>
    /// From the last layer to the first: drops dead ends, moves what all branches of a fork have in common to the
    /// branches that lead to it, and merges equal forks. This diagram is used up.
    /// </summary>
    public PartDiagram Reduced(Effort effort)
    {
        var reduced = new PartDiagram(plateaus, parent);
        Branch?[] replaced = [new Branch(0, 0, 1)];
        for (int layer = layers.Count - 1; layer > 0; layer--)
        {
            var forks = new Numbering<Fork>(meter, BytesOfBranch);
            replaced = [.. layers[layer].Select(branches => Factor(Substituted(branches, replaced, effort), forks))];
            reduced.StartLayer();
            for (int fork = 0; fork < forks.Count; fork++)
            {
                reduced.Add(forks[fork].Branches);
            }
        }

        var (first, takes, ways) = Fork.Factor(Substituted(layers[0][0], replaced, effort));
        reduced.StartLayer();
        reduced.Add(first.Branches.Select(branch => new Branch(branch.Takes | takes, branch.Target, branch.Ways * ways)));
        reduced.layers.Reverse();
        Release();
        return reduced;
    }

    /// <summary>
    /// From the first layer to the last: puts off choices that the plateaus do not show. The branches of a fork that take
    /// the same plateaus are a bundle, and a bundle can be one fork of the next layer. That is done wherever the bundles
    /// are no more than the forks that they replace. This diagram is used up.
    /// </summary>
    public PartDiagram Bundled(Effort effort)
    {
        var bundled = new PartDiagram(plateaus, parent);
        List<Branch[]> forks = layers[0];
        foreach (var targets in layers.Skip(1))
        {
            var scratch = meter.Child();
            var bundles = new Numbering<Fork>(scratch, BytesOfBranch);
            Branch[][] toBundles = [.. forks.Select(branches => Bundle(branches, bundles, scratch, effort))];
            bool[] isKept = WorthKeeping(bundles, targets.Count);
            var next = new Numbering<Fork>(scratch, BytesOfBranch);
            bundled.StartLayer();
            foreach (var branches in toBundles)
            {
                bundled.Add(branches.SelectMany(branch => Resolve(branch, bundles[branch.Target], isKept[branch.Target], next)));
            }

            forks = [.. Enumerable.Range(0, next.Count).Select(fork => Expanded(next[fork], targets, scratch, effort))];
            scratch.ReleaseAll();
        }

        bundled.StartLayer();
        forks.ForEach(bundled.Add);
        Release();
        return bundled;
    }

    public void Release()
    {
        layers.Clear();
        meter.ReleaseAll();
    }

    private static IEnumerable<Branch> Resolve(Branch branch, Fork bundle, bool isKept, Numbering<Fork> next) => isKept
        ? [branch with { Target = next.Of(bundle) }]
        : bundle.Branches.Select(member =>
            new Branch(branch.Takes, next.Of(Fork.Factor([member]).Fork), branch.Ways * member.Ways));

    private Branch[] Expanded(Fork bundle, List<Branch[]> targets, MemoryMeter scratch, Effort effort)
    {
        List<Branch> branches = [];
        foreach (var member in bundle.Branches)
        {
            effort.Spend(WorkOfBranch * targets[member.Target].Length);
            branches.AddRange(targets[member.Target].Select(branch => branch with { Ways = branch.Ways * member.Ways }));
        }

        var (fork, takes, ways) = Fork.Factor(branches);
        scratch.Charge(BytesOfBranch * fork.Branches.Length);
        return [.. fork.Branches.Select(branch => new Branch(branch.Takes | takes, branch.Target, branch.Ways * ways))];
    }

    private Branch[] Bundle(Branch[] branches, Numbering<Fork> bundles, MemoryMeter scratch, Effort effort)
    {
        effort.Spend(WorkOfBranch * branches.Length);
        scratch.Charge(2 * BytesOfBranch * branches.Length);
        return [.. branches.GroupBy(branch => branch.Takes).Select(bundle => Factor([.. bundle], bundles)!.Value)];
    }

    /// <summary>Bundles that share a target stand or fall together.</summary>
    private static bool[] WorthKeeping(Numbering<Fork> bundles, int targets)
    {
        var groups = new DisjointSets(targets);
        var all = Enumerable.Range(0, bundles.Count).Select(bundle => bundles[bundle].Branches).ToList();
        foreach (var bundle in all)
        {
            Array.ForEach(bundle, branch => groups.Join(branch.Target, bundle[0].Target));
        }

        var gain = new int[targets];
        for (int target = 0; target < targets; target++)
        {
            gain[groups.Root(target)]++;
        }

        all.ForEach(bundle => gain[groups.Root(bundle[0].Target)]--);
        return [.. all.Select(bundle => gain[groups.Root(bundle[0].Target)] >= 0)];
    }

    /// <summary>The one branch that stands for a sum, or null if it is empty.</summary>
    private static Branch? Factor(List<Branch> branches, Numbering<Fork> forks)
    {
        if (branches.Count == 0)
        {
            return null;
        }

        var (fork, takes, ways) = Fork.Factor(branches);
        return new(takes, forks.Of(fork), ways);
    }

    private static List<Branch> Substituted(Branch[] branches, Branch?[] replaced, Effort effort)
    {
        effort.Spend(WorkOfBranch * branches.Length);
        List<Branch> alive = [];
        foreach (var branch in branches)
        {
            if (replaced[branch.Target] is var (takes, target, ways))
            {
                alive.Add(new(branch.Takes | takes, target, branch.Ways * ways));
            }
        }

        return alive;
    }
}
