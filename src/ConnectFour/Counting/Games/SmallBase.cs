using System.Numerics;
using ConnectFour.Values;

namespace ConnectFour.Counting;

/// <summary>
/// The base points of one small staircase at a time, in lexicographic order. Unlike <see cref="Columns"/> it allocates
/// nothing for a staircase, since all threads of a census stop for each collection of garbage.
/// </summary>
internal sealed class SmallBase(int axes)
{
    public const int MostPoints = 64;

    private readonly long[] coordinates = new long[MostPoints * axes];
    private readonly long[] degrees = new long[MostPoints];
    private readonly long[] probe = new long[axes];

    public int Count { get; private set; }

    public long[] Heights { get; } = new long[MostPoints];

    /// <summary>For each point, the mask of its neighbours towards the origin.</summary>
    public ulong[] Nearer { get; } = new ulong[MostPoints];

    /// <summary>Likewise away from it.</summary>
    public ulong[] Farther { get; } = new ulong[MostPoints];

    public Span<long> Point(int point) => coordinates.AsSpan(point * axes, axes);

    /// <summary>Returns false if the staircase has too many base points.</summary>
    public bool TryLoad(Staircase staircase)
    {
        Count = 0;
        Array.Clear(probe);

        // An odometer: after a point of height 0, its last moved axis returns to 0 and the one before it moves.
        int axis = -1;
        while (true)
        {
            long height = HeightOver(probe, staircase.Vectors);
            if (height > 0)
            {
                if (Count == MostPoints)
                {
                    return false;
                }

                AddProbe(height);
                axis = axes - 1;
            }
            else if (axis >= 0)
            {
                probe[axis] = 0;
                axis--;
            }

            if (axis < 0)
            {
                return true;
            }

            probe[axis]++;
        }
    }

    /// <summary>Loads the staircase whose cells are some of the base points of another.</summary>
    public void LoadPart(SmallBase whole, ulong mask)
    {
        Count = 0;
        for (; mask != 0; mask &= mask - 1)
        {
            // The cells of a column come in a row, from the ground up.
            var cell = whole.Point(BitOperations.TrailingZeroCount(mask));
            if (cell[^1] > 0)
            {
                Heights[Count - 1]++;
            }
            else
            {
                cell[..^1].CopyTo(probe);
                AddProbe(height: 1);
            }
        }
    }

    /// <summary>The last corner stands over the origin, so some corner lies below every point.</summary>
    private static long HeightOver(ReadOnlySpan<long> point, long[][] corners)
    {
        long height = long.MaxValue;
        foreach (long[] corner in corners)
        {
            if (corner[^1] < height && Monomials.Divides(corner.AsSpan(..^1), point))
            {
                height = corner[^1];
            }
        }

        return height;
    }

    private void AddProbe(long height)
    {
        int added = Count;
        Count++;
        probe.CopyTo(Point(added));
        degrees[added] = probe.Sum();
        Heights[added] = height;
        Nearer[added] = 0;
        Farther[added] = 0;
        for (int earlier = 0; earlier < added; earlier++)
        {
            if (degrees[earlier] + 1 == degrees[added] && Monomials.Divides(Point(earlier), probe))
            {
                Nearer[added] |= 1UL << earlier;
                Farther[earlier] |= 1UL << added;
            }
        }
    }
}
