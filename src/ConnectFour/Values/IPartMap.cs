using System.Numerics;

namespace ConnectFour;

/// <summary>The way back from the engines' masks to the parts that users see.</summary>
internal interface IPartMap<TPart>
{
    TPart PartOf(ReadOnlySpan<ulong> mask);

    /// <summary>The number of nodes or cells, by which parts are put largest first.</summary>
    BigInteger SizeOf(TPart part);
}
