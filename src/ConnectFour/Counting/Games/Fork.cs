using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>A vertex of a <see cref="PartDiagram"/>: a sum of branches in a normal form, and equal by value.</summary>
internal sealed class Fork : IEquatable<Fork>
{
    private readonly int hash;

    private Fork(Branch[] branches)
    {
        Branches = branches;
        foreach (var branch in branches)
        {
            hash = HashCode.Combine(hash, branch);
        }
    }

    /// <summary>Sorted, with like ones added up. No plateau is taken by all, and no factor divides all their ways.</summary>
    public Branch[] Branches { get; }

    /// <summary>Splits a sum of at least one branch into a fork and what all its branches have in common.</summary>
    public static (Fork Fork, BigInteger Takes, BigInteger Ways) Factor(List<Branch> branches)
    {
        branches.Sort((left, right) => (left.Takes, left.Target).CompareTo((right.Takes, right.Target)));
        List<Branch> merged = [];
        foreach (var branch in branches)
        {
            if (merged.Count > 0 && merged[^1].Target == branch.Target && merged[^1].Takes == branch.Takes)
            {
                merged[^1] = branch with { Ways = merged[^1].Ways + branch.Ways };
            }
            else
            {
                merged.Add(branch);
            }
        }

        var (takes, _, ways) = merged[0];
        foreach (var branch in merged)
        {
            takes &= branch.Takes;
            ways = BigInteger.GreatestCommonDivisor(ways, branch.Ways);
        }

        return (new([.. merged.Select(branch => new Branch(branch.Takes ^ takes, branch.Target, branch.Ways / ways))]), takes, ways);
    }

    public bool Equals(Fork? other) => other is not null && hash == other.hash && Branches.AsSpan().SequenceEqual(other.Branches);

    public override bool Equals(object? obj) => Equals(obj as Fork);

    public override int GetHashCode() => hash;
}
