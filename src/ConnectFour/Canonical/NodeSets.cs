using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Canonical;

/// <summary>Turns masks over canonical nodes back into a graph's own nodes.</summary>
internal sealed class NodeSets(ImmutableArray<int> canonicalNodeOf) : IPartMap<ImmutableArray<int>>
{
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

    public BigInteger SizeOf(ImmutableArray<int> part) => part.Length;
}
