using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>Heights over base points, gathered one by one, on their way to becoming a staircase. Others are 0.</summary>
internal sealed class HeightTable(int dimension)
{
    private readonly KeyTable<long> points = new();
    private readonly List<long> heights = [];

    public long this[ReadOnlySpan<long> basePoint] => points.Find(basePoint) is >= 0 and int at ? heights[at] : 0;

    public void Add(ReadOnlySpan<long> basePoint, long height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        if (height > 0)
        {
            int at = points.Intern(basePoint, out bool added);
            if (added)
            {
                heights.Add(0);
            }

            heights[at] += height;
        }
    }

    /// <summary>A base point that is higher than its neighbour towards the origin, if there is one.</summary>
    public (long[] Point, long[] Neighbour)? FindRise()
    {
        for (int at = 0; at < heights.Count; at++)
        {
            long[] point = [.. points[at]];
            for (int axis = 0; axis < point.Length; axis++)
            {
                point[axis]--;
                if (point[axis] >= 0 && this[point] < heights[at])
                {
                    return ([.. points[at]], point);
                }

                point[axis]++;
            }
        }

        return null;
    }

    /// <summary>A corner stands over each point that is lower than all its neighbours towards the origin.</summary>
    public Staircase ToStaircase()
    {
        if (FindRise() is var (higher, lower))
        {
            throw new ArgumentException(
                $"Not a staircase: the height over {CellSets.NameOf(higher)} exceeds that over {CellSets.NameOf(lower)}.");
        }

        var point = new long[dimension - 1];
        List<long[]> corners = [[.. point, this[point]]];
        for (int at = 0; at < heights.Count; at++)
        {
            points[at].CopyTo(point);

            // Stepping along the last used axis or a later one meets each point once.
            for (int axis = Math.Max(0, point.AsSpan().LastIndexOfAnyExcept(0)); axis < point.Length; axis++)
            {
                point[axis]++;
                if (IsLowerThanNeighbours(point))
                {
                    corners.Add([.. point, this[point]]);
                }

                point[axis]--;
            }
        }

        corners.Sort(Monomials.Compare);
        return new Staircase(dimension, [.. corners]);
    }

    private bool IsLowerThanNeighbours(long[] point)
    {
        long height = this[point];
        bool lower = true;
        for (int axis = 0; lower && axis < point.Length; axis++)
        {
            point[axis]--;
            lower = point[axis] < 0 || this[point] > height;
            point[axis]++;
        }

        return lower;
    }
}
