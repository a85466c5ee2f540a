namespace ConnectFour.Formats.Drawing;

/// <summary>Shapes in the order of painting, moved so that their box starts at the origin. All three outputs come from this.</summary>
internal sealed class Scene
{
    public Scene(IEnumerable<Shape> shapes, double margin = 0)
    {
        List<Shape> given = [.. shapes];
        List<Point> points = [.. given.SelectMany(shape => shape.Extent).DefaultIfEmpty()];
        var corner = new Point(Math.Floor(points.Min(point => point.X) - margin), Math.Floor(points.Min(point => point.Y) - margin));
        Shapes = [.. given.Select(shape => shape.Moved(default(Point) - corner))];
        Width = Math.Ceiling(points.Max(point => point.X) + margin - corner.X);
        Height = Math.Ceiling(points.Max(point => point.Y) + margin - corner.Y);
    }

    public List<Shape> Shapes { get; }

    public double Width { get; }

    public double Height { get; }

    public static Scene Text(string text, double size) => new([new Label(default, text, size, Colour.Ink)]);

    /// <summary>Side by side, about one middle line or on one base.</summary>
    public static Scene Row(IEnumerable<Scene> scenes, double gap, bool onBase = false)
    {
        List<Shape> shapes = [];
        double right = 0;
        foreach (var scene in scenes)
        {
            right += scene.Width + gap;
            double rise = Math.Round(onBase ? scene.Height : scene.Height / 2);
            shapes.AddRange(scene.At(new Point(right - scene.Width, -rise)));
        }

        return new Scene(shapes);
    }

    public static Scene Column(IEnumerable<Scene> scenes, double gap, bool centred = false)
    {
        List<Shape> shapes = [];
        double bottom = 0;
        foreach (var scene in scenes)
        {
            bottom += scene.Height + gap;
            double left = centred ? -Math.Round(scene.Width / 2) : 0;
            shapes.AddRange(scene.At(new Point(left, bottom - scene.Height)));
        }

        return new Scene(shapes);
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

    /// <summary>With the margin that a finished picture has.</summary>
    public Scene Framed() => new(Shapes, margin: 8);

    private List<Shape> At(Point corner) => Shapes.ConvertAll(shape => shape.Moved(corner));
}
