using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Where the carry of each edge of a block lies in a key. Above each field is a guard bit, which is zero in a state.</summary>
internal sealed class CarryFields
{
    private readonly long[] gaps;
    private readonly int[] starts;
    private readonly int[] widths;

    public CarryFields(Block block)
    {
        gaps = block.Gaps;
        starts = new int[gaps.Length];
        widths = new int[gaps.Length];
        for (int edge = 0; edge < gaps.Length; edge++)
        {
            // An edge that d columns cross starts each digit with a carry below d.
            int crossing = block.Columns.Count(edges => edges.Contains(edge));
            starts[edge] = Bits;
            widths[edge] = 1 + BitOperations.Log2((ulong)Math.Min((2 * crossing) - 1, gaps[edge]));
            Bits += widths[edge] + 1;
        }

        Digits = 1 + BitOperations.Log2((ulong)gaps.Max());
    }

    /// <summary>The length of a key.</summary>
    public int Bits { get; }

    /// <summary>The number of binary digits of the largest gap, which no multiplicity exceeds.</summary>
    public int Digits { get; }

    public UInt128 Guards => Pack(edge => 1L << widths[edge]);

    /// <summary>A carry of one at each of the edges.</summary>
    public UInt128 Ones(IEnumerable<int> edges) => edges.Aggregate(UInt128.Zero, (key, edge) => key | (UInt128.One << starts[edge]));

    /// <summary>That digit of each gap.</summary>
    public UInt128 DigitOfGaps(int digit) => Pack(edge => (gaps[edge] >> digit) & 1);

    /// <summary>What, added to a key, sets the guard bit of each carry that is more than its gap has left from this digit on.</summary>
    public UInt128 Bias(int digit) => Pack(edge => Math.Max(0, (1L << widths[edge]) - 1 - (gaps[edge] >> digit)));

    private UInt128 Pack(Func<int, long> field)
    {
        UInt128 key = 0;
        for (int edge = 0; edge < gaps.Length; edge++)
        {
            key |= (UInt128)field(edge) << starts[edge];
        }

        return key;
    }
}
