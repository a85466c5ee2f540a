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

    public override Shape Moved(Point by) =>
        this with { Paths = [.. Paths.Select(path => Array.ConvertAll(path, point => point + by))] };
}

/// <summary>Text, centred on a point. The name of a variable is set as mathematics.</summary>
internal sealed record Label(Point At, string Text, double Size, Colour Colour, bool IsVariable = false) : Shape
{
    public override IEnumerable<Point> Extent => [At - HalfSize, At + HalfSize];

    /// <summary>The middle of the line that the text stands on.</summary>
    public Point Baseline => At + new Point(0, 0.35 * Size);

    private Point HalfSize => new(WidthOf(Text, Size) / 2, 0.65 * Size);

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
