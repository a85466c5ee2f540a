using ConnectFour.Values;

namespace ConnectFour.Canonical;

/// <summary>Finds which territories touch from the corners alone, in any dimension.</summary>
/// <remarks>
/// Those of (p, a) and (q, b), with a &lt;= b, touch when the height over j = max(p, q) is at least a and, if a &lt; b, the
/// height is at least b one step from j towards q. Both conditions stay true as (q, b) is lowered, so a branch of the
/// <see cref="CornerIndex"/> whose minimum fails them holds no partner, and few pairs are ever tried.
/// </remarks>
internal static class TouchingCorners
{
    /// <summary>The pairs of corners, the lower first.</summary>
    public static List<(int Source, int Target)> Of(Staircase staircase, CancellationToken cancellation)
    {
        long[][] corners = staircase.Vectors;
        int[] raised = [.. Enumerable.Range(0, corners.Length).Where(corner => corners[corner][^1] > 0)];
        var partners = new CornerIndex(Array.ConvertAll(raised, corner => corners[corner]));
        var join = new long[staircase.Dimension];
        List<(int, int)> pairs = [];
        foreach (int low in raised)
        {
            partners.VisitBelow(minimum => MayTouch(corners[low], minimum), partner => Try(low, raised[partner]));
        }

        return pairs;

        void Try(int low, int high)
        {
            bool isInOrder = corners[low][^1] == corners[high][^1] ? low < high : corners[low][^1] < corners[high][^1];
            if (isInOrder && MayTouch(corners[low], corners[high]))
            {
                pairs.Add((low, high));
            }
        }

        bool MayTouch(long[] low, long[] high)
        {
            cancellation.ThrowIfCancellationRequested();
            return MeetsConditions(staircase.Index, low, high, join);
        }
    }

    private static bool MeetsConditions(CornerIndex index, long[] low, long[] high, long[] join)
    {
        for (int axis = 0; axis < join.Length - 1; axis++)
        {
            join[axis] = Math.Max(low[axis], high[axis]);
        }

        join[^1] = low[^1] - 1;
        if (index.AnyDivides(join))
        {
            return false;
        }

        bool meets = high[^1] <= low[^1];
        join[^1] = high[^1] - 1;
        for (int axis = 0; !meets && axis < join.Length - 1; axis++)
        {
            if (high[axis] < low[axis])
            {
                join[axis]--;
                meets = !index.AnyDivides(join);
                join[axis]++;
            }
        }

        return meets;
    }
}
