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
    private readonly long[][]? values;

    private Columns(long[][]? values) => this.values = values;

    public int Count => corners.Count;

    /// <summary>Null if there are more than <paramref name="most"/> points.</summary>
    public static Columns? Of(Staircase staircase, int most, bool compressed)
    {
        int axes = staircase.Dimension - 1;
        var columns = new Columns(compressed
            ? [.. Enumerable.Range(0, axes).Select(axis => staircase.Vectors.Select(corner => corner[axis]).Distinct().Order().ToArray())]
            : null);

        // An odometer: after a point of height 0, its last moved axis returns to 0 and the one before it moves.
        var point = new long[axes];
        for (int axis = -1; ;)
        {
            int corner = staircase.Index.LowestOver(point);
            if (staircase.Vectors[corner][^1] > 0)
            {
                if (columns.Count == most)
                {
                    return null;
                }

                columns.points.Intern(point, out _);
                columns.corners.Add(corner);
                axis = axes - 1;
            }
            else if (axis >= 0)
            {
                point[axis--] = 0;
            }

            if (axis < 0)
            {
                return columns;
            }

            point[axis] = columns.Step(axis, point[axis], 1);
        }
    }

    public ReadOnlySpan<long> Point(int column) => points[column];

    public int CornerOf(int column) => corners[column];

    /// <summary>The number of base points that a point stands for.</summary>
    public BigInteger Area(int column)
    {
        BigInteger area = 1;
        var point = Point(column);
        for (int axis = 0; axis < point.Length; axis++)
        {
            area *= Step(axis, point[axis], 1) - point[axis];
        }

        return area;
    }

    /// <summary>From each point to its neighbours towards the origin.</summary>
    public IEnumerable<(int Source, int Target)> Edges()
    {
        for (int column = 0; column < Count; column++)
        {
            long[] point = [.. points[column]];
            for (int axis = 0; axis < point.Length; axis++)
            {
                long coordinate = point[axis];
                if (coordinate > 0)
                {
                    point[axis] = Step(axis, coordinate, -1);
                    yield return (column, points.Find(point));
                    point[axis] = coordinate;
                }
            }
        }
    }

    private long Step(int axis, long coordinate, int direction) =>
        values is null ? coordinate + direction : values[axis][Array.BinarySearch(values[axis], coordinate) + direction];
}
