using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>One method in the <see cref="Race"/>.</summary>
/// <param name="create">Makes the counter, when its first turn comes.</param>
/// <param name="handicap">By how much its budget is divided.</param>
/// <param name="workToStart">The budget that its first turn waits for.</param>
internal sealed class Contender(Func<MemoryMeter, ICounter> create, int handicap, long workToStart = 0)
{
    private const int GivingWay = 8;

    private ICounter? counter;
    private MemoryMeter? own;

    public int Handicap { get; set; } = handicap;

    public long WorkToStart => workToStart;

    /// <summary>The budget from which a better order runs, and this one gets only a fraction of its share.</summary>
    public long WorkToGiveWay { get; init; } = long.MaxValue;

    public long States => counter?.States ?? 0;

    public Stage? Stage => counter?.Stage;

    public int HandicapAt(long budget) => budget >= WorkToGiveWay ? GivingWay * Handicap : Handicap;

    /// <summary>The counter, made now if this is its first turn.</summary>
    public ICounter Start(MemoryMeter meter)
    {
        if (counter is null)
        {
            own = meter.Child();
            counter = create(own);
        }

        return counter;
    }

    /// <summary>Forgets all that it has done. Returns the bytes that it held.</summary>
    public long Drop()
    {
        long held = own?.Used ?? 0;
        own?.ReleaseAll();
        counter = null;
        own = null;
        return held;
    }
}
