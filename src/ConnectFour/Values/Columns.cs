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
    private readonly Staircase staircase;

    /// <summary>If compressed, the values on each axis, in rising order.</summary>
    private readonly long[][]? values;

    private Columns(Staircase staircase, bool compressed)
    {
        this.staircase = staircase;
        values = compressed ? [.. Enumerable.Range(0, staircase.Dimension - 1).Select(ValuesOn)] : null;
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
            int corner = staircase.Index.LowestOver(point);
            if (staircase.Vectors[corner][^1] > 0)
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

    private long[] ValuesOn(int axis) => [.. staircase.Vectors.Select(corner => corner[axis]).Distinct().Order()];

    private long Neighbour(int axis, long coordinate, int direction) =>
        values is null ? coordinate + direction : values[axis][Array.BinarySearch(values[axis], coordinate) + direction];
}
