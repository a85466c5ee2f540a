using System.Runtime.CompilerServices;
using ConnectFour.Listing;

namespace ConnectFour;

/// <summary>
/// Goes through a family in the order of its listing and lends each decomposition, allocating nothing for it.
/// Use it in a <c>foreach</c>.
/// </summary>
public unsafe ref struct DecompositionWalk
{
    private readonly Batches batches;
    private readonly int stride;
    private ReadOnlySpan<ulong> prefix;
    private ReadOnlySpan<ushort> lengths;
    private ref ulong tail;
    private int tailLength;
    private int next;

    internal DecompositionWalk(Batches batches)
    {
        this.batches = batches;
        stride = batches.Words + 1;
    }

    /// <summary>The current decomposition, valid until the next <see cref="MoveNext"/>.</summary>
    public readonly DecompositionView Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(prefix, System.Runtime.InteropServices.MemoryMarshal.CreateReadOnlySpan(ref tail, tailLength), stride);
    }

    /// <summary>Returns the walk itself.</summary>
    public readonly DecompositionWalk GetEnumerator() => this;

    /// <summary>Moves to the next decomposition; false after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if ((uint)next < (uint)lengths.Length)
        {
            tail = ref Unsafe.Add(ref tail, tailLength);
        }
        else if (batches.MoveNext() is { } walker)
        {
            prefix = new ReadOnlySpan<ulong>(walker.Prefix, walker.PrefixLength >> 3);
            lengths = new ReadOnlySpan<ushort>(walker.Tails.Lengths, walker.Tails.Count);
            tail = ref *(ulong*)walker.Tails.Bytes;
            next = 0;
        }
        else
        {
            return false;
        }

        tailLength = lengths[next++] >> 3;
        return true;
    }
}
