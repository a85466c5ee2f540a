using System.Numerics;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>One staircase of a census.</summary>
/// <param name="Staircase">The staircase.</param>
/// <param name="Decompositions">The number of its C4 decompositions.</param>
/// <param name="Games">The number of C4 games on it.</param>
public sealed record CensusRow(Staircase Staircase, BigInteger Decompositions, BigInteger Games);

/// <summary>Totals over some staircases.</summary>
/// <param name="Staircases">How many there are.</param>
/// <param name="Decompositions">The sum of their numbers of decompositions.</param>
/// <param name="Games">The sum of their numbers of games.</param>
/// <param name="Most">One with the most decompositions: of those, the one whose list of corners is lexicographically least.</param>
public sealed record CensusTotals(BigInteger Staircases, BigInteger Decompositions, BigInteger Games, CensusRow? Most)
{
    internal static CensusTotals None { get; } = new(0, 0, 0, null);

    /// <summary>The totals over these staircases and those of another shard. The order of adding does not matter.</summary>
    public CensusTotals Add(CensusTotals other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var most = Beats(other.Most, Most) ? other.Most : Most;
        return new(Staircases + other.Staircases, Decompositions + other.Decompositions, Games + other.Games, most);
    }

    /// <summary>Makes no totals for a row, since the other threads of a census wait meanwhile.</summary>
    internal CensusTotals With(IEnumerable<CensusRow> rows)
    {
        long count = 0;
        var decompositions = Decompositions;
        var games = Games;
        var most = Most;
        foreach (var row in rows)
        {
            count++;
            decompositions += row.Decompositions;
            games += row.Games;
            most = Beats(row, most) ? row : most;
        }

        return new(Staircases + count, decompositions, games, most);
    }

    private static bool Beats(CensusRow? row, CensusRow? best)
    {
        if (row is null || best is null)
        {
            return row is not null;
        }

        if (row.Decompositions != best.Decompositions)
        {
            return row.Decompositions > best.Decompositions;
        }

        return row.Staircase.Vectors.Zip(best.Staircase.Vectors, Monomials.Compare).FirstOrDefault(order => order != 0) > 0;
    }
}
