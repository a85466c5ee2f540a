using System.Collections.Immutable;
using System.Globalization;
using ConnectFour.Formats.Reading.Scripts;
using ConnectFour.Formats.Text;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>A staircase with a name for each axis. Parts stack along the last.</summary>
public sealed class StaircaseInput : Input
{
    /// <summary>Names the axes: by default x, y, z, or x1, x2, ... if there are more than three.</summary>
    public StaircaseInput(Staircase staircase, IEnumerable<string>? variables = null)
    {
        ArgumentNullException.ThrowIfNull(staircase);
        Staircase = staircase;
        Variables = [.. variables is null ? DefaultVariables(staircase.Dimension) : Require.Items(variables)];
        if (Variables.Length != staircase.Dimension || Variables.Distinct().Count() != Variables.Length)
        {
            throw new ArgumentException($"The staircase needs {staircase.Dimension} different names.", nameof(variables));
        }
    }

    /// <summary>The staircase.</summary>
    public Staircase Staircase { get; }

    /// <summary>The name of each axis.</summary>
    public ImmutableArray<string> Variables { get; }

    /// <summary>Whether its own notation is a table of heights, and not an ideal.</summary>
    internal bool IsTable { get; init; }

    /// <summary>Whether the order of the variables is ours, since the input declared none.</summary>
    internal bool IsOrderAssumed { get; init; }

    /// <summary>Whether the input named no variables.</summary>
    internal bool AreNamesAssumed { get; init; }

    /// <summary>The game of the points that it was read from. Reordering the axes loses it, as it is no game on the result.</summary>
    internal Lazy<Game>? GameOfPoints { get; init; }

    internal static IEnumerable<string> DefaultVariables(int dimension) =>
        dimension <= 3 ? new[] { "x", "y", "z" }.Take(dimension) : Enumerable.Range(1, dimension).Select(axis => $"x{axis}");

    /// <summary>The same staircase with its axes in the order of these, its own variables.</summary>
    internal StaircaseInput Reordered(IReadOnlyList<string> variables)
    {
        if (variables.SequenceEqual(Variables))
        {
            return this;
        }

        int[] from = [.. variables.Select(name => Variables.IndexOf(name))];
        var corners = Staircase.Vectors.Select(corner => from.Select(axis => corner[axis]).ToArray());
        return new(Staircase.FromCorners(from.Length, corners), variables)
        {
            IsTable = IsTable && HeightsText.Fits(Staircase),
            ReadAs = ReadAs,
        };
    }

    internal override Portion DecompositionsOf(string? node) =>
        (node is null ? Staircase.Decompositions() : Staircase.Decompositions(PointOf(node))).Portion;

    internal override IComponentMasks ComponentsOf(string? node) =>
        node is null ? Staircase.Components() : Staircase.Components(PointOf(node));

    internal override long LabelOf(string node) => Staircase.HeightAt(PointOf(node));

    internal override List<Step> LargestFirst(IEnumerable<Step> steps) => Staircase.Decompositions().LargestFirst(steps);

    internal override PartNotation PartNotation(OutputFormat format, List<string> notes) => new StaircaseNotation(this, format, notes);

    private protected override void Write(TextWriter writer, OutputFormat format, List<string> notes) =>
        StaircaseWriter.Write(this, writer, format, notes);

    private static long[]? TryReadCoordinates(string text, int count)
    {
        string[] words = text.Trim('(', ')', '[', ']', ' ')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var point = new long[words.Length];
        for (int axis = 0; axis < words.Length; axis++)
        {
            if (!long.TryParse(words[axis], NumberStyles.None, CultureInfo.InvariantCulture, out point[axis]))
            {
                return null;
            }
        }

        return point.Length == count ? point : null;
    }

    private long[] PointOf(string node)
    {
        if (Variables.IsEmpty)
        {
            throw new InvalidOperationException("A staircase of dimension 0 has no base.");
        }

        var baseAxes = Variables[..^1];
        long[]? point = TryReadCoordinates(node, baseAxes.Length) ?? ScriptReader.TryReadMonomial(node, baseAxes);
        if (point is null || Staircase.HeightAt(point) == 0)
        {
            string origin = string.Join(',', baseAxes.Select(_ => 0));
            throw new InputException($"--node {SourceText.Quote(node)} is no point of the staircase's base; "
                + $"give {baseAxes.Length} coordinates, such as ({origin}), or a standard monomial without {Variables[^1]}");
        }

        return point;
    }
}
