using System.Numerics;

namespace ConnectFour;

/// <summary>The way back from the engines' masks to the parts that users see.</summary>
internal interface IPartMap<TPart>
{
    /// <summary>Whether a mask from outside stands for a component.</summary>
    bool IsPart(ReadOnlySpan<ulong> mask);

    /// <summary>Trusts that the mask stands for a component.</summary>
    TPart PartOf(ReadOnlySpan<ulong> mask);

    /// <summary>The number of nodes or cells, by which parts are put largest first.</summary>
    BigInteger SizeOf(ReadOnlySpan<ulong> mask, TPart part);
}
