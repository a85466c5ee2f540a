using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>A borrowed decomposition: its distinct parts, in the order that the listing takes them, as masks.</summary>
public readonly ref struct DecompositionView
{
    private readonly ReadOnlySpan<ulong> prefix;
    private readonly ReadOnlySpan<ulong> tail;
    private readonly int stride;

    internal DecompositionView(ReadOnlySpan<ulong> prefix, ReadOnlySpan<ulong> tail, int stride)
    {
        this.prefix = prefix;
        this.tail = tail;
        this.stride = stride;
    }

    /// <summary>The number of distinct parts.</summary>
    public int Count => stride == 2 ? (prefix.Length + tail.Length) >> 1 : (prefix.Length + tail.Length) / stride;

    /// <summary>The canonical nodes of a part: node i is bit i % 64 of word i / 64.</summary>
    public ReadOnlySpan<ulong> Mask(int part) => Words(part)[..^1];

    /// <summary>How many times a part occurs.</summary>
    public long Multiplicity(int part) => (long)Words(part)[^1];

    internal List<Step> ToSteps()
    {
        List<Step> steps = new(Count);
        for (int part = 0; part < Count; part++)
        {
            steps.Add(new(Mask(part).ToArray(), Multiplicity(part)));
        }

        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> Words(int part) =>
        part * stride < prefix.Length ? prefix.Slice(part * stride, stride) : tail.Slice((part * stride) - prefix.Length, stride);
}
