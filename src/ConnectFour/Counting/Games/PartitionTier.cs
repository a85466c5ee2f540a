using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The lowest <see cref="Tier"/>: partitions in the plane, each of which holds the spot or does not.</summary>
internal sealed class PartitionTier : Tier
{
    private readonly GamePlane plane;
    private readonly int step;
    private readonly Numbering<Prospect> before;
    private readonly Numbering<Prospect> after;

    /// <summary>At the origin, where partition 0 has chosen nothing yet.</summary>
    public PartitionTier(GamePlane plane, MemoryMeter meter)
        : this(plane, 0, new(meter, 0), meter) => before.Of(default);

    private PartitionTier(GamePlane plane, int step, Numbering<Prospect> before, MemoryMeter meter)
        : base(meter, 1)
    {
        this.plane = plane;
        this.step = step;
        this.before = before;
        after = new(meter, Prospect.Bytes(plane.Count));
    }

    public override Tier Next(MemoryMeter nextMeter) => new PartitionTier(plane, step + 1, after, nextMeter);

    protected override Move[] FindMoves(int subgame)
    {
        var later = plane.Later(step);
        Prospect[] choices = [before[subgame].Without(plane.Behind(step)), before[subgame].Holding(plane.Before(step))];
        return
        [
            .. from choice in choices.Index()
               where choice.Item.IsPossible
               let rest = choice.Item.Within(later)
               select new Move(Shapes.Of(choice.Index), rest.Barred == later ? Gone : after.Of(rest), 1),
        ];
    }
}
