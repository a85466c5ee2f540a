using System.Buffers;
using System.Numerics;
using System.Text;
using ConnectFour.Canonical;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>Spells the parts of a staircase. Their corners all lie below corners of the whole, so each is spelled just once.</summary>
internal sealed class StaircaseSpelling(Staircase staircase, IdealText text) : IPartSpelling
{
    private readonly int dimension = staircase.Dimension - 1;
    private readonly int separatorBytes = Encoding.UTF8.GetByteCount(text.Between);

    /// <summary>Each corner that has come up, after the separator.</summary>
    private readonly byte[]?[] words = new byte[staircase.Vectors.Length][];
    private byte[]? close;

    public BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to)
    {
        var plateaus = staircase.Plateaus;
        if (text.IsTable)
        {
            HeightsText.Write(plateaus.PartOf(mask), to);
        }
        else if (dimension == 0 || Bits.IsEmpty(mask))
        {
            Encoding.UTF8.GetBytes(text.Of(plateaus.PartOf(mask)), to);
        }
        else
        {
            WriteCorners(plateaus.Unions, mask, to);
        }

        return plateaus.Sizes.Of(mask);
    }

    private void WriteCorners(PlateauUnions unions, ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to)
    {
        int[] picked = ArrayPool<int>.Shared.Rent(unions.Corners);
        int count = unions.PickCorners(mask, picked);
        Encoding.UTF8.GetBytes(text.Open(count, dimension), to);
        int skipped = separatorBytes;
        foreach (int corner in picked.AsSpan(0, count))
        {
            words[corner] ??= Encoding.UTF8.GetBytes(text.Between + text.Corner(unions.BasePoint(corner)));
            var word = words[corner].AsSpan(skipped);
            word.CopyTo(to.GetSpan(word.Length));
            to.Advance(word.Length);
            skipped = 0;
        }

        close ??= Encoding.UTF8.GetBytes(text.Close(dimension));
        to.Write(close);
        ArrayPool<int>.Shared.Return(picked);
    }
}
