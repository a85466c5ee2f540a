using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The paper's bounds on the number of v-decompositions.</summary>
internal static class NodeBounds
{
    private const long MostBits = 1 << 20;

    public static BigInteger Least(BigInteger components, long label, bool isLeastLabel) =>
        isLeastLabel ? components : (components + label - 1) / label;

    /// <summary>Whether the upper bound is short enough to be worked out.</summary>
    public static bool IsWritable(BigInteger components, long label) =>
        BigInteger.Min(label, components - 1) * (components + label).GetBitLength() <= MostBits;

    public static (BigInteger Least, BigInteger Most) Of(BigInteger components, long label, bool isLeastLabel)
    {
        if (!IsWritable(components, label))
        {
            throw new LimitExceededException("the upper bound has more than a million bits");
        }

        return (Least(components, label, isLeastLabel), Binomials.Of(components + label - 1, label));
    }
}
