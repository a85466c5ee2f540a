using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Canonical;

/// <summary>Turns masks over canonical nodes back into a graph's own nodes.</summary>
/// <param name="canonicalization">Null for a graph that is not standard, which has no parts.</param>
internal sealed class NodeSets(Canonicalization? canonicalization) : IPartMap<ImmutableArray<int>>
{
    private readonly ImmutableArray<int> canonicalNodeOf = canonicalization?.NodeOf ?? [];

    public bool IsPart(ReadOnlySpan<ulong> mask) => canonicalization is not null && canonicalization.Canonical.IsComponent(mask);

    public ImmutableArray<int> PartOf(ReadOnlySpan<ulong> mask)
    {
        var nodes = ImmutableArray.CreateBuilder<int>();
        for (int node = 0; node < canonicalNodeOf.Length; node++)
        {
            if (canonicalNodeOf[node] >= 0 && Bits.Has(mask, canonicalNodeOf[node]))
            {
                nodes.Add(node);
            }
        }

        return nodes.DrainToImmutable();
    }

    public BigInteger SizeOf(ReadOnlySpan<ulong> mask, ImmutableArray<int> part) => part.Length;
}
