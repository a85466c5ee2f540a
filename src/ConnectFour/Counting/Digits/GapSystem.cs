using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The decompositions of a graph with few components, as the solutions of equations in natural numbers.</summary>
/// <remarks>
/// Give every source an edge from a ground node labeled 0. The gap of an edge is its head's label less its tail's, and a
/// component crosses the edge if it holds the head but not the tail. Multiplicities make a decomposition exactly when, at
/// every edge, those of the components that cross it sum to its gap.
/// <para>
/// Often the equations keep one multiplicity from being negative as long as the others are not. That component is then
/// implied: one edge that it crosses gives its multiplicity, and all that it crosses can be dropped. They lose just one
/// in rank, since the other edges hold the facets of the cone of standard labelings modulo the component, and that cone
/// is pointed, or the solutions would be unbounded. What remains falls into blocks that share no edge, and so are independent.
/// </para>
/// </remarks>
internal sealed class GapSystem
{
    private const int MostComponents = 2048;
    private const int MostComponentsInBlock = 80;
    private const int Ground = -1;

    private readonly CanonicalGraph graph;
    private readonly List<ulong[]> components;
    private readonly long[] gaps;

    /// <summary>For each component, the edges that it crosses.</summary>
    private readonly int[][] crossed;
    private readonly bool[] isDropped;

    /// <summary>Each with an edge that no earlier one crosses.</summary>
    private readonly List<(int Component, int Edge)> implied = [];

    private GapSystem(CanonicalGraph graph, List<ulong[]> components)
    {
        this.graph = graph;
        this.components = components;
        var sources = Enumerable.Range(0, graph.Count).Where(node => graph.Predecessors[node].IsEmpty);
        (int Tail, int Head)[] edges = [.. graph.Successors.Edges(), .. sources.Select(source => (Ground, source))];
        gaps = [.. edges.Select(edge => graph.Labels[edge.Head] - (edge.Tail == Ground ? 0 : graph.Labels[edge.Tail]))];
        crossed = [.. components.Select(mask => Enumerable.Range(0, edges.Length).Where(edge => Crosses(mask, edges[edge])).ToArray())];
        isDropped = new bool[edges.Length];
    }

    public int ComponentCount => components.Count;

    public List<Block> Blocks { get; } = [];

    /// <summary>Null if the graph has too many components.</summary>
    public static GapSystem? Of(CanonicalGraph graph, CancellationToken cancellation)
    {
        if (graph.Count > MostComponents || ComponentsOf(graph) is not { } components)
        {
            return null;
        }

        var system = new GapSystem(graph, components);
        var groups = system.Independent([.. Enumerable.Range(0, components.Count)]);
        if (groups.Exists(group => group.Length > MostComponentsInBlock))
        {
            return null;
        }

        foreach (int[] group in groups)
        {
            int[] kept = system.WithoutImplied(group, cancellation);
            system.Blocks.AddRange(system.Independent(kept).Select(system.BlockOf));
        }

        return system;
    }

    /// <summary>The decomposition with these multiplicities, which must solve the blocks. It fills in the implied ones.</summary>
    public List<Step> Complete(long[] multiplicities)
    {
        long[] left = [.. gaps];
        foreach (int component in Blocks.SelectMany(block => block.Components))
        {
            Subtract(component);
        }

        foreach (var (component, edge) in Enumerable.Reverse(implied))
        {
            multiplicities[component] = left[edge];
            Subtract(component);
        }

        var steps = components.Select((mask, component) => new Step(Visible(mask), multiplicities[component]));
        return Step.Merged(steps.Where(step => step.Multiplicity > 0 && !Bits.IsEmpty(step.Mask)));

        void Subtract(int component)
        {
            foreach (int edge in crossed[component])
            {
                left[edge] -= multiplicities[component];
            }
        }
    }

    private static bool Crosses(ulong[] mask, (int Tail, int Head) edge) =>
        Bits.Has(mask, edge.Head) && (edge.Tail == Ground || !Bits.Has(mask, edge.Tail));

    private static List<ulong[]>? ComponentsOf(CanonicalGraph graph)
    {
        // Every part holds a hidden top, and the nodes that tie with it.
        var nodes = Enumerable.Range(0, graph.Count);
        ulong[] always = Bits.Of(graph.Count, nodes.Where(node => graph.HasHiddenTop && graph.Labels[node] == graph.Labels[^1]));
        List<ulong[]> sets = [always];
        foreach (int node in nodes.Where(node => !Bits.Has(always, node)))
        {
            int[] successors = [.. graph.Successors[node]];
            foreach (ulong[] set in sets.FindAll(set => Array.TrueForAll(successors, next => Bits.Has(set, next))))
            {
                sets.Add([.. set]);
                Bits.Set(sets[^1], node);
            }

            if (sets.Count > MostComponents)
            {
                return null;
            }
        }

        return sets.FindAll(set => !Bits.IsEmpty(set));
    }

    private ulong[] Visible(ulong[] mask) => [.. mask[..^1], mask[^1] & ~graph.HiddenBit];

    private IEnumerable<int> EdgesOf(int component) => crossed[component].Where(edge => !isDropped[edge]);

    /// <summary>Splits components into groups that share no edge.</summary>
    private List<int[]> Independent(int[] members)
    {
        var sets = new DisjointSets(gaps.Length);
        foreach (int component in members)
        {
            int first = EdgesOf(component).First();
            foreach (int edge in EdgesOf(component))
            {
                sets.Join(first, edge);
            }
        }

        return [.. members.GroupBy(component => sets.Root(EdgesOf(component).First())).Select(group => group.ToArray())];
    }

    private Block BlockOf(int[] members)
    {
        int[] edges = [.. members.SelectMany(EdgesOf).Distinct().Order()];
        int[][] columns = [.. members.Select(component => EdgesOf(component).Select(edge => Array.IndexOf(edges, edge)).ToArray())];
        return new Block(members, [.. edges.Select(edge => gaps[edge])], columns);
    }

    private int[] WithoutImplied(int[] group, CancellationToken cancellation)
    {
        var tableau = new Tableau(BlockOf(group), Enumerable.Range(0, group.Length).Where(column => IsInitial(group[column])));
        List<int> kept = [];
        foreach (var (column, component) in group.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (tableau.TryDropImplied(column))
            {
                implied.Add((component, EdgesOf(component).First()));
                Array.ForEach(crossed[component], edge => isDropped[edge] = true);
            }
            else
            {
                kept.Add(component);
            }
        }

        return [.. kept];
    }

    /// <summary>Whether it holds just the first few nodes. Such components are a basis, and include the level sets, a solution.</summary>
    private bool IsInitial(int component) =>
        Bits.Members(Visible(components[component])).Index().All(member => member.Item == member.Index);
}
