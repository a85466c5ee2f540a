using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A staircase as its cells: a Young diagram up to dimension 2, cubes in 3, and a row of slices of cubes in 4.</summary>
internal sealed class StaircaseSubject : Subject
{
    private readonly StaircaseInput input;
    private readonly Staircase staircase;
    private readonly Cubes cubes;
    private readonly Cubes partCubes;

    public StaircaseSubject(StaircaseInput input)
    {
        (this.input, staircase) = (input, input.Staircase);
        long longest = Math.Max(1, staircase.Vectors.Max(corner => corner.Take(3).Max()));
        double unit = Math.Clamp(Math.Floor(4 * (staircase.Dimension == 4 ? 12.0 : 32.0) / longest) / 4, 0.5, staircase.Dimension == 4 ? 2.5 : 3);
        (cubes, partCubes) = (new Cubes(unit), new Cubes(longest > 20 ? unit / 3 : longest > 8 ? unit / 2 : unit));
    }

    /// <summary>Why the cells cannot be drawn, if they cannot.</summary>
    public static string? Obstacle(Staircase staircase) =>
        staircase.Dimension > 4 ? $"the staircase has {staircase.Dimension} dimensions"
        : staircase.Vectors.Max(corner => corner.Max()) > (staircase.Dimension == 4 ? 24 : 120) ? "the staircase has too many cells to draw"
        : null;

    public override Scene Plain() => staircase.IsEmpty ? Scene.Text("empty", 15) : Whole((point, _) => new Paint(Colour.Stone, Node: staircase.Plateaus.NodeAt(point)));

    protected override Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated)
    {
        if (staircase.IsEmpty)
        {
            return Plain();
        }

        // For each plateau, the part at each level, and which of all the slices that is.
        var levels = Enumerable.Range(0, staircase.Plateaus.Graph.Count).Select(node => parts
            .SelectMany(part => Enumerable.Repeat(part, (int)part.Multiplicity)).Index().Where(slice => Bits.Has(slice.Item.Mask, node)).ToArray()).ToArray();
        Paint PaintOf(long[] point, long level)
        {
            var (slice, part) = levels[staircase.Plateaus.NodeAt(point)][level];
            return isAnimated ? new Paint(part.Colour, Part: slice, Fall: cubes.Edge * (staircase.Dimension == 4 ? 2 : slice + 2 - level)) : new Paint(part.Colour);
        }

        if (!isAnimated || staircase.Dimension != 3)
        {
            return Whole(PaintOf);
        }

        // The first few slices form a staircase too, which never hides a later cube.
        long[][] heights = Table(staircase);
        var layers = Enumerable.Range(0, (int)staircase.Height).SelectMany(slice => cubes.Surface(
            [.. heights.Select((row, x) => row.Select((_, y) => (long)levels[staircase.Plateaus.NodeAt([x, y])].Count(level => level.Index <= slice)).ToArray())],
            (x, y, z) => PaintOf([x, y], z) is var paint && paint.Part == slice ? paint : null));
        return new Scene(cubes.Axes(heights, input.Variables).Concat(layers));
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

    private static long[][] Table(Staircase solid) =>
        [.. Enumerable.Range(0, (int)solid.Vectors[0][0]).Select(x => Enumerable.Range(0, int.MaxValue).Select(y => solid.HeightAt([x, y])).TakeWhile(height => height > 0).ToArray())];

    private Scene Whole(Func<long[], long, Paint> paintOf)
    {
        Scene Solid(Staircase solid, Func<int, int, long, Paint?> paint) => new(cubes.Axes(Table(solid), input.Variables).Concat(cubes.Surface(Table(solid), paint)));
        if (staircase.Dimension == 3)
        {
            return Solid(staircase, (x, y, z) => paintOf([x, y], z));
        }

        if (staircase.Dimension == 4)
        {
            return Scene.Flow(Enumerable.Range(0, (int)staircase.Height).Select(level => Scene.Column(
                [Solid(staircase.Slice(level), (x, y, z) => paintOf([x, y, z], level)), new Scene([new Label(default, $"{input.Variables[3]} = {level}", 15, Colour.Ink, IsVariable: true)])],
                4,
                centred: true)), 14, 980, onBase: true);
        }

        bool isFlat = staircase.Dimension == 2;
        long[] heights = isFlat ? Row(staircase) : [staircase.Height];
        return new Scene(
        [
            .. Squares(heights, (x, level) => paintOf(isFlat ? [x] : [], level)),
            .. Cubes.Axis(new Point(0, -cubes.Edge * heights[0]), new Point(0, -1), input.Variables[^1]),
            .. isFlat ? Cubes.Axis(new Point(cubes.Edge * heights.Length, 0), new Point(1, 0), input.Variables[0]) : [],
        ]);
    }

    private IEnumerable<Shape> Squares(long[] heights, Func<int, long, Paint> paintOf) =>
        from cell in heights.SelectMany((height, x) => Enumerable.Range(0, (int)height).Select(level => (X: x, Level: level)))
        group cell by paintOf(cell.X, cell.Level) into cells
        select new Outline(
            [.. cells.Select(cell => new Point[] { new(0, 0), new(1, 0), new(1, -1), new(0, -1) }.Select(corner => cubes.Edge * (corner + new Point(cell.X, -cell.Level))).ToArray())],
            cells.Key.Colour,
            Colour.Edge,
            0.75)
        {
            Node = cells.Key.Node,
            Part = cells.Key.Part,
            Fall = cells.Key.Fall,
        };
}
