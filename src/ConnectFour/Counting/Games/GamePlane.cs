using System.Numerics;
using ConnectFour.Values;

namespace ConnectFour.Counting;

/// <summary>
/// The spots of the plane of a staircase's first two axes, in the order in which they are settled. A spot stands for all
/// the points up to the next coordinates that some corner has: the fibres over them are equal, and so is all else.
/// </summary>
/// <remarks>
/// The origin is first. After it, the order goes from one axis to the other, so that the settled spots that border on
/// the rest lie on a chain. A partition is then known, as far as it still matters, by how much of that chain it holds.
/// </remarks>
internal sealed class GamePlane
{
    private const int MostSpots = 1 << 12;

    private readonly (long X, long Y)[] spots;

    private GamePlane(IEnumerable<(long X, long Y)> spots) => this.spots = [.. spots.OrderBy(spot => spot != (0, 0))];

    public int Count => spots.Length;

    public (long X, long Y) this[int step] => spots[step];

    /// <summary>
    /// The orders that are worth a try, in a group for each direction. A staircase that is its own mirror image needs only
    /// one direction, and one with too many spots gets none.
    /// </summary>
    public static List<GamePlane[]> Orders(Staircase staircase)
    {
        long[] rows = ValuesOn(0);
        long[] columns = ValuesOn(1);
        var zeros = new long[staircase.Dimension - 2];
        var inside = rows.SelectMany(x => columns.TakeWhile(y => staircase.Contains([x, y, .. zeros])).Select(y => (X: x, Y: y)));
        (long X, long Y)[] spots = [.. inside.Take(MostSpots + 1)];
        if (spots.Length > MostSpots)
        {
            return [];
        }

        var mirrored = staircase.Vectors.Select(long[] (corner) => [corner[1], corner[0], .. corner[2..]]);
        bool isSymmetric = staircase.Equals(new Staircase(staircase.Dimension, [.. mirrored.Order(Monomials.Order)]));
        var towardsX = Across(spots, spot => spot.X, spot => spot.Y);
        return isSymmetric ? [towardsX] : [towardsX, Across(spots, spot => spot.Y, spot => spot.X)];

        long[] ValuesOn(int axis) => [.. staircase.Vectors.Select(corner => corner[axis]).Distinct().Order()];
    }

    /// <summary>The steps whose spots a partition holds with this step's, as a mask.</summary>
    public BigInteger Before(int step) => Masks.Of(Count, other => Divides(spots[other], spots[step]));

    /// <summary>The steps whose spots a partition lacks with this step's.</summary>
    public BigInteger Behind(int step) => Masks.Of(Count, other => Divides(spots[step], spots[other]));

    public BigInteger Later(int step) => Masks.Of(Count, other => other > step);

    /// <summary>Row by row, column by column, and by diagonals.</summary>
    private static GamePlane[] Across((long, long)[] spots, Func<(long X, long Y), long> rising, Func<(long X, long Y), long> falling) =>
    [
        new(spots.OrderBy(rising).ThenByDescending(falling)),
        new(spots.OrderByDescending(falling).ThenBy(rising)),
        new(spots.OrderBy(spot => rising(spot) - falling(spot)).ThenBy(rising)),
    ];

    private static bool Divides((long X, long Y) near, (long X, long Y) far) => near.X <= far.X && near.Y <= far.Y;
}
