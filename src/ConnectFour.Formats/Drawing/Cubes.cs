namespace ConnectFour.Formats.Drawing;

/// <summary>How one cell is painted, and the tags that its faces carry.</summary>
internal readonly record struct Paint(Colour Colour, int? Node = null, int? Part = null, double Fall = 0)
{
    /// <summary>Faces with these tags, in a shade of the colour.</summary>
    public Outline Apply(IReadOnlyList<Point[]> faces, Colour shade, double lineWidth) =>
        new(faces, shade, Colour.Edge, lineWidth) { Node = Node, Part = Part, Fall = Fall };
}

/// <summary>
/// Isometric cubes, seen from far out on the diagonal: the first axis runs to the left, the second to the right, the
/// third up. The faces on the surface of a staircase then tile the picture, and none hides another.
/// </summary>
/// <param name="unit">An eighth of a cube's edge. Edges run 7 across and 4 down, which is isometric to within a percent.</param>
internal sealed class Cubes(double unit)
{
    private static readonly double[] Shades = [0, 0.14, 0.3];

    public double Edge => 8 * unit;

    private double LineWidth => Math.Clamp(unit / 4, 0.25, 0.9);

    public Point Project(double x, double y, double z) => unit * new Point(7 * (y - x), (4 * (x + y)) - (8 * z));

    /// <summary>The surface of a plane partition. Cells whose paint is null are left out.</summary>
    public IEnumerable<Shape> Surface(long[][] heights, Func<int, int, long, Paint?> paintOf)
    {
        long Height(int x, int y) => x < heights.Length && y < heights[x].Length ? heights[x][y] : 0;
        List<(Paint? Paint, int Side, Point[] Face)> faces = [];
        for (int x = 0; x < heights.Length; x++)
        {
            for (int y = 0; y < heights[x].Length && heights[x][y] > 0; y++)
            {
                long top = heights[x][y];
                faces.Add((paintOf(x, y, top - 1), 0, Top(x, y, top)));
                for (long z = Height(x + 1, y); z < top; z++)
                {
                    faces.Add((paintOf(x, y, z), 1, Left(x + 1, y, z)));
                }

                for (long z = Height(x, y + 1); z < top; z++)
                {
                    faces.Add((paintOf(x, y, z), 2, Right(x, y + 1, z)));
                }
            }
        }

        // What falls least lies furthest back while a slice is still flat, so it is painted first.
        return
            from face in faces
            where face.Paint is not null
            group face.Face by (Paint: face.Paint!.Value, face.Side) into alike
            let paint = alike.Key.Paint
            orderby paint.Fall
            select paint.Apply([.. alike], paint.Colour.Shaded(Shades[alike.Key.Side]), LineWidth);
    }

    /// <summary>A Young diagram lying flat. Its top is one polygon with a grid, which keeps large pictures small.</summary>
    public IEnumerable<Shape> Slab(long[] rows, Colour colour)
    {
        long[] columns = [.. Enumerable.Range(0, (int)rows[0]).Select(y => (long)rows.Count(length => length > y))];
        var rim = rows.SelectMany((length, x) => new[] { Project(x, length, 1), Project(x + 1, length, 1) });
        var rowLines = rows.Select((length, x) => new[] { Project(x, 0, 1), Project(x, length, 1) });
        var columnLines = columns.Select((length, y) => new[] { Project(0, y, 1), Project(length, y, 1) });
        return
        [
            new Outline([[Project(0, 0, 1), .. rim, Project(rows.Length, 0, 1)]], colour, Colour.Edge, LineWidth),
            new Outline([.. columns.Select((length, y) => Left(length, y, 0))], colour.Shaded(Shades[1]), Colour.Edge, LineWidth),
            new Outline([.. rows.Select((length, x) => Right(x, length, 0))], colour.Shaded(Shades[2]), Colour.Edge, LineWidth),
            new Outline([.. rowLines, .. columnLines], null, Colour.Edge, LineWidth),
        ];
    }

    /// <summary>The three axes, from where they leave the staircase.</summary>
    public IEnumerable<Shape> Axes(long[][] heights, IReadOnlyList<string> names)
    {
        Point[] starts = [Project(heights.Length, 0, 0), Project(0, heights[0].Length, 0), Project(0, 0, heights[0][0])];
        Point[] directions = [new(-0.868, 0.496), new(0.868, 0.496), new(0, -1)];
        return Enumerable.Range(0, 3).SelectMany(axis => Axis(starts[axis], directions[axis], names[axis]));
    }

    public static IEnumerable<Shape> Axis(Point start, Point direction, string name)
    {
        var clearance = new Point(Math.Sign(direction.X) * (2 + (Label.WidthOf(name, 15) / 2)), 9 * direction.Y);
        return
        [
            .. Scene.Arrow([start, start + (22 * direction)], Colour.Ink, 1, 7),
            new Label(start + (25 * direction) + clearance, name, 15, Colour.Ink, IsVariable: true),
        ];
    }

    private Point[] Top(long x, long y, long z) =>
        [Project(x, y, z), Project(x + 1, y, z), Project(x + 1, y + 1, z), Project(x, y + 1, z)];

    private Point[] Left(long x, long y, long z) =>
        [Project(x, y, z), Project(x, y + 1, z), Project(x, y + 1, z + 1), Project(x, y, z + 1)];

    private Point[] Right(long x, long y, long z) =>
        [Project(x, y, z), Project(x + 1, y, z), Project(x + 1, y, z + 1), Project(x, y, z + 1)];
}
