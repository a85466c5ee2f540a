using ConnectFour.Formats.Text;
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

    public static Staircase FromGenerators(long[][] generators, string[] variables, SourceText source, int offset, string moreMend = "")
    {
        if (generators.Length == 0)
        {
            throw source.Error(offset, "the staircase of the zero ideal is infinite; give a power of every variable");
        }

        if (Monomials.AxisWithoutPurePower(variables.Length, generators) is >= 0 and int axis)
        {
            string cause = $"the staircase is infinite: no generator is a pure power of {variables[axis]}";
            throw source.Error(offset, $"{cause}; add one, such as {variables[axis]}^5{moreMend}");
        }

        return Staircase.FromCorners(variables.Length, generators);
    }

    public static Staircase FromCells(long[][] cells, int dimension, SourceText source, Func<int, int> offsetOf)
    {
        if (CellSets.FindGap(cells) is var (cell, missing))
        {
            string cause = $"the cells are no staircase: {CellSets.NameOf(cell)} is there but {CellSets.NameOf(missing)} is not";
            throw source.Error(offsetOf(Array.FindIndex(cells, cell.SequenceEqual)), $"{cause}; add it, and count coordinates from 0");
        }

        return Staircase.FromCells(dimension, cells);
    }
}
