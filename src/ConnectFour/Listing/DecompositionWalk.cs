using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ConnectFour.Listing;

namespace ConnectFour;

/// <summary>
/// Goes through a family in the order of its listing and lends each decomposition, allocating nothing for it.
/// Use it in a <c>foreach</c>.
/// </summary>
/// <remarks>
/// All copies of a walk are one walk, so a second <c>foreach</c> goes on where the first broke off. Once
/// <see cref="MoveNext"/> has thrown an exception, it throws the same one every time. A walk needs no disposal.
/// </remarks>
public readonly ref struct DecompositionWalk
{
    private readonly WalkCursor? cursor;

    internal DecompositionWalk(Route route, RunOptions run) => cursor = new WalkCursor(route, run);

    /// <summary>The current decomposition, valid until the next <see cref="MoveNext"/>.</summary>
    /// <exception cref="InvalidOperationException">The walk has not begun, or has ended.</exception>
    public DecompositionView Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (cursor is null || !cursor.HasCurrent)
            {
                ThrowNoCurrent();
            }

            return new DecompositionView(cursor);
        }
    }

    /// <summary>Returns the walk itself.</summary>
    public DecompositionWalk GetEnumerator() => this;

    /// <summary>Moves to the next decomposition; false after the last.</summary>
    /// <exception cref="InvalidOperationException">The walk is a default value, and not one of a family.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (cursor is null)
        {
            ThrowNoFamily();
        }

        return cursor.MoveNext();
    }

    [DoesNotReturn]
    private static void ThrowNoCurrent() =>
        throw new InvalidOperationException("The walk is at no decomposition; read Current only after MoveNext has returned true.");

    [DoesNotReturn]
    private static void ThrowNoFamily() =>
        throw new InvalidOperationException("This walk is a default value; get one from a family's Walk method.");
}
