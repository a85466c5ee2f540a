using System.Buffers;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace ConnectFour.Listing;

/// <summary>Spells a part as a list of ready-made words, one for each node that it holds.</summary>
internal sealed unsafe class NodeListSpelling : IPartSpelling
{
    /// <summary>A word up to this long is copied as one vector.</summary>
    private const int ShortWord = 16;

    private readonly byte[] open;
    private readonly byte[] close;
    private readonly int separatorLength;

    /// <summary>Every word followed by the separator, in a row.</summary>
    private readonly Pinned words;
    private readonly (int Canonical, int Start, int Length)[] nodes;

    /// <param name="open">What comes before the words.</param>
    /// <param name="separator">What comes between them.</param>
    /// <param name="close">What comes after them.</param>
    /// <param name="nodes">In the order of writing, each node's word and its canonical node.</param>
    public NodeListSpelling(string open, string separator, string close, IEnumerable<(string Word, int Canonical)> nodes)
    {
        this.open = Encoding.UTF8.GetBytes(open);
        this.close = Encoding.UTF8.GetBytes(close);
        separatorLength = Encoding.UTF8.GetByteCount(separator);

        var all = new ArrayBufferWriter<byte>();
        List<(int, int, int)> places = [];
        foreach (var (word, canonical) in nodes)
        {
            int start = all.WrittenCount;
            Encoding.UTF8.GetBytes(word + separator, all);
            places.Add((canonical, start, all.WrittenCount - start));
        }

        this.nodes = [.. places];
        words = new Pinned(all.WrittenCount);
        all.WrittenSpan.CopyTo(new Span<byte>(words.Start, words.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to)
    {
        to.Write(open);
        int size = 0;
        fixed (byte* start = to.GetSpan(words.Length + Pinned.Slack))
        {
            // Every word is copied, and kept only if its bit is set: that is faster than a branch that cannot be foreseen.
            byte* end = start;
            foreach (var (canonical, from, length) in nodes)
            {
                Debug.Assert(end - start <= from, "What is kept is no longer than all earlier words, so the copy ends within the slack.");
                int held = (int)(mask[canonical >> 6] >> canonical) & 1;
                if (length <= ShortWord)
                {
                    Unsafe.CopyBlockUnaligned(end, words.Start + from, ShortWord);
                }
                else
                {
                    Tails.Copy(end, words.Start + from, length);
                }

                end += length * held;
                size += held;
            }

            to.Advance(Math.Max(0, (int)(end - start) - separatorLength));
        }

        to.Write(close);
        return size;
    }
}
