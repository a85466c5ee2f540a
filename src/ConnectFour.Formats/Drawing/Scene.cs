namespace ConnectFour.Formats.Drawing;

/// <summary>In pixels, with y growing downwards.</summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point left, Point right) => new(left.X + right.X, left.Y + right.Y);

    public static Point operator -(Point left, Point right) => new(left.X - right.X, left.Y - right.Y);

    public static Point operator *(double factor, Point point) => new(factor * point.X, factor * point.Y);

    public double Length => Math.Sqrt((X * X) + (Y * Y));
}

/// <summary>Something to paint. The tags let a page link and move it; print ignores them.</summary>
internal abstract record Shape
{
    /// <summary>The canonical node that it shows.</summary>
    public int? Node { get; init; }

    /// <summary>The place of its part in the order of dropping.</summary>
    public int? Part { get; init; }

    /// <summary>From how far above it drops.</summary>
    public double Fall { get; init; }

    public abstract IEnumerable<Point> Extent { get; }

    public abstract Shape Moved(Point by);
}

/// <summary>Polygons if filled, and otherwise open lines.</summary>
internal sealed record Outline(IReadOnlyList<Point[]> Paths, Colour? Fill, Colour? Stroke, double Width) : Shape
{
    public override IEnumerable<Point> Extent => Paths.SelectMany(path => path);

    public override Shape Moved(Point by) => this with { Paths = [.. Paths.Select(path => Array.ConvertAll(path, point => point + by))] };
}

/// <summary>Text, centred on a point. The name of a variable is set as mathematics.</summary>
internal sealed record Label(Point At, string Text, double Size, Colour Colour, bool IsVariable = false) : Shape
{
    public override IEnumerable<Point> Extent => [At - new Point(WidthOf(Text, Size) / 2, 0.65 * Size), At + new Point(WidthOf(Text, Size) / 2, 0.65 * Size)];

    /// <summary>A generous guess, since the font is the viewer's.</summary>
    public static double WidthOf(string text, double size) => size * text.Sum(letter => letter switch
    {
        > '\u2E7F' or 'W' or 'M' or 'm' or 'w' or '@' or '%' => 1.0,
        ' ' or ',' or '.' or '(' or ')' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' or '\'' => 0.42,
        (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
        _ => 0.82,
    });

    public override Shape Moved(Point by) => this with { At = At + by };
}

/// <summary>Shapes in the order of painting, moved so that their box starts at the origin. All three outputs come from this.</summary>
internal sealed class Scene
{
    public Scene(IEnumerable<Shape> shapes, double margin = 0)
    {
        List<Shape> given = [.. shapes];
        List<Point> points = [.. given.SelectMany(shape => shape.Extent).DefaultIfEmpty()];
        var corner = new Point(Math.Floor(points.Min(point => point.X) - margin), Math.Floor(points.Min(point => point.Y) - margin));
        Shapes = [.. given.Select(shape => shape.Moved(default(Point) - corner))];
        (Width, Height) = (Math.Ceiling(points.Max(point => point.X) + margin - corner.X), Math.Ceiling(points.Max(point => point.Y) + margin - corner.Y));
    }

    public List<Shape> Shapes { get; }

    public double Width { get; }

    public double Height { get; }

    public static Scene Text(string text, double size) => new([new Label(default, text, size, Colour.Ink)]);

    /// <summary>Side by side, about one middle line or on one base.</summary>
    public static Scene Row(IEnumerable<Scene> scenes, double gap, bool onBase = false)
    {
        double x = 0;
        return new(scenes.SelectMany(scene => scene.At(new Point((x += scene.Width + gap) - scene.Width, -Math.Round(scene.Height / (onBase ? 1 : 2))))));
    }

    public static Scene Column(IEnumerable<Scene> scenes, double gap, bool centred = false)
    {
        double y = 0;
        return new(scenes.SelectMany(scene => scene.At(new Point(centred ? -Math.Round(scene.Width / 2) : 0, (y += scene.Height + gap) - scene.Height))));
    }

    /// <summary>In as many rows as it takes to stay within a width.</summary>
    public static Scene Flow(IEnumerable<Scene> scenes, double gap, double width, bool onBase = false)
    {
        List<List<Scene>> rows = [[]];
        foreach (var scene in scenes)
        {
            if (rows[^1].Count > 0 && rows[^1].Sum(placed => placed.Width + gap) + scene.Width > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(scene);
        }

        return Column(rows.Select(row => Row(row, gap, onBase)), 1.5 * gap);
    }

    /// <summary>A line through the points, with a head at the last.</summary>
    public static IEnumerable<Shape> Arrow(Point[] points, Colour colour, double width, double head)
    {
        var back = points.Reverse().Select(point => point - points[^1]).FirstOrDefault(step => step.Length > 0.01, new Point(0, 1));
        back = head / back.Length * back;
        var side = 0.36 * new Point(-back.Y, back.X);
        yield return new Outline([[.. points[..^1], points[^1] + (0.8 * back)]], null, colour, width);
        yield return new Outline([[points[^1], points[^1] + back + side, points[^1] + back - side]], colour, null, 0);
    }

    private List<Shape> At(Point corner) => Shapes.ConvertAll(shape => shape.Moved(corner));
}
