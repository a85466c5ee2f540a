using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The subgames of one dimension while one spot of the <see cref="GamePlane"/> is settled: how each can go on. Subgames
/// are numbered anew at each spot, and two have the same number if nothing that is still to come can tell them apart.
/// </summary>
internal abstract class Tier(MemoryMeter meter, int cells)
{
    /// <summary>The number of a subgame that has nothing over any later spot.</summary>
    public const int Gone = -1;

    private readonly Dictionary<int, Move[]> known = [];

    /// <summary>The shapes that the moves name, as masks of a <see cref="Fibre"/>.</summary>
    public Numbering<BigInteger> Shapes { get; } = new(meter, Prospect.Bytes(cells));

    /// <summary>Holds what lasts for this spot and the next.</summary>
    protected MemoryMeter Meter => meter;

    /// <summary>The tier at the next spot, of the subgames that the moves so far have led to.</summary>
    public abstract Tier Next(MemoryMeter nextMeter);

    public Move[] MovesOf(int subgame)
    {
        if (!known.TryGetValue(subgame, out var moves))
        {
            moves = FindMoves(subgame);
            meter.Charge(80 + (48L * moves.Length));
            known.Add(subgame, moves);
        }

        return moves;
    }

    protected abstract Move[] FindMoves(int subgame);

    /// <summary>In so many different ways, a subgame takes this shape over the spot and becomes the next.</summary>
    public readonly record struct Move(int Shape, int Next, BigInteger Ways);
}
