using ConnectFour.Values;

namespace ConnectFour.Listing;

/// <summary>Streams the staircases with a given number of cells, in constant memory.</summary>
/// <remarks>
/// The lexicographically last cell of a staircase can be removed, so each staircase is built in just one way by adding
/// cells in rising lexicographic order. A cell can be added when it is a corner. The staircases come in the
/// lexicographic order of those lists of cells; census shards and checkpoints rest on this order.
/// </remarks>
internal static class StaircasesOfSize
{
    /// <summary>Shards deal out the staircases of this many cells fewer, each with all that grow from it.</summary>
    private const int CellsBelowDealing = 4;

    /// <summary>Smaller staircases are too few to deal out evenly.</summary>
    private const int LeastDealtSize = 12;

    public static IEnumerable<Staircase> Of(int dimension, int size, int shard = 0, int shards = 1)
    {
        int dealtSize = Math.Max(Math.Min(size, LeastDealtSize), size - CellsBelowDealing);
        var empty = new Growth(Staircase.Empty(dimension).Vectors, Allowed: 1);
        return Shards.Deal(Grow(empty, dealtSize), shard, shards)
            .SelectMany(start => Grow(start, size - dealtSize))
            .Select(grown => new Staircase(dimension, grown.Corners));
    }

    private static IEnumerable<Growth> Grow(Growth start, int cells)
    {
        var pending = new Stack<(Growth Growth, int Cells)>([(start, cells)]);
        List<long[]> room = [];
        while (pending.TryPop(out var next))
        {
            if (next.Cells == 0)
            {
                yield return next.Growth;
                continue;
            }

            for (int corner = 0; corner < next.Growth.Allowed; corner++)
            {
                pending.Push((WithCell(next.Growth.Corners, corner, room), next.Cells - 1));
            }
        }
    }

    /// <summary>Makes little garbage, since all threads of a census stop for each collection.</summary>
    /// <param name="corners">Those of the staircase.</param>
    /// <param name="added">The corner that becomes a cell.</param>
    /// <param name="grown">Room for the new corners.</param>
    private static Growth WithCell(long[][] corners, int added, List<long[]> grown)
    {
        grown.Clear();
        grown.AddRange(corners);
        grown.RemoveAt(added);
        int allowed = added;
        Span<long> neighbour = [.. corners[added]];
        for (int axis = 0; axis < neighbour.Length; axis++)
        {
            neighbour[axis]++;
            if (!IsInIdeal(neighbour, grown))
            {
                long[] corner = [.. neighbour];
                grown.Insert(~grown.BinarySearch(corner, Monomials.Order), corner);
                allowed++;
            }

            neighbour[axis]--;
        }

        return new Growth([.. grown], allowed);
    }

    private static bool IsInIdeal(ReadOnlySpan<long> point, List<long[]> generators)
    {
        foreach (long[] generator in generators)
        {
            if (Monomials.Divides(generator, point))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A staircase, and how many of its corners, the largest, come after its last cell.</summary>
    private readonly record struct Growth(long[][] Corners, int Allowed);
}
