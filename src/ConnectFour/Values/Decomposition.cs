using System.Collections;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>One decomposition: its distinct parts, the largest first. Immutable, and safe to keep.</summary>
/// <remarks>Two decompositions are equal if they have the same parts with the same multiplicities.</remarks>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
public sealed class Decomposition<TPart> : IReadOnlyList<Part<TPart>>, IEquatable<Decomposition<TPart>>
{
    private readonly Part<TPart>[] parts;

    private Decomposition(Part<TPart>[] parts) => this.parts = parts;

    /// <summary>The number of distinct parts.</summary>
    public int Count => parts.Length;

    /// <inheritdoc/>
    public Part<TPart> this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, parts.Length);
            return parts[index];
        }
    }

    /// <inheritdoc/>
    public bool Equals(Decomposition<TPart>? other)
    {
        if (other is null || other.Count != Count)
        {
            return false;
        }

        // Graphs with different edges can have the same decomposition, and put its parts of one size in different orders.
        return parts.AsSpan().SequenceEqual(other.parts) || parts.ToHashSet().SetEquals(other.parts);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Decomposition<TPart>);

    /// <inheritdoc/>
    public override int GetHashCode() => parts.Aggregate(0, (sum, part) => unchecked(sum + part.GetHashCode()));

    /// <summary>Like "2*{0,1,2} + {2}", with the numbers of a graph's nodes or the corners of a staircase. With no parts, "0".</summary>
    public override string ToString()
    {
        var terms = parts.Select(part => part.Multiplicity == 1 ? part.ComponentText : $"{part.Multiplicity}*{part.ComponentText}");
        return string.Join(" + ", terms.DefaultIfEmpty("0"));
    }

    /// <inheritdoc/>
    public IEnumerator<Part<TPart>> GetEnumerator() => parts.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Merges equal masks, and puts the parts in the order of <see cref="PartOrder"/>.</summary>
    internal static Decomposition<TPart> Of(IEnumerable<Step> steps, IPartMap<TPart> map) =>
        new([.. map.LargestFirst(steps).Select(entry => new Part<TPart>(entry.Part, entry.Step.Multiplicity))]);
}
