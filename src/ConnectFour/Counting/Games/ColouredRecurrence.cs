using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Counts games by the <see cref="PartRecurrence"/>, in which a part comes in as many colours as it has games. It meets
/// every component, so it suits few plateaus, and it takes any exponents.
/// </summary>
internal sealed class ColouredRecurrence
{
    private const int BytesOfColours = 48;

    private readonly Plateaus plateaus;
    private readonly StaircaseGames games;
    private readonly MemoryMeter meter;
    private readonly Func<RunOptions> runForPart;
    private readonly KeyTable<ulong> masks;
    private readonly List<BigInteger> colours = [];
    private readonly PartRecurrence recurrence;
    private long step = 1 << 10;
    private long budget;
    private long workOnParts;

    /// <param name="plateaus">Those of the staircase.</param>
    /// <param name="games">Counts the games of the parts.</param>
    /// <param name="meter">For its own tables.</param>
    /// <param name="runForPart">What the count of a part may use now.</param>
    public ColouredRecurrence(Plateaus plateaus, StaircaseGames games, MemoryMeter meter, Func<RunOptions> runForPart)
    {
        this.plateaus = plateaus;
        this.games = games;
        this.meter = meter;
        this.runForPart = runForPart;
        masks = new(meter);
        var problem = new CountingProblem(plateaus.Graph.Reduced()) { Colours = ColoursOf };
        recurrence = new PartRecurrence(problem, new TwinClasses(problem), meter);
    }

    public long States => recurrence.States;

    public long Work => budget + workOnParts;

    /// <summary>Goes on until its total work passes the mark. Returns the count if it has finished.</summary>
    public BigInteger? AdvanceTo(long mark, CancellationToken cancellation)
    {
        while (Work < mark)
        {
            // The recurrence starts a state over when its budget ends, so the steps must grow.
            budget += step;
            step += step / 4;
            if (recurrence.TryFinish(budget, cancellation))
            {
                return recurrence.Counts[0];
            }
        }

        return null;
    }

    private BigInteger ColoursOf(ulong[] mask)
    {
        int number = masks.Intern(mask, out bool added);
        if (added)
        {
            long before = games.Work;
            colours.Add(games.OfPart(plateaus.PartOf(mask), runForPart()));
            workOnParts += games.Work - before;
            meter.Charge(BytesOfColours + colours[number].GetByteCount());
        }

        return colours[number];
    }
}
