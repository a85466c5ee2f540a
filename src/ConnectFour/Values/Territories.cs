using System.Numerics;

namespace ConnectFour.Values;

/// <summary>The base of a staircase in N^3, shared out among its n corners in time n log n.</summary>
/// <remarks>
/// Take the corners by rising height. The territory of each is the quadrant at its base point, less the earlier
/// quadrants, and the staircase has the corner's height all over it. In every row, what is covered so far begins in the
/// territory of one corner, so the rows fall into runs, each with its corner: the front. A new corner takes over the rows
/// from its own upwards, as long as their cover begins further out than it stands. Each run that it meets gives a
/// rectangle of its territory, a strip, which borders on that run's corner. All those runs but the first leave the
/// front, so there are fewer than 2n strips.
/// </remarks>
internal sealed class Territories
{
    private const int HeightAxis = 2;

    private readonly long[][] corners;
    private readonly int[] rising;
    private readonly int[][] ranks = new int[2][];
    private readonly int[] rankCounts = new int[2];

    public Territories(Staircase staircase)
    {
        corners = staircase.Vectors;
        rising = Monomials.RisingOn(corners, HeightAxis, out _);
        for (int axis = 0; axis < HeightAxis; axis++)
        {
            ranks[axis] = PrefixMinima.RanksOn(corners, axis, out rankCounts[axis]);
        }
    }

    /// <summary>Hears of so many rows of a corner's territory, which end where that of a corner no higher begins.</summary>
    private delegate void StripSink(int corner, int beyond, long rows);

    /// <summary>The number of cells.</summary>
    public BigInteger Size()
    {
        BigInteger size = 0;
        Sweep(along: 0, AddStrip, CancellationToken.None);
        return size;

        void AddStrip(int corner, int beyond, long rows) =>
            size += (BigInteger)rows * (corners[beyond][0] - corners[corner][0]) * corners[corner][HeightAxis];
    }

    /// <summary>Pairs of corners whose territories touch, the lower first.</summary>
    public List<(int Source, int Target)> Touching(CancellationToken cancellation)
    {
        List<(int, int)> pairs = new(2 * corners.Length);
        for (int along = 0; along < HeightAxis; along++)
        {
            Sweep(along, (corner, beyond, _) => pairs.Add((beyond, corner)), cancellation);
        }

        return pairs;
    }

    /// <summary>Finds the strips of positive height whose rows run along an axis.</summary>
    private void Sweep(int along, StripSink sink, CancellationToken cancellation)
    {
        int across = 1 - along;
        int[] next = FirstFront(across);

        // A row's cover begins with the corner that stands furthest in, and of several such with the earliest.
        var covers = new PrefixMinima(rankCounts[across]);
        for (int turn = 0; turn < rising.Length; turn++)
        {
            cancellation.ThrowIfCancellationRequested();
            int corner = rising[turn];
            long[] point = corners[corner];
            if (point[HeightAxis] > 0)
            {
                int first = rising[(int)covers.LeastUpTo(ranks[across][corner])];
                int run = first;
                for (long row = point[across]; corners[run][along] > point[along]; run = next[run])
                {
                    long endRow = corners[next[run]][across];
                    if (endRow > row)
                    {
                        sink(corner, run, endRow - row);
                    }

                    row = endRow;
                }

                // If the two start in the same row, the first stays in the front as a run of no rows.
                next[first] = corner;
                next[corner] = run;
            }

            covers.Add(ranks[across][corner], ((long)ranks[along][corner] << 32) | (uint)turn);
        }
    }

    /// <summary>Links each corner of height 0 to the one whose run follows. The last is a pure power, which ends every search.</summary>
    private int[] FirstFront(int across)
    {
        var next = new int[corners.Length];
        int previous = -1;
        for (int at = 0; at < corners.Length; at++)
        {
            // In the order of the corners, their first coordinates fall and so their second ones rise.
            int corner = across == 1 ? at : corners.Length - 1 - at;
            if (corners[corner][HeightAxis] > 0)
            {
                continue;
            }

            if (previous >= 0)
            {
                next[previous] = corner;
            }

            previous = corner;
        }

        return next;
    }
}
