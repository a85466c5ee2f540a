using System.Runtime.InteropServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Hears of each split in turn, and returns false to stop.</summary>
internal interface ISplitVisitor
{
    bool Visit(Splits splits, in Natural ways);
}

/// <summary>
/// The ways to settle one node in one state: how many parts of each class take it. Like classes are chosen among by
/// binomials. Classes with no other undecided node leave the state, so only their total matters: they form the pool.
/// </summary>
internal sealed class Splits
{
    private const int ChoicesBetweenStackChecks = 64;

    private readonly Binomials binomials = new();
    private readonly Compositions pool;

    /// <summary>The classes that have already taken or refused the node.</summary>
    private readonly List<PartClass> decided = [];

    /// <summary>The classes of the remainder, the lowest levels first.</summary>
    private readonly List<PartClass> levels = [];

    /// <summary>The number of parts in the groups from each on, and in the pool.</summary>
    private readonly List<long> roomFrom = [];
    private long takers;
    private long levelsTaking;
    private int node;

    public Splits() => pool = new Compositions(binomials);

    /// <summary>The classes that choose, other than the pool and the remainder.</summary>
    public List<PartClass> Groups { get; } = [];

    /// <summary>In so many copies of a group, so many parts take the node. In its other copies none does.</summary>
    public List<(int Group, long Copies, long Taking)> Choices { get; } = [];

    /// <summary>How many parts of the pool take the node.</summary>
    public long PoolTaking { get; private set; }

    public static bool IsInPool(in PartClass group) => group.Tag == PartClass.Plain && group.Region.Count == 1;

    public void Load(SweepState state, int node)
    {
        this.node = node;
        takers = state.Takers(node);
        decided.Clear();
        levels.Clear();
        Groups.Clear();
        Choices.Clear();
        pool.Clear();
        foreach (ref readonly var group in state.Classes)
        {
            if (!group.Region.Contains(node))
            {
                decided.Add(group);
            }
            else if (IsInPool(group))
            {
                pool.Add(group.Size, group.Copies);
            }
            else if (Groups.Count > 0 && Groups[^1].CompareTo(group) == 0)
            {
                CollectionsMarshal.AsSpan(Groups)[^1].Copies += group.Copies;
            }
            else if (group.IsRemainder)
            {
                levels.Add(group);
            }
            else
            {
                Groups.Add(group);
            }
        }

        CollectionsMarshal.SetCount(roomFrom, Groups.Count + 1);
        roomFrom[^1] = pool.Room;
        for (int group = Groups.Count - 1; group >= 0; group--)
        {
            roomFrom[group] = roomFrom[group + 1] + (Groups[group].Size * Groups[group].Copies);
        }
    }

    /// <summary>Visits the splits in an order that depends on the state alone. Returns false if the visitor stopped it.</summary>
    public bool VisitAll(ISplitVisitor visitor)
    {
        long levelRoom = 0;
        foreach (var level in levels)
        {
            levelRoom += level.Size;
        }

        for (levelsTaking = Math.Max(0, takers - roomFrom[0]); levelsTaking <= Math.Min(takers, levelRoom); levelsTaking++)
        {
            if (!Choose(visitor, group: -1, copies: 0, most: 0, takers - levelsTaking, Natural.One))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Makes the state that the split being visited leads to. Returns false if that is a contradiction.</summary>
    public bool TryApply(SweepState before, SweepState after)
    {
        Begin(before, after);
        var choices = CollectionsMarshal.AsSpan(Choices);
        int next = 0;
        for (int group = 0; group < Groups.Count; group++)
        {
            var rest = Groups[group];
            for (; next < choices.Length && choices[next].Group == group; next++)
            {
                after.Split(rest with { Copies = choices[next].Copies }, node, choices[next].Taking);
                rest.Copies -= choices[next].Copies;
            }

            if (rest.Copies > 0)
            {
                after.Split(rest, node, 0);
            }
        }

        long left = levelsTaking;
        foreach (var level in levels)
        {
            long taking = Math.Min(left, level.Size);
            after.Split(level, node, taking);
            left -= taking;
        }

        after.Settle(node);
        return after.TryPropagate();
    }

    /// <summary>Starts the state after the split with all that no split changes.</summary>
    public void Begin(SweepState before, SweepState after) => after.CopyDecided(before, CollectionsMarshal.AsSpan(decided));

    /// <summary>Visits the splits that go on from the choices so far.</summary>
    /// <param name="visitor">Hears of them.</param>
    /// <param name="group">The group that is choosing, or -1 before the first.</param>
    /// <param name="copies">Its copies that have not chosen.</param>
    /// <param name="most">The most takers in each of those.</param>
    /// <param name="left">The takers to place in those copies, in later groups and in the pool.</param>
    /// <param name="ways">The number of ways to make the choices so far.</param>
    private bool Choose(ISplitVisitor visitor, int group, long copies, long most, long left, in Natural ways)
    {
        if (left <= pool.Room)
        {
            PoolTaking = left;
            if (!visitor.Visit(this, left == 0 ? ways : ways * pool.Ways(left)))
            {
                return false;
            }
        }

        if ((Choices.Count + 1) % ChoicesBetweenStackChecks == 0)
        {
            Recursion.EnsureRoom("a decomposition has too many different parts");
        }

        while (left > 0)
        {
            long later = roomFrom[group + 1];
            for (long taking = Math.Min(most, left); taking > 0 && copies > 0 && (taking * copies) + later >= left; taking--)
            {
                // The copies that are not chosen now will have fewer takers each.
                long fewestChosen = Math.Max(1, left - later - ((taking - 1) * copies));
                long mostChosen = Math.Min(copies, left / taking);
                for (long chosen = fewestChosen; chosen <= mostChosen; chosen++)
                {
                    Choices.Add((group, chosen, taking));
                    var waysNow = chosen == copies ? ways : ways * binomials.Get(copies, chosen);
                    if (!Choose(visitor, group, copies - chosen, taking - 1, left - (taking * chosen), waysNow))
                    {
                        return false;
                    }

                    Choices.RemoveAt(Choices.Count - 1);
                }
            }

            group++;
            if (later < left || group == Groups.Count)
            {
                break;
            }

            copies = Groups[group].Copies;
            most = Groups[group].Size;
        }

        return true;
    }
}
