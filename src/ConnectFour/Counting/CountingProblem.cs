using System.Numerics;
using ConnectFour.Canonical;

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
