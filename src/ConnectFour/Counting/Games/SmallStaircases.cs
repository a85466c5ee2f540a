using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Counts the decompositions and games of the staircases of one dimension in a census. Most have so few decompositions that
/// going through them costs less than setting up any other method, and their parts recur, so one table holds the games of
/// them all. Not thread-safe.
/// </summary>
/// <remarks>
/// A part is a mask of the base points, numbered lexicographically. Parts are taken in falling order of their masks, so
/// each holds the last point that has any height left.
/// </remarks>
internal sealed class SmallStaircases(int axes, long tableBytes)
{
    private const int MostHeight = 64;
    private const int MostSteps = 20_000;
    private const int LeastTableBytes = 16 << 10;

    private readonly CountCache known = new(tableBytes);

    /// <summary>Numbers the base points of all staircases, so that a part has the same key in each.</summary>
    private readonly KeyTable<long> points = new();
    private readonly long[] numbers = new long[SmallBase.MostPoints];

    /// <summary>Its heights are those that the parts so far leave.</summary>
    private readonly SmallBase footprint = new(axes);
    private readonly List<(ulong Mask, int Copies)> parts = [];
    private Func<Staircase, BigInteger>? gamesOfPart;

    /// <summary>Counts the games of the parts, which are small too as a rule.</summary>
    private SmallStaircases? lower;
    private int steps;
    private long decompositions;
    private Natural games;

    public int Axes => axes;

    /// <summary>Null if the staircase is not that small.</summary>
    public (long Decompositions, BigInteger Games)? TryCount(Staircase staircase, Func<Staircase, BigInteger> gamesOfPart)
    {
        bool isLoaded = staircase.Height <= MostHeight && footprint.TryLoad(staircase);
        return isLoaded ? TryCountLoaded(gamesOfPart) : null;
    }

    private (long Decompositions, BigInteger Games)? TryCountLoaded(Func<Staircase, BigInteger> gamesOfPart)
    {
        for (int point = 0; point < footprint.Count; point++)
        {
            numbers[point] = points.Intern(footprint.Point(point), out _);
        }

        this.gamesOfPart = gamesOfPart;
        (steps, decompositions, games) = (0, 0, default);
        parts.Clear();
        TakeParts(footprint.Count - 1);
        return steps <= MostSteps ? (decompositions, games.Value) : null;
    }

    /// <summary>Goes through the decompositions of what is left, which has no height beyond this point.</summary>
    private void TakeParts(int last)
    {
        while (last >= 0 && footprint.Heights[last] == 0)
        {
            last--;
        }

        if (last < 0)
        {
            AddDecomposition();
            return;
        }

        Recursion.EnsureRoom("the staircase has too many cells");
        Choose(last, last - 1, 1UL << last, footprint.Nearer[last]);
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
                owed |= footprint.Nearer[point];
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
        for (ulong rest = footprint.Farther[point] & ~mask; rest != 0; rest &= rest - 1)
        {
            if (footprint.Heights[BitOperations.TrailingZeroCount(rest)] == footprint.Heights[point])
            {
                return false;
            }
        }

        return footprint.Heights[point] > 0;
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
            footprint.Heights[BitOperations.TrailingZeroCount(mask)] += by;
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
        ulong rest = mask;
        for (int at = 0; at < key.Length; at++)
        {
            key[at] = numbers[BitOperations.TrailingZeroCount(rest)];
            rest &= rest - 1;
        }

        if (known.Find(key) is not { } count)
        {
            lower ??= new SmallStaircases(axes - 1, Math.Max(tableBytes / 2, LeastTableBytes));
            lower.footprint.LoadPart(footprint, mask);
            count = lower.TryCountLoaded(gamesOfPart!)?.Games ?? gamesOfPart!(PartWith(key));
            known.Add(key, count);
        }

        return count;
    }

    private Staircase PartWith(ReadOnlySpan<long> pointNumbers) =>
        Staircase.FromCells(axes, pointNumbers.ToArray().Select(number => points[(int)number].ToArray()));
}
