using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A staircase as its cells: a Young diagram up to dimension 2, cubes in 3, and a row of slices of cubes in 4.</summary>
internal sealed class StaircaseSubject : Subject
{
    private static readonly Point[] UnitSquare = [new(0, 0), new(1, 0), new(1, -1), new(0, -1)];

    private readonly StaircaseInput input;
    private readonly Staircase staircase;
    private readonly Cubes cubes;
    private readonly Cubes partCubes;

    public StaircaseSubject(StaircaseInput input)
    {
        this.input = input;
        staircase = input.Staircase;
        long longest = Math.Max(1, staircase.Vectors.Max(corner => corner.Take(3).Max()));
        var (room, mostUnit) = staircase.Dimension == 4 ? (12.0, 2.5) : (32.0, 3.0);
        double unit = Math.Clamp(Math.Floor(4 * room / longest) / 4, 0.5, mostUnit);
        cubes = new Cubes(unit);
        partCubes = new Cubes(longest switch
        {
            > 20 => unit / 3,
            > 8 => unit / 2,
            _ => unit,
        });
    }

    /// <summary>How the cell at a level over a point of the base is painted.</summary>
    private delegate Paint CellPaint(long[] point, long level);

    /// <summary>Why the cells cannot be drawn, if they cannot.</summary>
    public static string? Obstacle(Staircase staircase)
    {
        if (staircase.Dimension > 4)
        {
            return $"the staircase has {staircase.Dimension} dimensions";
        }

        long mostExponent = staircase.Dimension == 4 ? 24 : 120;
        return staircase.Vectors.Max(corner => corner.Max()) > mostExponent ? "the staircase has too many cells to draw" : null;
    }

    public override Scene Plain() =>
        staircase.IsEmpty ? Scene.Text("empty", 15) : Whole((point, _) => new Paint(Colour.Stone, Node: staircase.Plateaus.NodeAt(point)));

    protected override Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated)
    {
        if (staircase.IsEmpty)
        {
            return Plain();
        }

        // For each plateau, the part at each level, and which of all the slices that is.
        var plateaus = staircase.Plateaus;
        var slices = parts.SelectMany(part => Enumerable.Repeat(part, (int)part.Multiplicity)).Index().ToArray();
        var levels = Enumerable.Range(0, plateaus.Graph.Count)
            .Select(node => Array.FindAll(slices, slice => Bits.Has(slice.Item.Mask, node)))
            .ToArray();
        if (!isAnimated || staircase.Dimension != 3)
        {
            return Whole(PaintOf);
        }

        long[][] heights = Table(staircase);
        var layers = Enumerable.Range(0, (int)staircase.Height).SelectMany(Layer);
        return new Scene(cubes.Axes(heights, input.Variables).Concat(layers));

        Paint PaintOf(long[] point, long level)
        {
            var (slice, part) = levels[plateaus.NodeAt(point)][level];
            long drop = staircase.Dimension == 4 ? 2 : slice + 2 - level;
            return isAnimated ? new Paint(part.Colour, Part: slice, Fall: cubes.Edge * drop) : new Paint(part.Colour);
        }

        // The first few slices form a staircase too, which never hides a later cube.
        IEnumerable<Shape> Layer(int slice)
        {
            long HeightSoFar(int x, int y) => levels[plateaus.NodeAt([x, y])].Count(level => level.Index <= slice);
            long[][] soFar = [.. heights.Select((row, x) => row.Select((_, y) => HeightSoFar(x, y)).ToArray())];
            return cubes.Surface(soFar, (x, y, z) => PaintOf([x, y], z) is var paint && paint.Part == slice ? paint : null);
        }
    }

    protected override Scene Alone(ColouredPart part)
    {
        var shape = staircase.Plateaus.PartOf(part.Mask);
        return new Scene(shape.Dimension switch
        {
            3 => partCubes.Surface(Table(shape), (_, _, _) => new Paint(part.Colour)),
            2 => partCubes.Slab(Row(shape), part.Colour),
            _ => Squares([.. Enumerable.Repeat(1L, (int)shape.Size())], (_, _) => new Paint(part.Colour)),
        });
    }

    private static long[] Row(Staircase flat) => [.. Enumerable.Range(0, (int)flat.Vectors[0][0]).Select(x => flat.HeightAt([x]))];

    private static long[][] Table(Staircase solid)
    {
        return [.. Enumerable.Range(0, (int)solid.Vectors[0][0]).Select(RowAt)];

        long[] RowAt(int x) => [.. Enumerable.Range(0, int.MaxValue).Select(y => solid.HeightAt([x, y])).TakeWhile(height => height > 0)];
    }

    private Scene Whole(CellPaint paintOf) => staircase.Dimension switch
    {
        3 => Solid(staircase, (x, y, z) => paintOf([x, y], z)),
        4 => Scene.Flow(Enumerable.Range(0, (int)staircase.Height).Select(level => SliceAt(level, paintOf)), 14, RowWidth, onBase: true),
        _ => Diagram(paintOf),
    };

    private Scene Solid(Staircase solid, Func<int, int, long, Paint?> paintOf)
    {
        long[][] heights = Table(solid);
        return new Scene(cubes.Axes(heights, input.Variables).Concat(cubes.Surface(heights, paintOf)));
    }

    private Scene SliceAt(int level, CellPaint paintOf)
    {
        var solid = Solid(staircase.Slice(level), (x, y, z) => paintOf([x, y, z], level));
        var caption = new Label(default, $"{input.Variables[3]} = {level}", 15, Colour.Ink, IsVariable: true);
        return Scene.Column([solid, new Scene([caption])], 4, centred: true);
    }

    private Scene Diagram(CellPaint paintOf)
    {
        bool hasBase = staircase.Dimension == 2;
        long[] heights = hasBase ? Row(staircase) : [staircase.Height];
        return new Scene(
        [
            .. Squares(heights, (x, level) => paintOf(hasBase ? [x] : [], level)),
            .. Cubes.Axis(new Point(0, -cubes.Edge * heights[0]), new Point(0, -1), input.Variables[^1]),
            .. hasBase ? Cubes.Axis(new Point(cubes.Edge * heights.Length, 0), new Point(1, 0), input.Variables[0]) : [],
        ]);
    }

    private IEnumerable<Shape> Squares(long[] heights, Func<int, long, Paint> paintOf) =>
        from x in Enumerable.Range(0, heights.Length)
        from level in Enumerable.Range(0, (int)heights[x])
        group Square(x, level) by paintOf(x, level) into squares
        select squares.Key.Apply([.. squares], squares.Key.Colour, 0.75);

    private Point[] Square(int x, int level) => Array.ConvertAll(UnitSquare, corner => cubes.Edge * (corner + new Point(x, -level)));
}
