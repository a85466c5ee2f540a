using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws decompositions uniformly from the tables of a finished count, a batch at a time.</summary>
internal interface ISampler
{
    /// <summary>How many are best drawn together, after so many have been. No sample depends on it.</summary>
    int BatchSize(long drawn, int threads);

    /// <summary>One from each stream, with its steps merged.</summary>
    List<Step>[] Draw(SeededRandom[] streams, Crew crew, CancellationToken cancellation);
}
