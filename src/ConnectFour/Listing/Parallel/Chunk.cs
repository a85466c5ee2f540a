using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ConnectFour.Listing;

/// <summary>Whole lines of output on their way from a thread to the sink.</summary>
internal sealed unsafe class Chunk(int targetBytes)
{
    private Pinned memory = new(targetBytes + (targetBytes / 2), zeroed: false);
    private Filling filling;

    public int Length => filling.Length;

    public int Lines => filling.Lines;

    /// <summary>Whether it is to be handed on at the next place from which a listing can go on.</summary>
    public bool IsFull => Length >= targetBytes;

    /// <summary>The bytes that may be added before it is to be handed on at once. Only a long line goes further.</summary>
    public int Room => targetBytes + (targetBytes / 4) - Length;

    /// <summary>Where a listing goes on after this chunk; null if it ends midway.</summary>
    public Bookmark? End { get; set; }

    /// <summary>The number of the thread that filled it last.</summary>
    public int Seat { get; set; }

    public ReadOnlySpan<byte> Bytes => new(memory.Start, Length);

    /// <summary>Where to write at most so many bytes, plus <see cref="Pinned.Slack"/> that may be overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Reserve(long bytes)
    {
        if (Length + bytes > memory.Length)
        {
            memory = memory.GrownTo(Length + bytes, Length);
        }

        return memory.Start + Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(byte* end, int lines)
    {
        Debug.Assert(end >= memory.Start + Length && memory.Reaches(end), "No more is written than was reserved.");
        filling.Length = (int)(end - memory.Start);
        filling.Lines += lines;
    }

    public void Clear() => Truncate(0);

    /// <summary>Keeps the first lines.</summary>
    public void Truncate(int lines)
    {
        int length = 0;
        for (int line = 0; line < lines; line++)
        {
            length += Bytes[length..].IndexOf((byte)'\n') + 1;
        }

        filling.Length = length;
        filling.Lines = lines;
        End = null;
    }

    /// <summary>On a cache line of its own, since the collector packs the chunks of different threads side by side.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 4 * Pinned.CacheLine)]
    private struct Filling
    {
        [FieldOffset(2 * Pinned.CacheLine)]
        public int Length;

        [FieldOffset((2 * Pinned.CacheLine) + sizeof(int))]
        public int Lines;
    }
}
