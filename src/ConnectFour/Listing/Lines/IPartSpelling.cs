using System.Buffers;
using System.Numerics;

namespace ConnectFour.Listing;

/// <summary>Turns masks into text, so that the engines need not know names or monomials. It is shared between threads.</summary>
internal interface IPartSpelling
{
    /// <summary>Writes a part as UTF-8, and returns its number of nodes or cells.</summary>
    BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to);
}
