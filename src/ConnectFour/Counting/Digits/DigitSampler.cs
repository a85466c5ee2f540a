using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws for the <see cref="DigitCounter"/>: in each block, the solution with a uniformly drawn number.</summary>
internal sealed class DigitSampler(GapSystem system, (IBlockCounter Counter, BigInteger Solutions)[] blocks) : ISampler
{
    private const int FirstBatch = 256;
    private const int MultiplicitiesInBatch = 1 << 19;

    /// <summary>A batch costs a count however small it is, so batches grow.</summary>
    public int BatchSize(long drawn, int threads) =>
        (int)Math.Min(FirstBatch + (3.0 * drawn), MultiplicitiesInBatch / system.ComponentCount);

    public List<Step>[] Draw(SeededRandom[] streams, Crew crew, CancellationToken cancellation)
    {
        long[][] multiplicities = [.. streams.Select(_ => new long[system.ComponentCount])];
        foreach (var (counter, solutions) in blocks)
        {
            counter.Find([.. streams.Select(random => random.Below(solutions))], multiplicities, cancellation);
        }

        var samples = new List<Step>[streams.Length];
        crew.ForEach(samples.Length, (_, item, _) => samples[item] = system.Complete(multiplicities[item]), cancellation);
        return samples;
    }
}
