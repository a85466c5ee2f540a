using System.Collections.Immutable;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>A staircase with a name for each axis. Parts stack along the last.</summary>
public sealed class StaircaseInput : Input
{
    /// <summary>Names the axes: by default x, y, z, or x1, x2, ... if there are more than three.</summary>
    public StaircaseInput(Staircase staircase, IEnumerable<string>? variables = null)
    {
        Staircase = staircase;
        Variables = [.. variables ?? DefaultVariables(staircase.Dimension)];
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

    internal override Selection AllDecompositions => Staircase.Decompositions().Selection;

    internal static IEnumerable<string> DefaultVariables(int dimension) =>
        dimension <= 3 ? new[] { "x", "y", "z" }.Take(dimension) : Enumerable.Range(1, dimension).Select(axis => $"x{axis}");

    /// <summary>The same staircase with its axes in the order of these, its own variables.</summary>
    internal StaircaseInput Reordered(IReadOnlyList<string> variables)
    {
        int[] from = [.. variables.Select(name => Variables.IndexOf(name))];
        return variables.SequenceEqual(Variables) ? this
            : new(Staircase.FromCorners(from.Length, Staircase.Vectors.Select(corner => from.Select(axis => corner[axis]).ToArray())), variables)
            {
                IsTable = IsTable && HeightsText.Fits(Staircase),
                ReadAs = ReadAs,
            };
    }

    internal override void Write(TextWriter writer, OutputFormat format, List<string> notes) => StaircaseWriter.Write(this, writer, format, notes);

    internal override PartNotation PartNotation(OutputFormat format, List<string> notes) => new StaircaseNotation(this, format, notes);
}
