using System.Globalization;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A graph as a layered diagram. A part is a smaller copy of it, with the part's nodes filled.</summary>
internal sealed class GraphSubject : Subject
{
    private const double LabelSize = 15, NameSize = 11, BandHeight = 7, Head = 7;
    private const int LongestName = 32;
    private const int FewNodes = 8, ManyNodes = 40;

    private readonly LabeledGraph graph;
    private readonly IReadOnlyList<int> canonicalNodeOf;
    private readonly GraphLayout layout;
    private readonly bool showsNames;

    private GraphSubject(LabeledGraph graph, IReadOnlyList<int> canonicalNodeOf, bool showsNames)
    {
        this.graph = graph;
        this.canonicalNodeOf = canonicalNodeOf;
        this.showsNames = showsNames;
        layout = GraphLayout.Of(graph, SizeOf, showsNames ? 16 : 10, Head);
    }

    public static GraphSubject Of(LabeledGraph graph) =>
        new(graph, graph.IsStandard ? graph.Canonicalize().NodeOf : [.. graph.Labels.Select(_ => -1)], showsNames: true);

    public static GraphSubject OfCanonical(LabeledGraph canonical) =>
        new(canonical, [.. Enumerable.Range(0, canonical.Names.Length)], showsNames: canonical.Names.Length <= ManyNodes);

    public override Scene Plain() => Stacked([], isAnimated: false);

    protected override Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated)
    {
        List<Shape> shapes = [.. layout.Edges.SelectMany(edge => Scene.Arrow(edge, Colour.Ink, 1, Head))];
        for (int node = 0; node < layout.Centres.Length; node++)
        {
            shapes.AddRange(LabeledBox(node, hasBand: parts.Count > 0));
            shapes.AddRange(Band(node, parts, isAnimated));
        }

        return shapes.Count > 0 ? new Scene(shapes) : Scene.Text("empty", 15);
    }

    protected override Scene Alone(ColouredPart part)
    {
        double scale = graph.Names.Length switch
        {
            <= FewNodes => 0.75,
            <= ManyNodes => 0.5,
            _ => 0.3,
        };
        double nameSize = graph.Names.Select((_, node) => (SizeOf(node).X - 6) / Label.WidthOf(NameOf(node), 1)).Append(17).Min();
        List<Shape> shapes = [];
        foreach (var (points, edge) in layout.Edges.Zip(graph.Edges))
        {
            var colour = Holds(part, edge.Source) ? Colour.Ink : Colour.Faint;
            shapes.AddRange(Scene.Arrow([.. points.Select(point => scale * point)], colour, 0.7, scale * Head));
        }

        foreach (var (node, centre) in layout.Centres.Index())
        {
            bool isHeld = Holds(part, node);
            var box = Box(scale * centre, scale * SizeOf(node), scale * 5);
            shapes.Add(isHeld
                ? new Outline([box], part.Colour, Colour.Edge, 0.8)
                : new Outline([[.. box, box[0]]], null, Colour.Faint, 0.7));
            if (isHeld && showsNames && scale >= 0.5)
            {
                var ink = part.Colour.Lightness < 0.5 ? Colour.White : Colour.Edge;
                shapes.Add(new Label(scale * centre, NameOf(node), scale * nameSize, ink));
            }
        }

        return new Scene(shapes);
    }

    /// <summary>A rectangle with rounded corners.</summary>
    private static Point[] Box(Point centre, Point size, double radius) =>
    [
        .. from quarter in Enumerable.Range(0, 4)
           let across = (quarter is 0 or 3 ? 1 : -1) * ((size.X / 2) - radius)
           let down = (quarter < 2 ? 1 : -1) * ((size.Y / 2) - radius)
           from step in Enumerable.Range(0, radius > 0 ? 4 : 1)
           let angle = Math.PI / 2 * (quarter + (step / 3.0))
           select centre + new Point(across, down) + (radius * new Point(Math.Cos(angle), Math.Sin(angle))),
    ];

    private IEnumerable<Shape> LabeledBox(int node, bool hasBand)
    {
        var centre = layout.Centres[node];
        var text = centre - new Point(0, hasBand ? BandHeight / 2 : 0);
        int? tag = canonicalNodeOf[node] >= 0 ? canonicalNodeOf[node] : null;
        yield return new Outline([Box(centre, SizeOf(node), 5)], Colour.Stone, Colour.Edge, 1) { Node = tag };
        yield return new Label(text + new Point(0, showsNames ? 6 : 0), LabelOf(node), LabelSize, Colour.Edge) { Node = tag };
        if (showsNames)
        {
            yield return new Label(text - new Point(0, 9), NameOf(node), NameSize, new Colour(72, 80, 96)) { Node = tag };
        }
    }

    /// <summary>A band along the foot of the node shares its label out among the parts.</summary>
    private IEnumerable<Shape> Band(int node, IReadOnlyList<ColouredPart> parts, bool isAnimated)
    {
        var centre = layout.Centres[node];
        var size = SizeOf(node);
        double right = centre.X - (size.X / 2) + 4;
        double middle = centre.Y + (size.Y / 2) - 3 - (BandHeight / 2);
        foreach (var (at, part) in parts.Index().Where(part => Holds(part.Item, node)))
        {
            double width = (size.X - 8) * part.Multiplicity / graph.Labels[node];
            right += width;
            var box = Box(new Point(right - (width / 2), middle), new Point(width, BandHeight), 0);
            yield return new Outline([box], part.Colour, Colour.Edge, 0.4) { Part = isAnimated ? at : null, Fall = size.Y };
        }
    }

    private bool Holds(ColouredPart part, int node) => canonicalNodeOf[node] >= 0 && Bits.Has(part.Mask, canonicalNodeOf[node]);

    private string LabelOf(int node) => graph.Labels[node].ToString(CultureInfo.InvariantCulture);

    private string NameOf(int node)
    {
        string name = Quoting.WithoutControls(graph.Names[node]);
        return name.EnumerateRunes().Count() <= LongestName ? name : string.Concat(name.EnumerateRunes().Take(LongestName - 3)) + "...";
    }

    private Point SizeOf(int node)
    {
        double nameWidth = showsNames ? Label.WidthOf(NameOf(node), NameSize) : 0;
        double width = 10 + Math.Max(Label.WidthOf(LabelOf(node), LabelSize), nameWidth);
        var least = showsNames ? new Point(36, 46) : new Point(28, 32);
        return least with { X = Math.Ceiling(Math.Max(least.X, width)) };
    }
}
