using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace ConnectFour.Support;

/// <summary>Checks of public arguments. A default <see cref="ImmutableArray{T}"/> is a null in disguise, and counts as one.</summary>
internal static class Require
{
    public static IEnumerable<T> Sequence<T>(IEnumerable<T>? items, [CallerArgumentExpression(nameof(items))] string? name = null)
    {
        if (items is null || IsDefaultValue(items))
        {
            throw new ArgumentNullException(name);
        }

        return items;
    }

    /// <summary>A copy of a sequence that holds no null.</summary>
    public static T[] Items<T>(IEnumerable<T>? items, [CallerArgumentExpression(nameof(items))] string name = "") =>
        [.. Sequence(items, name).Select(item => Item(item, name))];

    /// <summary>Checks one of the things in the argument of that name.</summary>
    public static T Item<T>(T? item, string name) => item ?? throw NullItem(name);

    /// <summary>Checks one of the lists in the argument of that name.</summary>
    public static IReadOnlyList<T> Row<T>(IReadOnlyList<T>? row, string name)
    {
        if (row is null || IsDefaultValue(row))
        {
            throw NullItem(name);
        }

        return row;
    }

    /// <summary>Its items may be of any type derived from T, so no cast can ask it. But it refuses to be enumerated.</summary>
    private static bool IsDefaultValue<T>(IEnumerable<T> items)
    {
        if (items is not (ValueType and IReadOnlyList<T>))
        {
            return false;
        }

        try
        {
            items.GetEnumerator().Dispose();
            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }

    private static ArgumentException NullItem(string name) => new("An item is null, or a default value that holds nothing.", name);
}
