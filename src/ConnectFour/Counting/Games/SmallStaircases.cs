using System.Numerics;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Counting;

/// <summary>
/// Counts the decompositions and games of the staircases of a census. Most have so few decompositions that going through
/// them costs less than setting up any other method, and their parts recur, so one table holds the games of them all.
/// Not thread-safe.
/// </summary>
/// <remarks>
/// A part is a mask of the base points, numbered lexicographically. Parts are taken in falling order of their masks, so
/// each holds the last point that has any height left.
/// </remarks>
internal sealed class SmallStaircases(long tableBytes)
{
    private const int MostPoints = 64;
    private const int MostHeight = 64;
    private const int MostSteps = 20_000;

    private readonly CountCache known = new(tableBytes);

    /// <summary>Numbers the base points of all staircases, so that a part has the same key in each.</summary>
    private readonly KeyTable<long> points = new();
    private readonly long[] numbers = new long[MostPoints];
    private readonly long[] heights = new long[MostPoints];

    /// <summary>For each point, its neighbours towards the origin and away from it.</summary>
    private readonly ulong[] nearer = new ulong[MostPoints];
    private readonly ulong[] farther = new ulong[MostPoints];
    private readonly List<(ulong Mask, int Copies)> parts = [];
    private Func<Staircase, BigInteger>? gamesOfPart;
    private int axes;
    private int steps;
    private long decompositions;
    private Natural games;

    /// <summary>Null if the staircase is not that small.</summary>
    public (long Decompositions, BigInteger Games)? TryCount(
        Staircase staircase, Func<Staircase, BigInteger> gamesOfPart, CancellationToken cancellation)
    {
        if (staircase.Height > MostHeight || Columns.Of(staircase, MostPoints, compressed: false, cancellation) is not { } columns)
        {
            return null;
        }

        Load(columns);
        this.gamesOfPart = gamesOfPart;
        axes = staircase.Dimension - 1;
        (steps, decompositions, games) = (0, 0, default);
        parts.Clear();
        TakeParts(columns.Count - 1);
        return steps <= MostSteps ? (decompositions, games.Value) : null;
    }

    private void Load(Columns columns)
    {
        for (int point = 0; point < columns.Count; point++)
        {
            numbers[point] = points.Intern(columns.Point(point), out _);
            heights[point] = columns.Height(point);
            (nearer[point], farther[point]) = (0, 0);
        }

        foreach (var (far, near) in columns.Edges())
        {
            nearer[far] |= 1UL << near;
            farther[near] |= 1UL << far;
        }
    }

    /// <summary>Goes through the decompositions of what is left, which has no height beyond this point.</summary>
    private void TakeParts(int last)
    {
        while (last >= 0 && heights[last] == 0)
        {
            last--;
        }

        if (last < 0)
        {
            AddDecomposition();
            return;
        }

        Recursion.EnsureRoom("the staircase has too many cells");
        Choose(last, last - 1, 1UL << last, nearer[last]);
    }

    /// <summary>Completes a part in every way, from this point down to the origin. It must hold the points that are owed.</summary>
    private void Choose(int last, int point, ulong mask, ulong owed)
    {
        ulong bound = parts.Count == 0 ? ulong.MaxValue : parts[^1].Mask;
        for (; point >= 0; point--)
        {
            steps++;
            bool isOwed = ((owed >> point) & 1) != 0;
            bool canHold = CanHold(point, mask);
            if ((isOwed && !canHold) || mask > bound || steps > MostSteps)
            {
                return;
            }

            if (canHold && !isOwed)
            {
                Choose(last, point - 1, mask, owed);
            }

            if (canHold)
            {
                mask |= 1UL << point;
                owed |= nearer[point];
            }
        }

        if (mask <= bound)
        {
            Take(mask, last);
        }
    }

    /// <summary>Whether what is left stays a staircase: no neighbour further out, that the part lacks, is as high.</summary>
    private bool CanHold(int point, ulong mask)
    {
        for (ulong rest = farther[point] & ~mask; rest != 0; rest &= rest - 1)
        {
            if (heights[BitOperations.TrailingZeroCount(rest)] == heights[point])
            {
                return false;
            }
        }

        return heights[point] > 0;
    }

    private void Take(ulong mask, int last)
    {
        bool isRepeat = parts.Count > 0 && parts[^1].Mask == mask;
        parts.Add((mask, isRepeat ? parts[^1].Copies + 1 : 1));
        Raise(mask, -1);
        TakeParts(last);
        Raise(mask, 1);
        parts.RemoveAt(parts.Count - 1);
    }

    private void Raise(ulong mask, int by)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            heights[BitOperations.TrailingZeroCount(mask)] += by;
        }
    }

    /// <summary>The k-th copy of a part with g games turns C(g + k - 2, k - 1) into C(g + k - 1, k).</summary>
    private void AddDecomposition()
    {
        var product = Natural.One;
        foreach (var (mask, copies) in parts)
        {
            // A staircase of up to three cells lies in a plane, where it has one game.
            if (axes > 2 && BitOperations.PopCount(mask) > 3)
            {
                product = (product * (GamesOf(mask) + (copies - 1))).DividedBy(copies);
            }
        }

        decompositions++;
        games += product;
    }

    private BigInteger GamesOf(ulong mask)
    {
        Span<long> key = stackalloc long[BitOperations.PopCount(mask)];
        for (int at = 0; at < key.Length; at++)
        {
            key[at] = numbers[BitOperations.TrailingZeroCount(mask)];
            mask &= mask - 1;
        }

        if (known.Find(key) is not { } count)
        {
            count = gamesOfPart!(Staircase.FromCells(axes, key.ToArray().Select(number => points[(int)number].ToArray())));
            known.Add(key, count);
        }

        return count;
    }
}
