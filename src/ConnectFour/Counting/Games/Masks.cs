using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Sets of small numbers as the bits of an integer, which is immutable and can be a key.</summary>
internal static class Masks
{
    public static BigInteger Of(int count, Func<int, bool> holds) => Of(count, Enumerable.Range(0, count).Where(holds));

    public static BigInteger Of(int count, IEnumerable<int> members)
    {
        var bytes = new byte[(count / 8) + 1];
        foreach (int member in members)
        {
            bytes[member / 8] |= (byte)(1 << (member % 8));
        }

        return new BigInteger(bytes);
    }

    public static bool Has(BigInteger mask, int member) => !(mask >> member).IsEven;

    /// <summary>In rising order.</summary>
    public static int[] Members(BigInteger mask)
    {
        byte[] bytes = mask.ToByteArray();
        var members = new int[(int)BigInteger.PopCount(mask)];
        int found = 0;
        for (int at = 0; at < bytes.Length; at++)
        {
            for (int rest = bytes[at]; rest != 0; rest &= rest - 1)
            {
                members[found++] = (8 * at) + BitOperations.TrailingZeroCount(rest);
            }
        }

        return members;
    }
}
