using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>
/// The cells of a staircase over the origin of the <see cref="GamePlane"/>, on so many of the following axes and 0 on the
/// others. What a subgame has over any spot, its shape, is a staircase within these cells, and is kept as a mask of them.
/// </summary>
internal sealed class Fibre
{
    /// <summary>The most cells on one axis, which is the largest class of equal subgames.</summary>
    public const int MostLength = byte.MaxValue;

    private const int MostCells = 1 << 12;

    private readonly Staircase staircase;
    private readonly List<long[]> cells;

    /// <summary>Where the column over each cell of the fibre with one axis less starts, and then the number of cells.</summary>
    private readonly List<int> starts;

    private Fibre(Staircase staircase, List<long[]> cells, List<int> starts)
    {
        this.staircase = staircase;
        this.cells = cells;
        this.starts = starts;
    }

    public int Count => cells.Count;

    /// <summary>The number of cells on its last axis.</summary>
    public int Length => starts[1];

    /// <summary>The fibres on 0, 1, ... axes, up to all but the staircase's last. Null if they are too large.</summary>
    public static List<Fibre>? Tiers(Staircase staircase)
    {
        List<Fibre> tiers = [new(staircase, [new long[staircase.Dimension]], [0, 1])];
        for (int axis = 2; axis < staircase.Dimension - 1; axis++)
        {
            List<long[]> cells = [];
            List<int> starts = [0];
            foreach (long[] foot in tiers[^1].cells)
            {
                for (long[] cell = [.. foot]; staircase.Contains(cell); cell[axis]++)
                {
                    if (cell[axis] == MostLength || cells.Count == MostCells)
                    {
                        return null;
                    }

                    cells.Add([.. cell]);
                }

                starts.Add(cells.Count);
            }

            tiers.Add(new(staircase, cells, starts));
        }

        return tiers;
    }

    /// <summary>A cell as a point of the whole space, moved to a spot.</summary>
    public long[] PointOf(int cell, (long X, long Y) spot) => [spot.X, spot.Y, .. cells[cell].AsSpan(2)];

    /// <summary>The cells that the staircase has over a spot.</summary>
    public BigInteger RoomOver((long X, long Y) spot) => Masks.Of(Count, cell => staircase.Contains(PointOf(cell, spot)));

    /// <summary>The C4 sum of a shape and one of the fibre with an axis less. Null if it leaves the room.</summary>
    public BigInteger? Sum(BigInteger shape, BigInteger part, BigInteger room)
    {
        foreach (int foot in Masks.Members(part))
        {
            int cell = starts[foot];
            while (cell < starts[foot + 1] && Masks.Has(shape, cell))
            {
                cell++;
            }

            if (cell == starts[foot + 1] || !Masks.Has(room, cell))
            {
                return null;
            }

            shape |= BigInteger.One << cell;
        }

        return shape;
    }
}
