using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>
/// Where the tallies of a <see cref="ClassState"/> lie. Nodes share words in the order of the sweep, a lane each. A word
/// of takers is followed by that of the same nodes' refusers. The top bit of a lane is a guard, which is zero at rest.
/// </summary>
internal sealed class TallyLanes
{
    private readonly int[] order;
    private readonly int[] positions;
    private readonly int width;
    private readonly int perWord;
    private readonly ulong ones;
    private readonly int[] laneOfBit = new int[64];

    /// <param name="order">The nodes.</param>
    /// <param name="parts">No tally is larger.</param>
    public TallyLanes(int[] order, int parts)
    {
        this.order = order;
        positions = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
        {
            positions[order[position]] = position;
        }

        width = BitOperations.Log2((uint)parts) + 2;
        perWord = 64 / width;
        for (int lane = 0; lane < perWord; lane++)
        {
            ones |= 1UL << (lane * width);
            laneOfBit.AsSpan(lane * width, width).Fill(lane);
        }

        Guards = ones << (width - 1);
        Words = WordAt(order.Length + perWord - 1);
    }

    public int Words { get; }

    public ulong Guards { get; }

    /// <summary>The word of takers for a position in the order.</summary>
    public int WordAt(int position) => 2 * (position / perWord);

    /// <summary>The word of a node's takers, and a tally of one in its lane.</summary>
    public (int Word, ulong One) Of(int node) => (WordAt(positions[node]), 1UL << (positions[node] % perWord * width));

    /// <summary>The guards of the lanes that are not zero.</summary>
    public ulong Occupied(ulong tallies) => ((tallies | Guards) - ones) & Guards;

    /// <summary>The lowest lane that has a bit set.</summary>
    public int Lowest(ulong bits) => laneOfBit[BitOperations.TrailingZeroCount(bits)];

    public int Read(ulong tallies, int lane) => (int)(tallies >> (lane * width)) & ((1 << width) - 1);

    public int Position(int word, int lane) => ((word >> 1) * perWord) + lane;

    public int Node(int word, int lane) => order[Position(word, lane)];
}
