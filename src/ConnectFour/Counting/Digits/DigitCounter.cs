using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts one binary digit of all multiplicities at a time. It suits few components, with labels of any size.</summary>
/// <remarks>
/// In a block of the <see cref="GapSystem"/>, choose the lowest digit of every multiplicity and take those columns from
/// the gaps. What is left of each gap must be even; halve it, and go on to the next digit. Every solution arises from just
/// one sequence of choices. After k digits, what is left of a gap is the gap without its lowest k digits, less a carry
/// that is below the number of columns that cross the edge. The carries are all that the future depends on, so they are
/// the state. Their number depends on the graph alone, and the time grows with the number of digits.
/// <para>
/// Columns choose one at a time, so that equal carries merge early. A state is dropped as soon as a gap is overdrawn, or
/// the columns to come cannot make all gaps even. After the last digit only the state without carries is left.
/// </para>
/// </remarks>
internal sealed class DigitCounter(DigitPlan plan, MemoryMeter meter, Crew crew) : ICounter
{
    /// <summary>For each block that is done.</summary>
    private readonly List<BigInteger> solutions = [];
    private readonly MemoryMeter blockMeter = meter.Child();
    private IBlockCounter? block;

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States { get; private set; }

    public long Work { get; private set; }

    public Stage? Stage => new(DigitsIn(solutions.Count) + (block?.DigitsDone ?? 0), DigitsIn(plan.Blocks.Length), "digits");

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        while (solutions.Count < plan.Blocks.Length)
        {
            var next = plan.Blocks[solutions.Count];
            block ??= next.NewCounter(blockMeter, crew);
            while (block.DigitsDone < next.Fields.Digits)
            {
                if (Work + block.NextWork > budget)
                {
                    return false;
                }

                Work += block.NextWork;
                block.Advance(cancellation);
                States += block.States;
            }

            solutions.Add(block.Solutions);
            block = null;
            blockMeter.ReleaseAll();
        }

        Counts[0] = solutions.Aggregate(BigInteger.One, BigInteger.Multiply);
        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) =>
        new DigitSampler(plan.System, [.. plan.Blocks.Select(each => each.NewCounter(meter, crew)).Zip(solutions)]);

    private int DigitsIn(int blocks) => plan.Blocks.Take(blocks).Sum(each => each.Fields.Digits);
}
