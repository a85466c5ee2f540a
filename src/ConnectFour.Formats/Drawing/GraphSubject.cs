using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A graph as a layered diagram. A part is a smaller copy of it, with the part's nodes filled.</summary>
internal sealed class GraphSubject : Subject
{
    private const double LabelSize = 15, NameSize = 11, BandHeight = 7, Head = 7;
    private const int LongestName = 32;

    private readonly LabeledGraph graph;
    private readonly IReadOnlyList<int> canonicalNodeOf;
    private readonly GraphLayout layout;
    private readonly bool showsNames;

    public GraphSubject(LabeledGraph graph, IReadOnlyList<int> canonicalNodeOf, bool showsNames = true)
    {
        (this.graph, this.canonicalNodeOf, this.showsNames) = (graph, canonicalNodeOf, showsNames);
        layout = GraphLayout.Of(graph, SizeOf, showsNames ? 16 : 10, Head);
    }

    public override Scene Plain() => Stacked([], isAnimated: false);

    protected override Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated)
    {
        List<Shape> shapes = [.. layout.Edges.SelectMany(edge => Scene.Arrow(edge, Colour.Ink, 1, Head))];
        foreach (var (node, centre) in layout.Centres.Index())
        {
            var size = SizeOf(node);
            int? tag = canonicalNodeOf[node] >= 0 ? canonicalNodeOf[node] : null;
            var text = centre - new Point(0, parts.Count > 0 ? BandHeight / 2 : 0);
            shapes.Add(new Outline([Box(centre, size, 5)], Colour.Stone, Colour.Edge, 1) { Node = tag });
            shapes.Add(new Label(text + new Point(0, showsNames ? 6 : 0), FormattableString.Invariant($"{graph.Labels[node]}"), LabelSize, Colour.Edge) { Node = tag });
            if (showsNames)
            {
                shapes.Add(new Label(text - new Point(0, 9), NameOf(node), NameSize, new Colour(72, 80, 96)) { Node = tag });
            }

            // A band along the foot of the node shares its label out among the parts.
            double left = centre.X - (size.X / 2) + 4;
            foreach (var (at, part) in parts.Index().Where(part => Holds(part.Item, node)))
            {
                double width = (size.X - 8) * part.Multiplicity / graph.Labels[node];
                var middle = new Point((left += width) - (width / 2), centre.Y + (size.Y / 2) - 3 - (BandHeight / 2));
                shapes.Add(new Outline([Box(middle, new Point(width, BandHeight), 0)], part.Colour, Colour.Edge, 0.4) { Part = isAnimated ? at : null, Fall = size.Y });
            }
        }

        return shapes.Count > 0 ? new Scene(shapes) : Scene.Text("empty", 15);
    }

    protected override Scene Alone(ColouredPart part)
    {
        double scale = graph.Names.Length <= 8 ? 0.75 : graph.Names.Length <= 40 ? 0.5 : 0.3;
        double nameSize = graph.Names.Select((_, node) => (SizeOf(node).X - 6) / Label.WidthOf(NameOf(node), 1)).Append(17).Min();
        List<Shape> shapes = [.. layout.Edges.Zip(graph.Edges).SelectMany(edge =>
            Scene.Arrow([.. edge.First.Select(point => scale * point)], Holds(part, edge.Second.Source) ? Colour.Ink : Colour.Faint, 0.7, scale * Head))];
        foreach (var (node, centre) in layout.Centres.Index())
        {
            bool held = Holds(part, node);
            var box = Box(scale * centre, scale * SizeOf(node), scale * 5);
            shapes.Add(held ? new Outline([box], part.Colour, Colour.Edge, 0.8) : new Outline([[.. box, box[0]]], null, Colour.Faint, 0.7));
            if (held && showsNames && scale >= 0.5)
            {
                shapes.Add(new Label(scale * centre, NameOf(node), scale * nameSize, part.Colour.Lightness < 0.5 ? Colour.White : Colour.Edge));
            }
        }

        return new Scene(shapes);
    }

    private static Point[] Box(Point centre, Point size, double radius) =>
    [
        .. from quarter in Enumerable.Range(0, 4)
           from step in Enumerable.Range(0, radius > 0 ? 4 : 1)
           let angle = Math.PI / 2 * (quarter + (step / 3.0))
           select centre + new Point((quarter is 0 or 3 ? 1 : -1) * ((size.X / 2) - radius), (quarter < 2 ? 1 : -1) * ((size.Y / 2) - radius)) + (radius * new Point(Math.Cos(angle), Math.Sin(angle))),
    ];

    private bool Holds(ColouredPart part, int node) => canonicalNodeOf[node] >= 0 && Bits.Has(part.Mask, canonicalNodeOf[node]);

    private string NameOf(int node) => Writing.Quoting.WithoutControls(graph.Names[node]) is var name && name.EnumerateRunes().Count() <= LongestName
        ? name
        : string.Concat(name.EnumerateRunes().Take(LongestName - 3)) + "...";

    private Point SizeOf(int node) => new(
        Math.Ceiling(Math.Max(showsNames ? 36 : 28, 10 + Math.Max(Label.WidthOf($"{graph.Labels[node]}", LabelSize), showsNames ? Label.WidthOf(NameOf(node), NameSize) : 0))),
        showsNames ? 46 : 32);
}
