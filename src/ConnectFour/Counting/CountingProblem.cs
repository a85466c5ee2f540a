using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>What is to be counted.</summary>
/// <param name="Graph">A graph with at least one node.</param>
/// <param name="Node">If given, its v-decompositions are counted.</param>
internal sealed record CountingProblem(CanonicalGraph Graph, int? Node = null)
{
    /// <summary>If the count is wanted for each number of parts: the bits in the total, which none of them exceeds.</summary>
    public int? TotalBits { get; init; }

    public bool ByParts => TotalBits is not null;

    /// <summary>In how many colours a component, given as a mask, comes. Parts of different colours count as different.</summary>
    public Func<ulong[], BigInteger>? Colours { get; init; }
}

/// <summary>A way to count that can be paused. Its work is a number of steps, the same on every machine.</summary>
internal interface ICounter
{
    /// <summary>The counts by number of parts if that was asked for; otherwise the total, under the key 0.</summary>
    SortedDictionary<long, BigInteger> Counts { get; }

    /// <summary>The number of states met so far.</summary>
    long States { get; }

    /// <summary>Goes on until its total work passes the budget. Returns whether it finished within it.</summary>
    bool TryFinish(long budget, CancellationToken cancellation);

    /// <summary>Once it has finished: the makings of uniform samples.</summary>
    ISampler Sampler(CancellationToken cancellation);
}

internal interface ISampler
{
    /// <summary>Makes a function that draws decompositions, for use on one thread. Masks may repeat.</summary>
    Func<SeededRandom, IEnumerable<Step>> NewDrawer();
}
