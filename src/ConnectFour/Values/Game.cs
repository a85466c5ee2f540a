using System.Collections.Immutable;
using System.Numerics;
using System.Text;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>A C4 game: a staircase, a C4 decomposition of it, one of each part, and so on down to intervals. Immutable.</summary>
/// <remarks>
/// In N^1 a game is an interval, and in N^d a multiset of non-empty games in N^(d-1). Writing each interval as its length
/// gives a (d-1)-fold iterated partition, and that is the paper's bijection: <see cref="FromPartition"/> and
/// <see cref="FromParts"/> build the game of an iterated partition, and <see cref="Parts"/> and <see cref="Size"/> read it back.
/// </remarks>
public sealed class Game : IEquatable<Game>
{
    private const int MostWrittenParts = 100_000_000;

    private Game(int dimension, BigInteger size, ImmutableArray<Part<Game>> parts) => (Dimension, Size, Parts) = (dimension, size, parts);

    /// <summary>The dimension of its staircase.</summary>
    public int Dimension { get; }

    /// <summary>The number of cells.</summary>
    public BigInteger Size { get; }

    /// <summary>The distinct games one dimension down, the largest first. An interval has none.</summary>
    public ImmutableArray<Part<Game>> Parts { get; }

    /// <summary>The C4 sum of the parts' staircases.</summary>
    public Staircase Staircase => field ??= Dimension == 1 ? new Staircase(1, [[(long)Size]])
        : Parts.IsEmpty ? Staircase.Empty(Dimension)
        : ConnectFourSum.Of(Parts.Select(part => (part.Component.Staircase.Lift(), part.Multiplicity)));

    /// <summary>The game in N^1 with so many cells.</summary>
    public static Game Interval(long length) => length >= 0 ? new(1, length, []) : throw new ArgumentOutOfRangeException(nameof(length), "A length cannot be negative.");

    /// <summary>The game in N^2 of a partition: the C4 sum of intervals of these positive lengths.</summary>
    public static Game FromPartition(IEnumerable<long> lengths) => FromParts(2, lengths.Select(Interval));

    /// <summary>The game made of these non-empty games of one dimension less, in any order.</summary>
    public static Game FromParts(int dimension, IEnumerable<Game> parts) => Of(dimension, parts.Select(part => new Part<Game>(part, 1)));

    /// <inheritdoc/>
    public bool Equals(Game? other) => other is not null && Dimension == other.Dimension && Compare(this, other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Game);

    /// <inheritdoc/>
    public override int GetHashCode() => Parts.Aggregate(Size.GetHashCode(), HashCode.Combine);

    /// <summary>The iterated partition in nested brackets, like "[[4,3],[5],[2,1]]".</summary>
    /// <exception cref="LimitExceededException">It has too many numbers to write out.</exception>
    public override string ToString()
    {
        var text = new StringBuilder();
        Write(text);
        return text.ToString();
    }

    internal static Game Of(int dimension, IEnumerable<Part<Game>> parts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 2);
        List<Part<Game>> merged = [];
        foreach (var part in parts.Select(part => part.Component.Dimension == dimension - 1 && !part.Component.Size.IsZero
            ? part
            : throw new ArgumentException($"The parts of a game in dimension {dimension} are non-empty games in dimension {dimension - 1}.", nameof(parts)))
            .OrderByDescending(part => part.Component, Comparer<Game>.Create(Compare)))
        {
            if (merged.Count > 0 && merged[^1].Component.Equals(part.Component))
            {
                merged[^1] = part with { Multiplicity = merged[^1].Multiplicity + part.Multiplicity };
            }
            else
            {
                merged.Add(part);
            }
        }

        return new(dimension, merged.Aggregate(BigInteger.Zero, (size, part) => size + (part.Component.Size * part.Multiplicity)), [.. merged]);
    }

    /// <summary>By size, and then lexicographically by the parts written out.</summary>
    private static int Compare(Game? left, Game? right)
    {
        int order = left!.Size.CompareTo(right!.Size);
        for (int at = 0; order == 0 && at < left.Parts.Length && !ReferenceEquals(left, right); at++)
        {
            order = Compare(left.Parts[at].Component, right.Parts[at].Component);
            order = order != 0 ? order : left.Parts[at].Multiplicity.CompareTo(right.Parts[at].Multiplicity);
        }

        return order;
    }

    private void Write(StringBuilder text)
    {
        if (Dimension == 1)
        {
            text.Append((long)Size);
            return;
        }

        text.Append('[');
        foreach (var (game, multiplicity) in Parts)
        {
            for (long copy = 0; copy < multiplicity; copy++)
            {
                if (multiplicity > MostWrittenParts - text.Length)
                {
                    throw new LimitExceededException($"one game takes more than {MostWrittenParts} characters to write");
                }

                game.Write(text[^1] == '[' ? text : text.Append(','));
            }
        }

        text.Append(']');
    }
}
