using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>A staircase as nested lists of heights.</summary>
internal static class HeightsText
{
    private const int MostEntries = 10_000_000;

    /// <summary>Whether the table is of modest size along whichever axis it is stacked.</summary>
    public static bool Fits(Staircase staircase) => staircase.Size() <= MostEntries;

    public static string Of(Staircase staircase)
    {
        if (staircase.Dimension == 0)
        {
            return "(0)";
        }

        if (staircase.Slice(0).Size() > MostEntries)
        {
            throw new LimitExceededException(
                $"a table of heights would have more than {MostEntries} entries; write the ideal instead, as json or m2");
        }

        var text = new StringBuilder();
        Write(staircase, new long[staircase.Dimension - 1], 0, text);
        return text.ToString();
    }

    private static void Write(Staircase staircase, long[] point, int axis, StringBuilder text)
    {
        if (axis == point.Length)
        {
            text.Append(staircase.HeightAt(point));
            return;
        }

        // The empty staircase keeps its depth, and so its dimension.
        bool needsOneList = staircase.IsEmpty && axis < point.Length - 1;
        text.Append('[');
        for (; staircase.HeightAt(point) > 0 || (needsOneList && point[axis] == 0); point[axis]++)
        {
            if (point[axis] > 0)
            {
                text.Append(',');
            }

            Write(staircase, point, axis + 1, text);
        }

        point[axis] = 0;
        text.Append(']');
    }
}
