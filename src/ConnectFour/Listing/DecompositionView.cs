using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ConnectFour.Listing;

namespace ConnectFour;

/// <summary>A borrowed decomposition: its distinct parts, in the order that the listing takes them, as masks.</summary>
/// <remarks>Once its walk has moved on, every member throws an <see cref="InvalidOperationException"/>.</remarks>
public readonly ref struct DecompositionView
{
    private readonly WalkCursor? cursor;
    private readonly long stamp;

    internal DecompositionView(WalkCursor cursor)
    {
        this.cursor = cursor;
        stamp = cursor.Stamp;
    }

    /// <summary>The number of distinct parts.</summary>
    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unmoved().Count;
    }

    /// <summary>
    /// The canonical nodes of a part: node i is bit i % 64 of word i / 64. The span shows a buffer that the walk
    /// overwrites, so copy what is wanted after it moves on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Mask(int part) => Unmoved().Mask(part);

    /// <summary>How many times a part occurs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Multiplicity(int part) => Unmoved().Multiplicity(part);

    [DoesNotReturn]
    private static void ThrowStale() =>
        throw new InvalidOperationException("The walk has moved on from this view, or never lent it; copy what is wanted before MoveNext.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WalkCursor Unmoved()
    {
        if (cursor is null || cursor.Stamp != stamp)
        {
            ThrowStale();
        }

        return cursor;
    }
}
