using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>The steps of <see cref="ComponentSearch"/> from a table of closures, a few mask operations each.</summary>
internal readonly unsafe struct ComponentTables<TWidth, TLanes>
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
{
    /// <summary>Two for <see cref="Fill"/>, and then four for closing a wide plateau.</summary>
    private const int ScratchMasks = 6;

    private readonly Masks<TWidth> masks;
    private readonly Pinned memory;
    private readonly ulong* neighbours;
    private readonly ulong* predecessors;
    private readonly int hiddenTop;

    public ComponentTables(CanonicalGraph graph, MemoryMeter meter)
    {
        int words = graph.Words;
        masks = new(words);
        hiddenTop = graph.HasHiddenTop ? graph.VisibleCount : -1;
        memory = new Pinned(8L * words * (ScratchMasks + (2 * graph.Count)), meter);
        neighbours = memory.Words + (ScratchMasks * words);
        predecessors = neighbours + (graph.Count * words);
        foreach (var (source, target) in graph.Successors.Edges())
        {
            masks.Set(neighbours + (source * words), target);
            masks.Set(neighbours + (target * words), source);
            masks.Set(predecessors + (target * words), source);
        }
    }

    /// <summary>Finds the plateaus of a residual from the lowest label up, so that each closure builds on those below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Frame frame, byte* labels)
    {
        var m = masks;
        int words = m.Words;

        // With one word, these are plain locals.
        ulong oneRest = 0;
        ulong oneLevel = 0;
        ulong* rest = words == 1 ? &oneRest : memory.Words;
        ulong* level = words == 1 ? &oneLevel : memory.Words + words;
        m.Copy(rest, frame.Live);
        m.Clear(frame.Choices);
        m.Clear(frame.Ties);
        long label = frame.PivotLabel;
        while (true)
        {
            for (int word = 0; word < words; word++)
            {
                level[word] = TLanes.Equal(labels + (word * 64 * TLanes.LabelBytes), label, rest[word]);
                rest[word] &= ~level[word];
            }

            m.Copy(frame.Twos, level);
            int plateaus = 0;
            int leader = 0;
            while (m.Highest(level) is >= 0 and int next)
            {
                Debug.Assert(frame.HasClosures(next + 1, words), "A tree with tables gives each frame a closure for every node.");
                leader = next;
                plateaus++;
                ulong* closure = frame.Closures + (leader * words);
                if (words == 1)
                {
                    *level &= ~ClosePlateau(frame, leader, *level);
                }
                else
                {
                    ClosePlateau(frame, leader, level);
                }

                frame.Choices[m.WordOf(leader)] |= (m.Has(closure, frame.Pivot) ? 0UL : 1) << leader;
            }

            if (m.Lowest(rest) < 0)
            {
                frame.HasTwoPartsLeft = label == 2 && frame.PivotLabel == 1 && plateaus == 1
                    && m.Same(frame.Closures + (leader * words), frame.Live) && m.Lowest(frame.Twos) != hiddenTop;
                return;
            }

            long floor = label;
            label = long.MaxValue;
            for (int word = 0; word < words; word++)
            {
                label = Math.Min(label, TLanes.LeastAbove(labels + (word * 64 * TLanes.LabelBytes), floor, rest[word]));
            }
        }
    }

    /// <inheritdoc cref="ComponentSearch.Next"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(Frame frame, ulong* part, int fromNode)
    {
        int words = masks.Words;
        for (int word = fromNode >> 6; word < words; word++)
        {
            ulong candidates = part[word] & frame.Choices[word] & (word == fromNode >> 6 ? ~0UL << fromNode : ~0UL);
            for (; candidates != 0; candidates &= candidates - 1)
            {
                int node = (word << 6) + BitOperations.TrailingZeroCount(candidates);
                ulong* closure = frame.Closures + (node * words);
                ulong forcing = closure[word] & part[word] & (~1UL << node);
                for (int higher = word + 1; higher < words; higher++)
                {
                    forcing |= closure[higher] & part[higher];
                }

                if (forcing == 0)
                {
                    LeaveOut(frame, part, node);
                    return node;
                }
            }
        }

        return -1;
    }

    /// <summary>Makes the part all that is live, but for the closures of the choice and of the higher nodes that it lacks.</summary>
    /// <remarks>Edges lead to lower numbers, so a higher node's closure gets below the choice only by way of a tie.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveOut(Frame frame, ulong* part, int choice)
    {
        var m = masks;
        if (m.Words == 1)
        {
            ulong lacked = ~*part & (~1UL << choice);
            ulong kept = *frame.Live & ~frame.Closures[choice];
            for (ulong outside = lacked & kept & *frame.Ties; outside != 0; outside &= kept)
            {
                kept &= ~frame.Closures[BitOperations.TrailingZeroCount(outside)];
            }

            *part = kept & ~lacked;
            return;
        }

        ulong* next = memory.Words;
        m.Copy(next, frame.Live);
        m.Remove(next, frame.Closures + (choice * m.Words));
        for (int word = choice >> 6; word < m.Words; word++)
        {
            ulong lacked = ~part[word] & (word == choice >> 6 ? ~1UL << choice : ~0UL);
            for (ulong outside = lacked & next[word] & frame.Ties[word]; outside != 0; outside &= next[word])
            {
                m.Remove(next, frame.Closures + (((word << 6) + BitOperations.TrailingZeroCount(outside)) * m.Words));
            }

            next[word] &= ~lacked;
        }

        m.Copy(part, next);
    }

    /// <summary>Writes the closure of the leader's plateau for all its nodes, and returns the plateau.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ClosePlateau(Frame frame, int leader, ulong level)
    {
        ulong plateau = 1UL << leader;
        ulong below = 0;
        for (ulong pending = plateau; pending != 0;)
        {
            int node = BitOperations.TrailingZeroCount(pending);
            ulong found = neighbours[node] & level & ~plateau;
            plateau |= found;
            pending = (pending & (pending - 1)) | found;
            below |= predecessors[node];
        }

        *frame.Ties |= (plateau == 1UL << leader ? 0UL : 1) << leader;
        ulong closure = plateau;
        for (below &= *frame.Live & ~closure; below != 0; below &= ~closure)
        {
            closure |= frame.Closures[BitOperations.TrailingZeroCount(below)];
        }

        for (ulong members = plateau; members != 0; members &= members - 1)
        {
            frame.Closures[BitOperations.TrailingZeroCount(members)] = closure;
        }

        return plateau;
    }

    /// <summary>The same for wide masks; it takes the plateau out of the level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClosePlateau(Frame frame, int leader, ulong* level)
    {
        var m = masks;
        int words = m.Words;
        ulong* plateau = memory.Words + (2 * words);
        ulong* pending = plateau + words;
        ulong* below = pending + words;
        ulong* closure = below + words;
        Debug.Assert(closure + words <= neighbours, "The scratch masks end before the tables.");
        new Span<ulong>(plateau, 3 * words).Clear();
        m.Set(plateau, leader);
        for (int node = leader; node >= 0; node = m.Lowest(pending))
        {
            pending[node >> 6] &= ~(1UL << node);
            for (int word = 0; word < words; word++)
            {
                ulong found = neighbours[(node * words) + word] & level[word] & ~plateau[word];
                plateau[word] |= found;
                pending[word] |= found;
                below[word] |= predecessors[(node * words) + word];
            }
        }

        if (m.Lowest(plateau) != leader)
        {
            m.Set(frame.Ties, leader);
        }

        m.Remove(level, plateau);
        m.Copy(closure, plateau);
        for (int word = 0; word < words; word++)
        {
            for (ulong missing = below[word] & frame.Live[word] & ~closure[word]; missing != 0; missing &= ~closure[word])
            {
                m.Add(closure, frame.Closures + (((word << 6) + BitOperations.TrailingZeroCount(missing)) * words));
            }
        }

        for (int word = 0; word < words; word++)
        {
            for (ulong members = plateau[word]; members != 0; members &= members - 1)
            {
                m.Copy(frame.Closures + (((word << 6) + BitOperations.TrailingZeroCount(members)) * words), closure);
            }
        }
    }
}
