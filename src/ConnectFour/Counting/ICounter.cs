using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>A way to count that can be paused. Its work is counted in units that are the same on every machine.</summary>
internal interface ICounter
{
    /// <summary>The counts by number of parts if that was asked for; otherwise the total, under the key 0.</summary>
    SortedDictionary<long, BigInteger> Counts { get; }

    /// <summary>The number of states met so far.</summary>
    long States { get; }

    /// <summary>How far it has come, if it can tell.</summary>
    Stage? Stage => null;

    /// <summary>Goes on until its total work passes the budget. Returns whether it finished within it.</summary>
    bool TryFinish(long budget, CancellationToken cancellation);

    /// <summary>Once it has finished: the makings of uniform samples.</summary>
    ISampler Sampler(CancellationToken cancellation);
}
