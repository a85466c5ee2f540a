using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// A <see cref="Tier"/> above the partitions. A subgame is a sorted list of classes of the tier below; the members of a
/// class have been equal at every spot so far, and those of different classes have not. Its shape is their C4 sum.
/// </summary>
internal sealed class MultisetTier : Tier
{
    private const int WorkOfSum = 60;

    private readonly Tier below;
    private readonly Fibre fibre;
    private readonly GamePlane plane;
    private readonly int step;
    private readonly Effort effort;
    private readonly ClassSplits splits;
    private readonly KeyTable<int> before;
    private readonly KeyTable<int> after;
    private readonly Dictionary<(int Shape, int Part), int> sums = [];
    private readonly BigInteger room;

    /// <summary>At the origin, where subgame 0 is one class with as many members as can be. Those that stay empty go.</summary>
    public MultisetTier(Tier below, Fibre fibre, GamePlane plane, Effort effort, MemoryMeter meter)
        : this(below, fibre, plane, 0, new(meter), effort, meter) => before.Add([ClassKey.Of(0, fibre.Length)]);

    private MultisetTier(Tier below, Fibre fibre, GamePlane plane, int step, KeyTable<int> before, Effort effort, MemoryMeter meter)
        : base(meter, fibre.Count)
    {
        this.below = below;
        this.fibre = fibre;
        this.plane = plane;
        this.step = step;
        this.before = before;
        this.effort = effort;
        splits = new(meter, effort);
        after = new(meter);
        room = fibre.RoomOver(plane[step]);
    }

    public override Tier Next(MemoryMeter nextMeter)
    {
        Recursion.EnsureRoom(Game.TooManyDimensions);
        return new MultisetTier(below.Next(nextMeter), fibre, plane, step + 1, after, effort, nextMeter);
    }

    /// <summary>Settles one class at a time. An outcome is a shape, followed by the classes that have been made.</summary>
    protected override Move[] FindMoves(int subgame)
    {
        Recursion.EnsureRoom(Game.TooManyDimensions);
        var outcomes = new Tally(Meter);
        outcomes.Add([Shapes.Of(0)], Natural.One);
        foreach (int key in before[subgame])
        {
            var moves = below.MovesOf(ClassKey.Thing(key));
            var longer = new Tally(Meter);
            for (int outcome = 0; outcome < outcomes.Count; outcome++)
            {
                Deal(moves, ClassKey.Size(key), outcomes.Key(outcome), outcomes.Ways(outcome), longer);
            }

            outcomes.Release();
            outcomes = longer;
        }

        var found = new Move[outcomes.Count];
        for (int outcome = 0; outcome < found.Length; outcome++)
        {
            var key = outcomes.Key(outcome);
            int next = key.Length == 1 ? Gone : ClassKey.Fitting(after.Intern(key[1..], out _));
            found[outcome] = new(key[0], next, outcomes.Ways(outcome).Value);
        }

        outcomes.Release();
        return found;
    }

    /// <summary>Deals what is left of a class to these moves, in every way.</summary>
    private void Deal(ReadOnlySpan<Move> moves, int left, ReadOnlySpan<int> outcome, Natural ways, Tally outcomes)
    {
        if (left == 0)
        {
            outcomes.Add(outcome, ways);
            return;
        }

        Recursion.EnsureRoom(Game.TooManyDimensions);
        for (int at = 0; at < moves.Length; at++)
        {
            var move = moves[at];
            int shape = outcome[0];
            for (int taken = 1; taken <= left && TryAdd(ref shape, move.Shape); taken++)
            {
                if (taken < left && at == moves.Length - 1)
                {
                    continue;
                }

                foreach (var (sizes, count) in splits.Of(taken, move.Ways))
                {
                    effort.Spend(WorkOfSum);
                    Deal(moves[(at + 1)..], left - taken, With(outcome, shape, move.Next, sizes), ways * count, outcomes);
                }
            }
        }
    }

    private static int[] With(ReadOnlySpan<int> outcome, int shape, int next, int[] sizes)
    {
        var longer = new int[outcome.Length + (next == Gone ? 0 : sizes.Length)];
        outcome.CopyTo(longer);
        longer[0] = shape;
        for (int at = outcome.Length; at < longer.Length; at++)
        {
            longer[at] = ClassKey.Of(next, sizes[at - outcome.Length]);
        }

        longer.AsSpan(1).Sort();
        return longer;
    }

    private bool TryAdd(ref int shape, int part)
    {
        effort.Spend(WorkOfSum / 6);
        if (!sums.TryGetValue((shape, part), out int sum))
        {
            Meter.Charge(48);
            sum = fibre.Sum(Shapes[shape], below.Shapes[part], room) is { } mask ? Shapes.Of(mask) : -1;
            sums.Add((shape, part), sum);
        }

        shape = sum;
        return sum >= 0;
    }
}
