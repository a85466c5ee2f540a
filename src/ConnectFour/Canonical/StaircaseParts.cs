using System.Numerics;

namespace ConnectFour.Canonical;

/// <summary>Turns masks over a staircase's plateaus back into staircases. Making one does not yet find the plateaus.</summary>
internal sealed class StaircaseParts(Staircase staircase) : IPartMap<Staircase>
{
    public bool IsPart(ReadOnlySpan<ulong> mask) => staircase.Plateaus.Graph.IsComponent(mask);

    public Staircase PartOf(ReadOnlySpan<ulong> mask) => staircase.Plateaus.PartOf(mask);

    public BigInteger SizeOf(ReadOnlySpan<ulong> mask, Staircase part) => staircase.Plateaus.Sizes.Of(mask);
}
