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
    private readonly Binomials binomials = new();
    private readonly Compositions pool;
    private readonly List<PartClass> decided = [];
    private readonly List<PartClass> levels = [];
    private readonly List<long> roomAfter = [];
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
        (this.node, takers) = (node, state.Takers(node));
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
            else
            {
                (group.IsRemainder ? levels : Groups).Add(group);
            }
        }

        CollectionsMarshal.SetCount(roomAfter, Groups.Count + 1);
        roomAfter[^1] = pool.Room;
        for (int group = Groups.Count - 1; group >= 0; group--)
        {
            roomAfter[group] = roomAfter[group + 1] + (Groups[group].Size * Groups[group].Copies);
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

        for (levelsTaking = Math.Max(0, takers - roomAfter[0]); levelsTaking <= Math.Min(takers, levelRoom); levelsTaking++)
        {
            if (!Choose(visitor, -1, 0, 0, takers - levelsTaking, Natural.One))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Makes the state that the split being visited leads to. Returns false if that is a contradiction.</summary>
    public bool TryApply(SweepState source, SweepState target)
    {
        Begin(source, target);
        var choices = CollectionsMarshal.AsSpan(Choices);
        for (int group = 0, next = 0; group < Groups.Count; group++)
        {
            var rest = Groups[group];
            for (; next < choices.Length && choices[next].Group == group; next++)
            {
                target.Split(rest with { Copies = choices[next].Copies }, node, choices[next].Taking);
                rest.Copies -= choices[next].Copies;
            }

            if (rest.Copies > 0)
            {
                target.Split(rest, node, 0);
            }
        }

        long left = levelsTaking;
        foreach (var level in levels)
        {
            target.Split(level, node, Math.Min(left, level.Size));
            left -= Math.Min(left, level.Size);
        }

        target.Settle(node);
        return target.TryPropagate();
    }

    public void Begin(SweepState source, SweepState target) => target.CopyDecided(source, CollectionsMarshal.AsSpan(decided));

    /// <summary>Places <paramref name="left"/> takers in the free copies of a group, at most so many in each, and in all after it.</summary>
    private bool Choose(ISplitVisitor visitor, int group, long copies, long most, long left, in Natural ways)
    {
        if (left <= pool.Room && !visitor.Visit(this, (PoolTaking = left) == 0 ? ways : ways * pool.Ways(left)))
        {
            return false;
        }

        while (left > 0)
        {
            long later = roomAfter[group + 1];
            for (long taking = Math.Min(most, left); taking > 0 && copies > 0 && (taking * copies) + later >= left; taking--)
            {
                for (long chosen = Math.Max(1, left - later - ((taking - 1) * copies)); chosen <= Math.Min(copies, left / taking); chosen++)
                {
                    Choices.Add((group, chosen, taking));
                    if (!Choose(visitor, group, copies - chosen, taking - 1, left - (taking * chosen), chosen == copies ? ways : ways * binomials.Get(copies, chosen)))
                    {
                        return false;
                    }

                    Choices.RemoveAt(Choices.Count - 1);
                }
            }

            if (later < left || ++group == Groups.Count)
            {
                break;
            }

            (copies, most) = (Groups[group].Copies, Groups[group].Size);
        }

        return true;
    }
}
