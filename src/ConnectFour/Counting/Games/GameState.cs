using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>One thread's copy of a state of the <see cref="GameSweep"/>, from which it finds the states that follow.</summary>
/// <remarks>
/// A key is the number of classes, the classes in rising order, and as bytes the wants of the lanes that are in play.
/// The last class is the one that is furthest behind, and it moves.
/// </remarks>
internal sealed class GameState(Junctions junctions, GameStages stages, MemoryMeter meter, Effort effort)
{
    private const int WorkOfExit = 2;
    private const int WorkOfState = 30;
    private const int WorkInBatch = 1 << 14;

    private readonly ClassSplits splits = new(meter, effort);
    private readonly Outbox[] outboxes = [.. Enumerable.Range(0, stages.Shards).Select(shard => new Outbox(stages, shard))];

    /// <summary>For each lane, how many more parts must take it, and how many of those that still can must not.</summary>
    private readonly byte[] wanted = new byte[Padded(junctions.Labels.Length)];
    private readonly byte[] spare = new byte[Padded(junctions.Labels.Length)];
    private readonly int[] classes = new int[Fibre.MostLength];
    private readonly int[] key = new int[1 + Fibre.MostLength + IntsFor(junctions.Labels.Length)];
    private int work;

    /// <summary>The work that it has spent.</summary>
    public long Work { get; private set; }

    /// <summary>The states that it has expanded.</summary>
    public long States { get; private set; }

    /// <summary>So many lanes, filled up to whole vectors.</summary>
    public static int Padded(int lanes) => (lanes + Vector128<byte>.Count - 1) & -Vector128<byte>.Count;

    /// <summary>Adds the state in which so many parts have chosen nothing.</summary>
    public void Start(int parts)
    {
        junctions.Labels.CopyTo(wanted, 0);
        classes[0] = ClassKey.Of(junctions.Start, parts);
        Emit(1, Natural.One);
    }

    /// <summary>Passes on the states that it has made and still holds.</summary>
    public void Deliver() => Array.ForEach(outboxes, outbox => outbox.Deliver());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(ReadOnlySpan<int> state, in Natural ways)
    {
        States++;
        int count = state[0];
        state.Slice(1, count).CopyTo(classes);
        int moving = classes[count - 1];
        var junction = junctions[ClassKey.Thing(moving)];
        junctions.Labels.CopyTo(wanted.AsSpan());
        state[(1 + count)..].CopyTo(WantsInPlay(junction.Layer));
        wanted.AsSpan(junction.Layer.Width).Clear();
        FindSpare(count, junction.IsOpen.Length);
        Spend(WorkOfState);
        Deal(junction.Exits, ClassKey.Size(moving), count - 1, ways);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IntsFor(int lanes) => (lanes + sizeof(int) - 1) / sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(byte[] amounts, int[] lanes, int amount)
    {
        foreach (int lane in lanes)
        {
            amounts[lane] = (byte)(amounts[lane] + amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(byte[] amounts, int[] lanes, int least)
    {
        for (int at = 0; at < lanes.Length && least > 0; at++)
        {
            least = Math.Min(least, amounts[lanes[at]]);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> WantsInPlay(Junctions.Layer layer) =>
        MemoryMarshal.Cast<byte, int>(wanted.AsSpan())[(layer.Untouched / sizeof(int))..IntsFor(layer.Width)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSpare(int count, int width)
    {
        for (int lane = 0; lane < width; lane += Vector128<byte>.Count)
        {
            var sum = -Vector128.Create(wanted, lane);
            foreach (int entry in classes.AsSpan(0, count))
            {
                byte[] isOpen = junctions[ClassKey.Thing(entry)].IsOpen;
                if (lane < isOpen.Length)
                {
                    sum += -Vector128.Create(isOpen, lane) & Vector128.Create((byte)ClassKey.Size(entry));
                }
            }

            sum.CopyTo(spare, lane);
        }
    }

    /// <summary>Deals what is left of the moving class to these exits, in every way that the lanes allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(ReadOnlySpan<Junctions.Exit> exits, int left, int count, in Natural ways)
    {
        if (left == 0)
        {
            Emit(count, ways);
            return;
        }

        Spend(WorkOfExit * exits.Length);
        if (left == 1)
        {
            DealLast(exits, count, ways);
            return;
        }

        Recursion.EnsureRoom("the games have too many parts");
        for (int at = 0; at < exits.Length; at++)
        {
            var exit = exits[at];
            int most = Least(spare, exit.Leaves, Least(wanted, exit.Takes, left));
            for (int taken = at == exits.Length - 1 ? left : 1; taken <= most; taken++)
            {
                Add(wanted, exit.Takes, -taken);
                Add(spare, exit.Leaves, -taken);
                Send(exit, taken, exits[(at + 1)..], left - taken, count, ways);
                Add(wanted, exit.Takes, taken);
                Add(spare, exit.Leaves, taken);
            }
        }
    }

    /// <summary>Most classes have one part, after which nothing is dealt that would ask what is spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealLast(ReadOnlySpan<Junctions.Exit> exits, int count, in Natural ways)
    {
        foreach (var exit in exits)
        {
            if (Least(spare, exit.Leaves, Least(wanted, exit.Takes, 1)) == 1)
            {
                classes[count] = ClassKey.Of(exit.Target, 1);
                Add(wanted, exit.Takes, -1);
                Emit(exit.Target == Junctions.End ? count : count + 1, exit.Ways.IsOne ? ways : ways * exit.WaysOfOne);
                Add(wanted, exit.Takes, 1);
            }
        }
    }

    /// <summary>Sends so many parts through an exit, and deals the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(Junctions.Exit exit, int taken, ReadOnlySpan<Junctions.Exit> others, int left, int count, in Natural ways)
    {
        int made = exit.Target == Junctions.End ? 0 : 1;
        if (taken == 1 || exit.Ways.IsOne)
        {
            classes[count] = ClassKey.Of(exit.Target, taken);
            Deal(others, left, count + made, ways * exit.WaysOfOne);
        }
        else if (made == 0)
        {
            Deal(others, left, count, ways * Binomials.Of(exit.Ways + taken - 1, taken));
        }
        else
        {
            foreach (var (sizes, choices) in splits.Of(taken, exit.Ways))
            {
                for (int at = 0; at < sizes.Length; at++)
                {
                    classes[count + at] = ClassKey.Of(exit.Target, sizes[at]);
                }

                Deal(others, left, count + sizes.Length, ways * choices);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Emit(int count, in Natural ways)
    {
        Spend(WorkOfState);
        key[0] = count;
        var sorted = key.AsSpan(1, count);
        for (int at = 0; at < count; at++)
        {
            // All but the last few are in order already.
            int place = at;
            for (; place > 0 && sorted[place - 1] > classes[at]; place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = classes[at];
        }

        var layer = junctions[count == 0 ? Junctions.End : ClassKey.Thing(sorted[^1])].Layer;
        int behind = 0;
        while (behind < count && ClassKey.Thing(sorted[count - 1 - behind]) >= layer.FirstJunction)
        {
            behind++;
        }

        var wants = WantsInPlay(layer);
        wants.CopyTo(key.AsSpan(1 + count));
        var made = key.AsSpan(0, 1 + count + wants.Length);
        ulong hash = KeyTable<int>.Hash(made);
        int shard = (int)(((uint)hash * (ulong)outboxes.Length) >> 32);
        outboxes[shard].Add(stages.StageOf(layer.Number, behind), made, (uint)(hash >> 32), ways);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spend(int more)
    {
        work += more;
        if (work >= WorkInBatch)
        {
            Work += work;
            effort.Spend(work);
            work = 0;
        }
    }
}
