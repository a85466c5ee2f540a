using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>One thread's copy of a state of the <see cref="GameSweep"/>, from which it finds the states that follow.</summary>
/// <remarks>
/// A key is the number of classes, the classes in rising order, and the lanes' wants as bytes. The last class is the
/// one that is furthest behind, and it moves.
/// </remarks>
internal sealed class GameState(Junctions junctions, GameStages stages, MemoryMeter meter, Effort effort)
{
    private const int WorkOfExit = 3;
    private const int WorkOfState = 60;
    private const int WorkInBatch = 1 << 14;

    private readonly ClassSplits splits = new(meter, effort);

    /// <summary>For each lane, how many more parts must take it, and how many of those that still can must not.</summary>
    private readonly byte[] wanted = new byte[Padded(junctions.Labels.Length)];
    private readonly byte[] spare = new byte[Padded(junctions.Labels.Length)];
    private readonly int[] classes = new int[Fibre.MostLength];
    private readonly int[] key = new int[1 + Fibre.MostLength + IntsFor(junctions.Labels.Length)];
    private int work;

    /// <summary>The work that it has spent.</summary>
    public long Work { get; private set; }

    /// <summary>So many lanes, filled up to whole vectors.</summary>
    public static int Padded(int lanes) => (lanes + Vector128<byte>.Count - 1) & -Vector128<byte>.Count;

    /// <summary>Adds the state in which so many parts have chosen nothing.</summary>
    public void Start(int parts)
    {
        junctions.Labels.CopyTo(wanted, 0);
        classes[0] = ClassKey.Of(junctions.Start, parts);
        Emit(1, Natural.One);
    }

    public void Expand(ReadOnlySpan<int> state, in Natural ways)
    {
        int count = state[0];
        state.Slice(1, count).CopyTo(classes);
        Array.Clear(wanted);
        MemoryMarshal.AsBytes(state[(1 + count)..]).CopyTo(wanted);
        int moving = classes[count - 1];
        var junction = junctions[ClassKey.Thing(moving)];
        FindSpare(count, junction.IsOpen.Length);
        Spend(WorkOfState);
        Deal(junction.Exits, ClassKey.Size(moving), count - 1, ways);
    }

    private static int IntsFor(int lanes) => (lanes + sizeof(int) - 1) / sizeof(int);

    private static void Add(byte[] amounts, int[] lanes, int amount)
    {
        foreach (int lane in lanes)
        {
            amounts[lane] = (byte)(amounts[lane] + amount);
        }
    }

    private static int Least(byte[] amounts, int[] lanes, int least)
    {
        for (int at = 0; at < lanes.Length && least > 0; at++)
        {
            least = Math.Min(least, amounts[lanes[at]]);
        }

        return least;
    }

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
    private void Deal(ReadOnlySpan<Junctions.Exit> exits, int left, int count, in Natural ways)
    {
        if (left == 0)
        {
            Emit(count, ways);
            return;
        }

        Recursion.EnsureRoom("the games have too many parts");
        Spend(WorkOfExit * exits.Length);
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

    /// <summary>Sends so many parts through an exit, and deals the rest.</summary>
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

        var first = junctions[count == 0 ? Junctions.End : ClassKey.Thing(sorted[^1])];
        int behind = 0;
        while (behind < count && junctions[ClassKey.Thing(sorted[count - 1 - behind])].Layer == first.Layer)
        {
            behind++;
        }

        int length = IntsFor(first.Width);
        MemoryMarshal.Cast<byte, int>(wanted.AsSpan())[..length].CopyTo(key.AsSpan(1 + count));
        stages.Add(first.Layer, behind, key.AsSpan(0, 1 + count + length), ways);
    }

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
