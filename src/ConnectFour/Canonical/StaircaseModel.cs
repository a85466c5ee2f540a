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

    /// <summary>The number of the top, as a node of a canonical graph that has one.</summary>
    private const int Top = 0;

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
            throw new LimitExceededException(
                $"the staircase needs an axis for each of {canonical.Count} canonical nodes, and the limit is {MostNodes}");
        }

        hasAddedTop = canonical.Sinks.Count() != 1;
        nodeOnAxis = [.. canonical.InputOrder.Where(node => hasAddedTop || node != Top)];
        Staircase = new Staircase(nodeOnAxis.Length + 1, [.. CornersFor(canonical).Order(Monomials.Order)]);
    }

    /// <summary>The staircase.</summary>
    public Staircase Staircase { get; }

    /// <summary>For each axis but the last, the nodes of the graph that it stands for.</summary>
    public ImmutableArray<ImmutableArray<int>> NodesOnAxis => [.. nodeOnAxis.Select(node => canonicalization.Members[node])];

    /// <summary>Carries a decomposition of the graph to the staircase.</summary>
    /// <exception cref="ArgumentException">It is no decomposition of the graph.</exception>
    public Decomposition<Staircase> ToStaircase(IEnumerable<Part<ImmutableArray<int>>> decomposition)
    {
        Part<ImmutableArray<int>>[] parts = [.. Require.Sequence(decomposition)];
        ThrowIfFaulty(graph.Verify(parts));
        List<Step> steps = [.. parts.Select(part => new Step(PlateausOf(part.Component), part.Multiplicity))];
        long padding = Staircase.Height - parts.Sum(part => part.Multiplicity);
        if (padding > 0)
        {
            steps.Add(new Step(PlateausOf([]), padding));
        }

        return Decomposition<Staircase>.Of(steps, new StaircaseParts(Staircase));
    }

    /// <summary>Carries a decomposition of the staircase to the graph.</summary>
    /// <exception cref="ArgumentException">It is no decomposition of the staircase.</exception>
    public Decomposition<ImmutableArray<int>> ToGraph(IEnumerable<Part<Staircase>> decomposition)
    {
        Part<Staircase>[] parts = [.. Require.Sequence(decomposition)];
        ThrowIfFaulty(Staircase.Verify(parts));
        var steps = parts.Select(part => new Step(NodesOf(part.Component), part.Multiplicity));
        return Decomposition<ImmutableArray<int>>.Of(steps.Where(step => !Bits.IsEmpty(step.Mask)), new NodeSets(canonicalization));
    }

    private static void ThrowIfFaulty(string? fault)
    {
        if (fault is not null)
        {
            throw new ArgumentException($"Not a decomposition: {fault}.");
        }
    }

    private IEnumerable<long[]> CornersFor(CanonicalGraph canonical)
    {
        int dimension = nodeOnAxis.Length + 1;
        int z = dimension - 1;
        var above = nodeOnAxis.Select(node => canonical.Successors.Reachable(node).ToHashSet()).ToArray();
        yield return Monomials.Power(dimension, z, GraphArithmetic.ToLabel(canonical.MostParts));
        for (int axis = 0; axis < z; axis++)
        {
            long[] unit = Monomials.Power(dimension, axis, 1);
            yield return Monomials.Power(dimension, axis, 2);
            yield return Monomials.Join(unit, Monomials.Power(dimension, z, canonical.Labels[nodeOnAxis[axis]]));
            for (int other = 0; other < axis; other++)
            {
                if (!above[axis].Contains(nodeOnAxis[other]) && !above[other].Contains(nodeOnAxis[axis]))
                {
                    yield return Monomials.Join(unit, Monomials.Power(dimension, other, 1));
                }
            }
        }
    }

    /// <summary>The mask in the staircase of a part of the graph.</summary>
    private ulong[] PlateausOf(ImmutableArray<int> part)
    {
        var plateaus = Staircase.Plateaus;
        var held = part.Select(node => canonicalization.NodeOf[node]).ToHashSet();
        var axes = Enumerable.Range(0, nodeOnAxis.Length).Where(axis => held.Contains(nodeOnAxis[axis]));
        return Bits.Of(plateaus.Graph.Count, axes.Select(axis => plateaus.NodeAt(PointOn(axis))).Append(Top));
    }

    /// <summary>The mask in the graph of a part of the staircase. That of the origin on its own may be empty.</summary>
    private ulong[] NodesOf(Staircase part)
    {
        var held = Enumerable.Range(0, nodeOnAxis.Length).Where(axis => part.Contains(PointOn(axis))).Select(axis => nodeOnAxis[axis]);
        return Bits.Of(canonicalization.Canonical.Count, hasAddedTop ? held : held.Append(Top));
    }

    /// <summary>The base point next to the origin on an axis.</summary>
    private long[] PointOn(int axis) => Monomials.Power(nodeOnAxis.Length, axis, 1);
}
