using System.Collections;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>One decomposition: its distinct parts, the largest first. Immutable, and safe to keep.</summary>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
public sealed class Decomposition<TPart> : IReadOnlyList<Part<TPart>>
{
    private readonly Part<TPart>[] parts;

    private Decomposition(Part<TPart>[] parts) => this.parts = parts;

    /// <summary>The number of distinct parts.</summary>
    public int Count => parts.Length;

    /// <inheritdoc/>
    public Part<TPart> this[int index] => parts[index];

    /// <inheritdoc/>
    public IEnumerator<Part<TPart>> GetEnumerator() => parts.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Merges equal masks. Parts of one size come by rising mask.</summary>
    internal static Decomposition<TPart> Of(IEnumerable<Step> masks, IPartMap<TPart> map) =>
        new([.. Step.Merged(masks).Select(step => new Part<TPart>(map.PartOf(step.Mask), step.Multiplicity)).OrderByDescending(part => map.SizeOf(part.Component))]);
}
