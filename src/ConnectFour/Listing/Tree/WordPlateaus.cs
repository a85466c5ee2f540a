using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Finds the plateaus among nodes of one label in a mask's first word. Each goes by its leader, its highest node.</summary>
/// <remarks>
/// A path between two nodes of one label stays at that label, so a plateau is a union of the sets below its maximal nodes,
/// which are few. Edges lead to lower numbers, so the lowest node that is not yet placed is a maximal one.
/// </remarks>
internal readonly unsafe struct WordPlateaus
{
    private const int Nodes = 64;

    private readonly Pinned memory = new(2 * Nodes * sizeof(ulong));

    /// <summary>For each node, those from which a path leads to it.</summary>
    private readonly ulong* below;
    private readonly ulong* byLeader;

    public WordPlateaus(CanonicalGraph graph)
    {
        below = memory.Words;
        byLeader = below + Nodes;
        for (int node = Math.Min(Nodes, graph.VisibleCount) - 1; node >= 0; node--)
        {
            below[node] |= 1UL << node;
            foreach (int next in graph.Successors[node])
            {
                if (next < node)
                {
                    below[next] |= below[node];
                }
            }
        }

        if (graph.HasHiddenTop && graph.VisibleCount < Nodes)
        {
            below[graph.VisibleCount] = ulong.MaxValue;
        }
    }

    /// <summary>A plateau that was found last.</summary>
    public ulong this[int leader]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)leader < Nodes, "A leader lies in the first word.");
            return byLeader[leader];
        }
    }

    /// <summary>Finds the plateaus of a level, and returns their leaders, but for that of its lowest node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Find(ulong level) => FindAll(level, out ulong first) & ~first;

    /// <summary>Finds the plateaus of a level, and returns all their leaders, and the plateau of its lowest node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong FindAll(ulong level, out ulong first)
    {
        ulong leaders = 0;
        first = 0;
        ulong lowest = level & (0 - level);
        for (ulong rest = level; rest != 0;)
        {
            ulong plateau = below[BitOperations.TrailingZeroCount(rest)] & level;
            ulong shared = plateau & ~rest;
            rest &= ~plateau;
            for (ulong others = leaders; shared != 0; others &= others - 1)
            {
                ulong other = this[BitOperations.TrailingZeroCount(others)];
                ulong joined = other & AllIfAny(other & shared);
                plateau |= joined;
                shared &= ~joined;
            }

            int leader = BitOperations.Log2(plateau);
            byLeader[leader] = plateau;
            leaders = (leaders & ~plateau) | (1UL << leader);
            first |= plateau & AllIfAny(plateau & lowest);
        }

        return leaders;
    }

    /// <summary>The nodes from which a path leads to a plateau, or that lie in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(ulong plateau)
    {
        ulong reached = 0;
        for (ulong rest = plateau; rest != 0; rest &= ~reached)
        {
            reached |= below[BitOperations.TrailingZeroCount(rest)];
        }

        return reached;
    }

    /// <summary>Of the leaders of some plateaus, all but that of their lowest node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong WithoutFirst(ulong leaders, ulong nodes)
    {
        ulong rest = leaders;
        while ((this[BitOperations.TrailingZeroCount(rest)] & nodes & (0 - nodes)) == 0)
        {
            rest &= rest - 1;
        }

        return leaders ^ (rest & (0 - rest));
    }

    /// <summary>Whether a level is one plateau, to which a path leads from each of some other nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOneAboveAll(ulong level, ulong others) =>
        ((level | others) & ~below[BitOperations.TrailingZeroCount(level)]) == 0 || IsOneWithSeveralTops(level, others);

    /// <summary>A loop's condition would become a branch, which cannot be foreseen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AllIfAny(ulong bits) => (ulong)((long)(bits | (0 - bits)) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsOneWithSeveralTops(ulong level, ulong others) => (others & ~Below(level)) == 0 && Find(level) == 0;
}
