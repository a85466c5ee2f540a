using ConnectFour.Values;

namespace ConnectFour.Formats.Reading;

/// <summary>Builds staircases from what tables and ideals give, and says in the user's terms why one is none.</summary>
internal static class StaircaseChecks
{
    public static void RefuseDimension(long dimension, SourceText source, int offset)
    {
        if (dimension > Limits.Dimension)
        {
            throw source.Limit(offset, $"there are more than the limit of {Limits.Dimension} variables");
        }
    }

    public static Staircase FromGenerators(long[][] generators, IReadOnlyList<string> variables, SourceText source, int offset, string moreMend = "") =>
        generators.Length == 0 ? throw source.Error(offset, "the staircase of the zero ideal is infinite; give a power of every variable")
        : Monomials.AxisWithoutPurePower(variables.Count, generators) is >= 0 and int axis
            ? throw source.Error(offset, $"the staircase is infinite: no generator is a pure power of {variables[axis]}; add one, such as {variables[axis]}^5{moreMend}")
        : Staircase.FromCorners(variables.Count, generators);

    public static Staircase FromCells(long[][] cells, int dimension, SourceText source, Func<int, int> offsetOf) => CellSets.FindGap(cells) is var (cell, missing)
        ? throw source.Error(offsetOf(Array.FindIndex(cells, cell.SequenceEqual)), $"the cells are no staircase: {CellSets.NameOf(cell)} is there but {CellSets.NameOf(missing)} is not; add it, and count coordinates from 0")
        : Staircase.FromCells(dimension, cells);
}
