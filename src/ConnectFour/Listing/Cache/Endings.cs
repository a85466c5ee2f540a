using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>
/// Writes steps near the leaves of the search tree together with all that follows them. In a wide graph most residuals
/// lie there, have a few tails each and seldom repeat, so working them out from masks is cheaper than looking them up.
/// </summary>
/// <remarks>
/// Two kinds of residual factor into their plateaus labeled 1. If no label is greater, the decompositions are the set
/// partitions of those plateaus. If the other labels are 2 and just two parts can remain, both hold the nodes labeled 2,
/// and each plateau goes to either. Both times the next part is the whole, less any plateaus but the pivot's, and the parts
/// fall as these count up in binary. Nodes are numbered by falling label, so those that live this long are mostly in a
/// mask's first word; other residuals are left to the search.
/// </remarks>
internal sealed unsafe class Endings<TWidth, TLanes, TCoder>
    where TWidth : struct, IWidth
    where TLanes : struct, ILanes
    where TCoder : struct, IStepCoder
{
    private const int MostTails = 1024;

    /// <summary>The greatest label of a residual whose steps are tried.</summary>
    private const int MostLabel = 3;

    /// <summary>More plateaus have so many set partitions that the cache is the faster way.</summary>
    private const int MostToPartition = 4;

    /// <summary>A place for each leader, and one that stays empty for no leader.</summary>
    private const int CounterWords = 65;

    private readonly SearchTree<TWidth, TLanes> tree;
    private readonly Repetition repetition;
    private readonly Masks<TWidth> masks;
    private readonly LastTwoParts<TWidth, TCoder> lastTwo;
    private readonly WordPlateaus plateaus;
    private readonly ulong hidden;
    private readonly int hiddenTop;

    /// <summary>The lengths of the tails, their bytes, and room for one more step.</summary>
    private readonly Pinned block;
    private readonly byte* endOfBlock;

    /// <summary>For each label from 1 to two above the greatest, the tip's nodes that have it; then the last part given.</summary>
    private readonly Pinned levels;

    /// <summary>For each part of an ending, its counter: at a leader, what is left out from there up.</summary>
    private readonly Pinned counters = new(sizeof(ulong) * CounterWords * MostToPartition);
    private Tails tails;

    public Endings(CanonicalGraph graph, SearchTree<TWidth, TLanes> tree, Repetition repetition, int blockBytes)
    {
        this.tree = tree;
        this.repetition = repetition;
        masks = new(graph.Words);
        hidden = graph.HiddenBit;
        hiddenTop = graph.HasHiddenTop ? graph.VisibleCount : -1;
        lastTwo = new(graph.Words, hidden, blockBytes);
        plateaus = new(graph);
        block = new Pinned((sizeof(ushort) * MostTails) + blockBytes + TCoder.MostBytes(graph.Words), zeroed: false);
        tails.Lengths = (ushort*)block.Start;
        tails.Bytes = (byte*)(tails.Lengths + MostTails);
        endOfBlock = tails.Bytes + blockBytes;
        levels = new Pinned(8 * graph.Words * (MostLabel + 3));
    }

    /// <summary>What <see cref="TryWrite"/> wrote last.</summary>
    public ref readonly Tails Tails => ref tails;

    /// <summary>
    /// Writes the tails for the open tip's step, if it can, and for some that follow, whose parts are greater than the floor
    /// if there is one. The tip is left at the last of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(ulong* floor)
    {
        var frame = tree.Tip;
        if (frame.HasTwoPartsLeft)
        {
            lastTwo.Write(frame, floor, ref tails);
            Debug.Assert(tails.Count <= MostTails && tails.Bytes + tails.ByteCount <= endOfBlock, "The tails fit in the block.");
            return true;
        }

        return repetition.IsRare && frame.PivotLabel <= MostLabel && TryWriteSteps(frame, floor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryWriteSteps(Frame frame, ulong* floor)
    {
        if (!TryFindLevels(frame))
        {
            return false;
        }

        var m = masks;
        ulong* lastPart = Level(MostLabel + 3);
        long mostParts = hiddenTop < 0 ? long.MaxValue : tree.Label(hiddenTop);
        tails.Count = 0;
        tails.ByteCount = 0;
        tails.Longest = 0;
        long multiplicity = 0;
        long mostMultiplicity = 0;
        while (TryWriteStep(frame, mostParts - frame.Multiplicity))
        {
            m.Copy(lastPart, frame.Part);
            multiplicity = frame.Multiplicity;
            mostMultiplicity = frame.MostMultiplicity;
            if (!tree.TryNextStep() || (floor is not null && !m.Exceeds(frame.Part, floor)))
            {
                break;
            }
        }

        if (tails.Count == 0)
        {
            return false;
        }

        repetition.NoteEndings(tails.Count);
        m.Copy(frame.Part, lastPart);
        frame.Multiplicity = multiplicity;
        frame.MostMultiplicity = mostMultiplicity;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Level(long label)
    {
        ulong* level = levels.Words + ((label - 1) * masks.Words);
        Debug.Assert(label >= 1 && levels.Reaches(level + masks.Words), "No multiplicity exceeds the greatest label.");
        return level;
    }

    /// <summary>Sorts the visible nodes by label, unless one is too great.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFindLevels(Frame frame)
    {
        for (int word = 0; word < masks.Words; word++)
        {
            ulong rest = frame.Live[word] & (word == masks.Words - 1 ? ~hidden : ~0UL);
            for (int label = 1; label <= MostLabel; label++)
            {
                Level(label)[word] = TLanes.Equal(tree.Labels + (word * 64 * TLanes.LabelBytes), label, rest);
                rest &= ~Level(label)[word];
            }

            if (rest != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The nodes in one word that have a label after the tip's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong LevelAfter(Frame frame, int label, int word) =>
        (Level(label)[word] & ~frame.Part[word]) | (Level(label + frame.Multiplicity)[word] & frame.Part[word]);

    /// <summary>Adds the tails that start with the tip's step, if its residual factors and they fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWriteStep(Frame frame, long mostParts)
    {
        int words = masks.Words;
        ulong others = Level(MostLabel)[0] & ~frame.Part[0];
        for (int word = 1; word < words; word++)
        {
            others |= LevelAfter(frame, 1, word) | LevelAfter(frame, 2, word) | (Level(MostLabel)[word] & ~frame.Part[word]);
        }

        ulong ones = LevelAfter(frame, 1, 0);
        ulong twos = LevelAfter(frame, 2, 0);
        if (others != 0 || (twos != 0 && mostParts > 2 && !plateaus.IsOneAboveAll(twos, ones)))
        {
            return false;
        }

        ulong free = plateaus.Find(ones);
        int digits = BitOperations.PopCount(free);
        if (twos == 0 && digits >= MostToPartition)
        {
            return false;
        }

        // Sets of up to four elements have at most twice as many partitions as parts that hold the pivot.
        long mostTails = (twos == 0 ? 2L : 1L) << Math.Min(digits, 32);
        long mostBytes = TCoder.MostBytes(words) + ((twos == 0 ? digits + 1 : 2) * TCoder.MostBytesOfFirstWord(words));
        byte* line = tails.Bytes + tails.ByteCount;
        if (tails.Count + mostTails > MostTails || mostTails * mostBytes > endOfBlock - line)
        {
            return false;
        }

        byte* to = TCoder.Write(line, frame.Part, words, hidden, frame.Multiplicity, isLast: (ones | twos) == 0);
        ulong bound = frame.Multiplicity < frame.PivotLabel ? frame.Part[0] & (ones | twos) : 0;
        if (ones == 0)
        {
            EndTail(line, twos == 0 ? to : TCoder.WriteFirstWord(to, twos, words, 2, isLast: true));
        }
        else if (twos == 0)
        {
            WritePartitions(line, to, ones, free, bound, mostParts, counters.Words);
        }
        else
        {
            WriteTwoParts(line, to, ones, twos, free, bound);
        }

        return true;
    }

    /// <summary>Moves on to the next set of free plateaus, given by their leaders, and returns their nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong CountUp(ref ulong leaders, ulong free, ulong* counter)
    {
        Debug.Assert(leaders != free && counters.Reaches(counter + CounterWords), "There is another set, and a counter for each part.");
        leaders = (leaders - free) & free;
        int lowest = BitOperations.TrailingZeroCount(leaders);
        ulong nodes = counter[BitOperations.TrailingZeroCount(leaders & (leaders - 1))] | plateaus[lowest];
        counter[lowest] = nodes;
        return nodes;
    }

    /// <summary>Each tail starts with the bytes from <paramref name="line"/> up to <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteTwoParts(byte* line, byte* to, ulong ones, ulong twos, ulong free, ulong bound)
    {
        int words = masks.Words;
        byte* start = line;
        nint startBytes = (nint)(to - line);
        ushort* length = tails.Lengths + tails.Count;
        ulong* counter = counters.Words;
        ulong live = ones | twos;
        ulong leaders = 0;
        ulong leftOut = 0;
        nint longest = tails.Longest;
        while (true)
        {
            to = TCoder.WriteFirstWord(to, live ^ leftOut, words, 1, isLast: false);
            to = TCoder.WriteFirstWord(to, twos | leftOut, words, 1, isLast: true);
            *length = (ushort)(to - line);
            length++;
            longest = Math.Max(longest, (nint)(to - line));
            if (leaders == free)
            {
                break;
            }

            leftOut = CountUp(ref leaders, free, counter);
            if ((live ^ leftOut) <= bound)
            {
                break;
            }

            line = to;
            to = Listing.Tails.Copy(line, start, startBytes);
        }

        Debug.Assert(to <= endOfBlock && length <= tails.Lengths + MostTails, "The tails fit in the block.");
        tails.Count = (int)(length - tails.Lengths);
        tails.ByteCount = (int)(to - tails.Bytes);
        tails.Longest = (int)longest;
    }

    /// <summary>The same for set partitions: a tail for each first part, and for each partition of what that leaves out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePartitions(byte* line, byte* to, ulong live, ulong free, ulong bound, long mostParts, ulong* counter)
    {
        int words = masks.Words;
        EndTail(line, TCoder.WriteFirstWord(to, live, words, 1, isLast: true));
        ulong leaders = 0;
        while (leaders != free && mostParts > 1)
        {
            ulong leftOut = CountUp(ref leaders, free, counter);
            if ((live ^ leftOut) <= bound)
            {
                return;
            }

            byte* next = tails.Bytes + tails.ByteCount;
            byte* end = Listing.Tails.Copy(next, line, (nint)(to - line));
            end = TCoder.WriteFirstWord(end, live ^ leftOut, words, 1, isLast: false);
            WritePartitions(next, end, leftOut, plateaus.WithoutFirst(leaders, leftOut), 0, mostParts - 1, counter + CounterWords);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndTail(byte* line, byte* end)
    {
        Debug.Assert(end <= endOfBlock && tails.Count < MostTails, "The tail fits in the block.");
        tails.Lengths[tails.Count] = (ushort)(end - line);
        tails.Count++;
        tails.ByteCount = (int)(end - tails.Bytes);
        tails.Longest = Math.Max(tails.Longest, (int)(end - line));
    }
}
