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
    /// <summary>Two for <see cref="FillWide"/>, and then four for closing a wide plateau.</summary>
    private const int ScratchMasks = 6;

    private readonly Masks<TWidth> masks;
    private readonly Pinned memory;
    private readonly ulong* neighbours;
    private readonly ulong* predecessors;
    private readonly int hiddenTop;
    private readonly WordPlateaus wordPlateaus;

    public ComponentTables(CanonicalGraph graph, MemoryMeter meter)
    {
        int words = graph.Words;
        masks = new(words);
        hiddenTop = graph.HasHiddenTop ? graph.VisibleCount : -1;
        wordPlateaus = new(graph);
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Frame frame, byte* labels)
    {
        if (masks.Words == 1 || masks.Highest(frame.Live) < 64)
        {
            FillFirstWord(frame, labels);
        }
        else
        {
            FillWide(frame, labels);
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

    /// <summary>
    /// Most residuals lie deep in the tree, where only the nodes with the greatest labels live. Those are in the first word.
    /// This visits plateaus, never nodes. A closure is all that lies below its plateau, with the closures of the ties there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFirstWord(Frame frame, byte* labels)
    {
        int words = masks.Words;
        ulong live = *frame.Live;
        ulong rest = live;
        ulong ties = 0;
        ulong choices = 0;
        long label = frame.PivotLabel;
        while (true)
        {
            ulong level = TLanes.Equal(labels, label, rest);
            rest &= ~level;
            ulong leaders = wordPlateaus.FindAll(level, out _);
            ulong lowerTies = ties;
            ulong closure = 0;
            for (ulong pending = leaders; pending != 0; pending &= pending - 1)
            {
                int leader = BitOperations.TrailingZeroCount(pending);
                Debug.Assert(frame.HasClosures(leader + 1, words), "A tree with tables gives each frame a closure for every node.");
                ulong plateau = wordPlateaus[leader];
                closure = WithTies(frame, wordPlateaus.Below(plateau) & live, lowerTies);
                SetFirstWord(frame.Closures + (leader * words), closure);
                ties |= (plateau == 1UL << leader ? 0UL : 1) << leader;
                choices |= ((~closure >> frame.Pivot) & 1) << leader;
            }

            if (rest == 0)
            {
                SetFirstWord(frame.Twos, level);
                SetFirstWord(frame.Ties, ties);
                SetFirstWord(frame.Choices, choices);
                frame.HasTwoPartsLeft = label == 2 && frame.PivotLabel == 1 && BitOperations.IsPow2(leaders)
                    && closure == live && BitOperations.TrailingZeroCount(level) != hiddenTop;
                return;
            }

            label = TLanes.LeastAbove(labels, label, rest);
        }
    }

    /// <summary>Adds the closures of those ties that have a node in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong WithTies(Frame frame, ulong nodes, ulong ties)
    {
        for (; ties != 0; ties &= ties - 1)
        {
            int tie = BitOperations.TrailingZeroCount(ties);
            nodes |= frame.Closures[tie * masks.Words] & WordPlateaus.AllIfAny(wordPlateaus[tie] & nodes);
        }

        return nodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetFirstWord(ulong* mask, ulong nodes)
    {
        mask[0] = nodes;
        for (int word = 1; word < masks.Words; word++)
        {
            mask[word] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillWide(Frame frame, byte* labels)
    {
        var m = masks;
        int words = m.Words;
        ulong* rest = memory.Words;
        ulong* level = memory.Words + words;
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
                ClosePlateau(frame, leader, level);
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

    /// <summary>Writes the closure of the leader's plateau for all its nodes, and takes the plateau out of the level.</summary>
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
