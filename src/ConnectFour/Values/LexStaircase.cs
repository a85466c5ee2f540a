using System.Runtime.InteropServices;
using ConnectFour.Support;

namespace ConnectFour.Values;

/// <summary>
/// The lex staircase of a point set is the C4 sum, over the values of the last coordinate, of the lex staircases of the
/// points with that value. Unrolled, this drops the points along each axis in turn, the first axis first: points that
/// agree in all other coordinates are renumbered 0, 1, 2, ... The points that remain are the cells.
/// </summary>
internal static class LexStaircase
{
    public static Staircase Of<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        var all = CollectionsMarshal.AsSpan(Encode(dimension, points));
        for (int axis = 0; axis < dimension - 1; axis++)
        {
            DropAlong(axis, all, dimension);
        }

        var heights = new HeightTable(dimension);
        var basePoint = new long[dimension - 1];
        for (int start = 0; start < all.Length; start += dimension)
        {
            for (int axis = 0; axis < basePoint.Length; axis++)
            {
                basePoint[axis] = all[start + axis];
            }

            heights.Add(basePoint, 1);
        }

        return heights.ToStaircase();
    }

    /// <summary>The distinct points in a row, each coordinate replaced by a number.</summary>
    public static List<int> Encode<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate>
    {
        Dictionary<TCoordinate, int> codes = [];
        var distinct = new KeyTable<int>();
        var coded = new int[dimension];
        List<int> coordinates = [];
        foreach (var point in Require.Sequence(points))
        {
            Require.Row(point, nameof(points));
            if (point.Count != dimension)
            {
                throw new ArgumentException($"Expected {dimension} coordinates in every point, but one has {point.Count}.", nameof(points));
            }

            for (int axis = 0; axis < dimension; axis++)
            {
                var coordinate = Require.Item(point[axis], nameof(points));
                codes.TryAdd(coordinate, codes.Count);
                coded[axis] = codes[coordinate];
            }

            if (distinct.Add(coded))
            {
                coordinates.AddRange(coded);
            }
        }

        return coordinates;
    }

    private static void DropAlong(int axis, Span<int> coordinates, int dimension)
    {
        var lines = new KeyTable<int>();
        var filled = new int[coordinates.Length / dimension];
        for (int start = 0; start < coordinates.Length; start += dimension)
        {
            var point = coordinates.Slice(start, dimension);
            point[axis] = 0;
            int line = lines.Intern(point, out _);
            point[axis] = filled[line];
            filled[line]++;
        }
    }
}
