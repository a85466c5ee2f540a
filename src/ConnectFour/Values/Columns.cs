using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>
/// The base points of positive height, each with the corner that gives its height. Compressed, a coordinate takes only
/// the values that some corner has: heights change nowhere else, so large exponents cost nothing.
/// </summary>
internal sealed class Columns
{
    /// <summary>Where there is another way, more coordinates than this are not worth their memory.</summary>
    public const int MostCoordinates = 40_000_000;

    private readonly KeyTable<long> points = new();
    private readonly List<int> corners = [];
    private readonly KeyTable<long> cornerBases = new();
    private readonly Staircase staircase;

    /// <summary>If compressed, the values on each axis, in rising order.</summary>
    private readonly long[][]? values;

    private Columns(Staircase staircase, bool compressed)
    {
        this.staircase = staircase;
        values = compressed ? [.. Enumerable.Range(0, staircase.Dimension - 1).Select(ValuesOn)] : null;
        foreach (long[] corner in staircase.Vectors)
        {
            cornerBases.Add(corner.AsSpan(..^1));
        }
    }

    public int Count => corners.Count;

    /// <summary>Null if there are more than <paramref name="most"/> points.</summary>
    public static Columns? Of(Staircase staircase, int most, bool compressed, CancellationToken cancellation = default)
    {
        int axes = staircase.Dimension - 1;
        var columns = new Columns(staircase, compressed);

        // An odometer: after a point of height 0, its last moved axis returns to 0 and the one before it moves.
        var point = new long[axes];
        for (int axis = -1; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            int corner = columns.CornerOver(point);
            if (corner >= 0 && staircase.Vectors[corner][^1] > 0)
            {
                if (columns.Count == most)
                {
                    return null;
                }

                columns.points.Add(point);
                columns.corners.Add(corner);
                axis = axes - 1;
            }
            else if (axis >= 0)
            {
                point[axis] = 0;
                axis--;
            }

            if (axis < 0)
            {
                return columns;
            }

            point[axis] = columns.Neighbour(axis, point[axis], 1);
        }
    }

    public ReadOnlySpan<long> Point(int column) => points[column];

    public int CornerOf(int column) => corners[column];

    public long Height(int column) => staircase.Vectors[corners[column]][^1];

    /// <summary>
    /// The number of base points that a point stands for. With projections, each counts once more for every 0 that it
    /// starts with, since the projection that drops the first axes is the cells that are 0 on them.
    /// </summary>
    public BigInteger Area(int column, bool withProjections)
    {
        BigInteger area = 1;
        var point = Point(column);
        bool isProjected = withProjections;
        for (int axis = 0; axis < point.Length; axis++)
        {
            area *= Neighbour(axis, point[axis], 1) - point[axis];
            isProjected &= point[axis] == 0;
            if (isProjected)
            {
                area++;
            }
        }

        return area;
    }

    /// <summary>From each point to its neighbours towards the origin.</summary>
    public IEnumerable<(int Source, int Target)> Edges(CancellationToken cancellation = default)
    {
        for (int column = 0; column < Count; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            long[] point = [.. points[column]];
            for (int axis = 0; axis < point.Length; axis++)
            {
                long coordinate = point[axis];
                if (coordinate > 0)
                {
                    point[axis] = Neighbour(axis, coordinate, -1);
                    yield return (column, points.Find(point));
                    point[axis] = coordinate;
                }
            }
        }
    }

    /// <summary>
    /// The corner that stands on the point, or else the lowest of those of its neighbours towards the origin, which are
    /// known by now; -1 if one of these has height 0.
    /// </summary>
    private int CornerOver(long[] point)
    {
        int lowest = cornerBases.Find(point);
        if (lowest >= 0)
        {
            return lowest;
        }

        for (int axis = 0; axis < point.Length; axis++)
        {
            long coordinate = point[axis];
            if (coordinate == 0)
            {
                continue;
            }

            point[axis] = Neighbour(axis, coordinate, -1);
            int column = points.Find(point);
            point[axis] = coordinate;
            if (column < 0)
            {
                return -1;
            }

            if (lowest < 0 || Height(column) < staircase.Vectors[lowest][^1])
            {
                lowest = corners[column];
            }
        }

        return lowest;
    }

    private long[] ValuesOn(int axis)
    {
        HashSet<long> seen = [];
        foreach (long[] corner in staircase.Vectors)
        {
            seen.Add(corner[axis]);
        }

        long[] rising = [.. seen];
        Array.Sort(rising);
        return rising;
    }

    private long Neighbour(int axis, long coordinate, int direction) =>
        values is null ? coordinate + direction : values[axis][Array.BinarySearch(values[axis], coordinate) + direction];
}
