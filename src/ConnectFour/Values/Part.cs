using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace ConnectFour;

/// <summary>A component, and how many times a decomposition holds it.</summary>
/// <remarks>Parts are equal by value: those of a graph if they have the same nodes and multiplicity.</remarks>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
/// <param name="Component">The component.</param>
/// <param name="Multiplicity">How many times it occurs.</param>
public readonly record struct Part<TPart>(TPart Component, long Multiplicity)
{
    /// <summary>The nodes of a graph's component in braces, and any other component as it writes itself.</summary>
    internal string ComponentText =>
        Component is ImmutableArray<int> nodes ? $"{{{string.Join(',', nodes.AsSpan().ToArray())}}}" : $"{Component}";

    /// <inheritdoc/>
    public bool Equals(Part<TPart> other)
    {
        if (Multiplicity != other.Multiplicity)
        {
            return false;
        }

        // An immutable array on its own is equal only to itself.
        if (Component is ImmutableArray<int> nodes && other.Component is ImmutableArray<int> otherNodes)
        {
            return nodes.AsSpan().SequenceEqual(otherNodes.AsSpan());
        }

        return EqualityComparer<TPart>.Default.Equals(Component, other.Component);
    }

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Multiplicity);
        if (Component is ImmutableArray<int> nodes)
        {
            hash.AddBytes(MemoryMarshal.AsBytes(nodes.AsSpan()));
        }
        else
        {
            hash.Add(Component);
        }

        return hash.ToHashCode();
    }

    [SuppressMessage("Style", "IDE0051", Justification = "The record's own ToString calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.Append(CultureInfo.InvariantCulture, $"Component = {ComponentText}, Multiplicity = {Multiplicity}");
        return true;
    }
}
