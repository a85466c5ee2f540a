namespace ConnectFour.Values;

/// <summary>Adds up the heights of parts, to compare them with a staircase's at every point, from the corners alone.</summary>
/// <remarks>
/// Write a corner of the staircase as (q, a). Every base point p has a corner with q &lt;= p whose a is the height over p.
/// If each part that holds q also holds p, the parts stack as high over p as over q, so it is enough to add them over the
/// corners. A part that holds q but not p has a corner c &lt;= p, and the height is still a over max(q, c), which it lacks
/// too. That is what to look for. Such a part is in no decomposition: the stack would be lower there than over q.
/// </remarks>
internal sealed class PartStack(Staircase staircase)
{
    private readonly long[][] corners = staircase.Vectors;
    private readonly Int128[] stacked = new Int128[staircase.Vectors.Length];
    private readonly long[] join = new long[staircase.Dimension - 1];

    /// <summary>Returns false, and is of no more use, if the part ends where the staircase's height does not drop.</summary>
    public bool TryAdd(Part<Staircase> part)
    {
        (long[] Point, long Height)[] outside = [.. part.Component.Vectors
            .Select(point => (Point: point, Height: staircase.HeightAt(point)))
            .OrderByDescending(end => end.Height)];
        for (int corner = 0; corner < corners.Length; corner++)
        {
            if (!part.Component.Contains(corners[corner].AsSpan(..^1)))
            {
                continue;
            }

            if (corners[corner][^1] == 0 || KeepsHeightUpToAny(corners[corner], outside))
            {
                return false;
            }

            stacked[corner] += part.Multiplicity;
        }

        return true;
    }

    /// <summary>Of the points over which the stack has the wrong height: a highest, and of those the lexicographically first.</summary>
    public (long[] Point, Int128 Stacked, long Height)? FindDifference()
    {
        int found = -1;
        for (int corner = 0; corner < corners.Length; corner++)
        {
            if (stacked[corner] != corners[corner][^1] && (found < 0 || corners[corner][^1] >= corners[found][^1]))
            {
                found = corner;
            }
        }

        return found < 0 ? null : (corners[found][..^1], stacked[found], corners[found][^1]);
    }

    /// <summary>The points come by falling height, and beyond one that is lower than the corner all is lower.</summary>
    private bool KeepsHeightUpToAny(long[] corner, (long[] Point, long Height)[] points)
    {
        for (int at = 0; at < points.Length && points[at].Height >= corner[^1]; at++)
        {
            for (int axis = 0; axis < join.Length; axis++)
            {
                join[axis] = Math.Max(corner[axis], points[at].Point[axis]);
            }

            if (staircase.HeightAt(join) == corner[^1])
            {
                return true;
            }
        }

        return false;
    }
}
