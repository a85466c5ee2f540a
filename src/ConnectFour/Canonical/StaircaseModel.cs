using System.Collections.Immutable;
using ConnectFour.Canonical;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>A staircase with the same decompositions as a standard graph, and the bijection between them.</summary>
/// <remarks>
/// Take the canonical graph, with a top t added if it has several sinks, an axis x_v for every other node, and a last
/// axis z. The corners are x_v^2, x_u x_v for incomparable u and v, x_v z^w(v), and z^w(t). The base points are then the
/// chains of the graph, each as high as its lowest node, and the staircase's canonical graph is the transitive closure.
/// A part of the graph becomes the set of chains within it. An added top on its own becomes the origin on its own, which
/// pads every decomposition to w(t) parts.
/// </remarks>
public sealed class StaircaseModel
{
    /// <summary>The corners hold up to half the cube of this many numbers.</summary>
    private const int MostNodes = 500;

    private readonly LabeledGraph graph;
    private readonly Canonicalization canonicalization;
    private readonly bool hasAddedTop;
    private readonly int[] nodeOnAxis;

    internal StaircaseModel(LabeledGraph graph)
    {
        this.graph = graph;
        canonicalization = graph.Canonicalize();
        var canonical = canonicalization.Canonical;
        if (canonical.Count > MostNodes)
        {
            throw new LimitExceededException($"the staircase needs an axis for each of {canonical.Count} canonical nodes, and the limit is {MostNodes}");
        }

        hasAddedTop = canonical.Sinks.Count() != 1;
        nodeOnAxis = [.. canonical.InputOrder.Where(node => hasAddedTop || node != 0)];
        int dimension = nodeOnAxis.Length + 1;
        List<long[]> corners = [Monomials.Power(dimension, dimension - 1, GraphArithmetic.ToLabel(canonical.MostParts))];
        var above = nodeOnAxis.Select(node => canonical.Successors.Reachable(node).ToHashSet()).ToArray();
        for (int axis = 0; axis < nodeOnAxis.Length; axis++)
        {
            long[] unit = Monomials.Power(dimension, axis, 1);
            corners.Add(Monomials.Power(dimension, axis, 2));
            corners.Add(Monomials.Join(unit, Monomials.Power(dimension, dimension - 1, canonical.Labels[nodeOnAxis[axis]])));
            corners.AddRange(Enumerable.Range(0, axis)
                .Where(other => !above[axis].Contains(nodeOnAxis[other]) && !above[other].Contains(nodeOnAxis[axis]))
                .Select(other => Monomials.Join(unit, Monomials.Power(dimension, other, 1))));
        }

        corners.Sort(Monomials.Compare);
        Staircase = new Staircase(dimension, [.. corners]);
    }

    /// <summary>The staircase.</summary>
    public Staircase Staircase { get; }

    /// <summary>For each axis but the last, the nodes of the graph that it stands for.</summary>
    public ImmutableArray<ImmutableArray<int>> NodesOnAxis => [.. nodeOnAxis.Select(node => canonicalization.Members[node])];

    /// <summary>Carries a decomposition of the graph to the staircase.</summary>
    /// <exception cref="ArgumentException">It is no decomposition of the graph.</exception>
    public Decomposition<Staircase> ToStaircase(IEnumerable<Part<ImmutableArray<int>>> decomposition)
    {
        Part<ImmutableArray<int>>[] parts = [.. decomposition];
        Require(graph.Verify(parts));
        var plateaus = Staircase.Plateaus;
        var masks = parts.Select(part =>
        {
            var held = part.Component.Select(node => canonicalization.NodeOf[node]).ToHashSet();
            return new Step(Bits.Of(plateaus.Graph.Count, Enumerable.Range(0, nodeOnAxis.Length).Where(axis => held.Contains(nodeOnAxis[axis])).Select(PlateauOn).Append(0)), part.Multiplicity);
        }).ToList();
        long padding = Staircase.Height - parts.Sum(part => part.Multiplicity);
        return Decomposition<Staircase>.Of(padding > 0 ? masks.Append(new(Bits.Of(plateaus.Graph.Count, [0]), padding)) : masks, plateaus);
    }

    /// <summary>Carries a decomposition of the staircase to the graph.</summary>
    /// <exception cref="ArgumentException">It is no decomposition of the staircase.</exception>
    public Decomposition<ImmutableArray<int>> ToGraph(IEnumerable<Part<Staircase>> decomposition)
    {
        Part<Staircase>[] parts = [.. decomposition];
        Require(Staircase.Verify(parts));
        var masks = parts.Select(part =>
        {
            var held = Enumerable.Range(0, nodeOnAxis.Length).Where(axis => part.Component.Contains(Monomials.Power(nodeOnAxis.Length, axis, 1))).Select(axis => nodeOnAxis[axis]);
            return new Step(Bits.Of(canonicalization.Canonical.Count, hasAddedTop ? held : held.Append(0)), part.Multiplicity);
        });
        return Decomposition<ImmutableArray<int>>.Of(masks.Where(part => !Bits.IsEmpty(part.Mask)), new NodeSets(canonicalization.NodeOf));
    }

    private static void Require(string? fault)
    {
        if (fault is not null)
        {
            throw new ArgumentException($"Not a decomposition: {fault}.");
        }
    }

    private int PlateauOn(int axis) => Staircase.Plateaus.NodeAt(Monomials.Power(nodeOnAxis.Length, axis, 1));
}
