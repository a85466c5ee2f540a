using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace ConnectFour.Formats.Drawing;

/// <summary>Where the nodes and edges of a layered diagram lie, with edges leading upwards.</summary>
internal sealed record GraphLayout(Point[] Centres, Point[][] Edges)
{
    public const int MostNodes = 1000;
    public const int MostEdges = 4000;

    private const int StepsPerCurve = 6;

    public static bool Fits(LabeledGraph graph) => graph.Names.Length <= MostNodes && graph.Edges.Length <= MostEdges;

    public static GraphLayout Of(LabeledGraph graph, Func<int, Point> sizeOf, double spacing, double head)
    {
        if (!Fits(graph))
        {
            throw new LimitExceededException($"a picture holds at most {MostNodes} nodes and {MostEdges} edges; "
                + "write the graph as dot, and lay it out with Graphviz's sfdp");
        }

        var geometry = new GeometryGraph();
        Node[] nodes = [.. graph.Names.Select((_, node) => NewNode(sizeOf(node)))];
        Edge[] edges = [.. graph.Edges.Select(edge => NewEdge(nodes[edge.Source], nodes[edge.Target], head))];
        Array.ForEach(nodes, geometry.Nodes.Add);
        Array.ForEach(edges, geometry.Edges.Add);
        if (nodes.Length > 0)
        {
            var settings = new SugiyamaLayoutSettings
            {
                NodeSeparation = spacing,
                LayerSeparation = 1.6 * spacing,
                MinNodeHeight = 1,
                MinNodeWidth = 1,
                RandomSeedForOrdering = 1,
                BrandesThreshold = 0,
            };
            new LayeredLayout(geometry, settings).Run();
        }

        return new([.. nodes.Select(node => Ours(node.Center))], [.. edges.Select(PathOf)]);
    }

    private static Node NewNode(Point size) => new(CurveFactory.CreateRectangleWithRoundedCorners(size.X, size.Y, 5, 5, default));

    private static Edge NewEdge(Node source, Node target, double head) =>
        new(source, target) { EdgeGeometry = { TargetArrowhead = new Arrowhead { Length = head } } };

    private static Point[] PathOf(Edge edge) => [.. Points(edge.Curve), Ours(edge.EdgeGeometry.TargetArrowhead.TipPosition)];

    /// <summary>
    /// Msagl's y grows upwards and its edges lead down, so its coordinates read as ours turn the diagram over. Mirroring it
    /// as well puts earlier nodes on the left.
    /// </summary>
    private static Point Ours(Microsoft.Msagl.Core.Geometry.Point point) => new(-point.X, point.Y);

    private static IEnumerable<Point> Points(ICurve curve) => curve switch
    {
        Curve chain => chain.Segments.SelectMany((segment, at) => Points(segment).Skip(at == 0 ? 0 : 1)),
        LineSegment => [Ours(curve.Start), Ours(curve.End)],
        _ => Enumerable.Range(0, StepsPerCurve + 1)
            .Select(step => Ours(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * step / StepsPerCurve)])),
    };
}
