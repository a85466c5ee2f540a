using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>Room in which the tails of one node are put together.</summary>
internal sealed unsafe class TailBuffer
{
    private readonly Pinned memory;
    private readonly int capacity;
    private Tails tails;

    /// <param name="capacity">The most bytes. Every tail has at least two.</param>
    public TailBuffer(int capacity)
    {
        this.capacity = capacity &= ~1;
        memory = new Pinned((2 * capacity) + (2 * Pinned.Slack), zeroed: false);
        tails.Bytes = memory.Start;
        tails.Lengths = (ushort*)(memory.Start + capacity + Pinned.Slack);
    }

    public ref Tails Tails => ref tails;

    public void Clear() => tails.Count = tails.ByteCount = tails.Longest = 0;

    /// <summary>Adds the tails of a child, each after the step that leads there. Returns false if they do not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(byte* step, int stepLength, in Tails child)
    {
        long byteCount = tails.ByteCount + child.ByteCount + ((long)child.Count * stepLength);
        if (byteCount > capacity)
        {
            return false;
        }

        byte* from = child.Bytes;
        child.WriteAfter(tails.Bytes + tails.ByteCount, step, stepLength, ref from, 0, child.Count);
        ushort* lengths = tails.Lengths + tails.Count;
        for (int tail = 0; tail < child.Count; tail++)
        {
            lengths[tail] = (ushort)(child.Lengths[tail] + stepLength);
        }

        tails.Count += child.Count;
        tails.ByteCount = (int)byteCount;
        tails.Longest = Math.Max(tails.Longest, child.Longest + stepLength);
        return true;
    }
}
