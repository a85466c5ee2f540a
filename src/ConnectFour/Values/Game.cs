using System.Collections.Immutable;
using System.Numerics;
using System.Text;
using ConnectFour.Support;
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
    internal const string TooManyDimensions = "the games have too many dimensions";

    private const int MostWrittenCharacters = 100_000_000;

    private static readonly Comparer<Game> Order = Comparer<Game>.Create(Compare);

    /// <summary>Made from those of the parts, so that no recursion is needed.</summary>
    private readonly int hash;

    private Game(int dimension, BigInteger size, ImmutableArray<Part<Game>> parts)
    {
        Dimension = dimension;
        Size = size;
        Parts = parts;
        hash = size.GetHashCode();
        foreach (var part in parts)
        {
            hash = HashCode.Combine(hash, part.Component.hash, part.Multiplicity);
        }
    }

    /// <summary>The dimension of its staircase.</summary>
    public int Dimension { get; }

    /// <summary>The number of cells.</summary>
    public BigInteger Size { get; }

    /// <summary>The distinct games one dimension down, the largest first. An interval has none.</summary>
    public ImmutableArray<Part<Game>> Parts { get; }

    /// <summary>The C4 sum of the parts' staircases.</summary>
    /// <exception cref="LimitExceededException">It has thousands of dimensions, too many for the thread's stack.</exception>
    public Staircase Staircase => field ??= AddParts();

    /// <summary>The game in N^1 with so many cells.</summary>
    public static Game Interval(long length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return new(1, length, []);
    }

    /// <summary>The game in N^2 of a partition: the C4 sum of intervals of these positive lengths.</summary>
    public static Game FromPartition(IEnumerable<long> lengths) => FromParts(2, Require.Sequence(lengths).Select(Interval));

    /// <summary>The game made of these non-empty games of one dimension less, in any order.</summary>
    public static Game FromParts(int dimension, IEnumerable<Game> parts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 2);
        Game[] given = [.. Require.Sequence(parts).Select(part => Require.Item(part, nameof(parts)))];
        if (Array.Exists(given, part => part.Dimension != dimension - 1 || part.Size.IsZero))
        {
            throw new ArgumentException(
                $"The parts of a game in dimension {dimension} are non-empty games in dimension {dimension - 1}.", nameof(parts));
        }

        return Of(dimension, given.Select(part => new Part<Game>(part, 1)));
    }

    /// <summary>
    /// The game of a finite set of points: the multiset of the games of its layers, on each of which the last coordinate is
    /// constant. Its <see cref="Staircase"/> is the points' lex staircase, for x_1 &gt; ... &gt; x_d. Only the equality of
    /// coordinates matters, and a repeated point counts once.
    /// </summary>
    public static Game FromPoints<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate> => PointTree.GameOf(dimension, points);

    /// <summary>
    /// <see cref="Size"/> points that have this game, made as they are asked for. The parts are the layers 0, 1, ... of the
    /// last coordinate, in the order of <see cref="Parts"/>, and an interval is the points 0, 1, ... of the first.
    /// </summary>
    public IEnumerable<ImmutableArray<long>> Points() => PointTree.PointsOf(this);

    /// <inheritdoc/>
    public bool Equals(Game? other) =>
        other is not null && Dimension == other.Dimension && hash == other.hash && Compare(this, other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Game);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;

    /// <summary>The iterated partition in nested brackets, like "[[4,3],[5],[2,1]]".</summary>
    /// <exception cref="LimitExceededException">It has too many numbers or dimensions to write out.</exception>
    public override string ToString()
    {
        var text = new StringBuilder();
        Write(text);
        return text.ToString();
    }

    /// <summary>Trusts that the parts are non-empty games of one dimension less.</summary>
    internal static Game Of(int dimension, IEnumerable<Part<Game>> parts)
    {
        List<Part<Game>> merged = [];
        BigInteger size = 0;
        foreach (var part in parts.OrderByDescending(part => part.Component, Order))
        {
            size += part.Component.Size * part.Multiplicity;
            if (merged.Count > 0 && merged[^1].Component.Equals(part.Component))
            {
                merged[^1] = part with { Multiplicity = merged[^1].Multiplicity + part.Multiplicity };
            }
            else
            {
                merged.Add(part);
            }
        }

        return new(dimension, size, [.. merged]);
    }

    /// <summary>By size, and then lexicographically by the parts written out. It keeps its own stack, for any dimension.</summary>
    private static int Compare(Game left, Game right)
    {
        Stack<(Game Left, Game Right, int At)>? enclosing = null;
        int at = 0;
        int order = left.Size.CompareTo(right.Size);
        while (order == 0)
        {
            // Two games of one size that have agreed so far run out of parts together.
            if (at < left.Parts.Length && !ReferenceEquals(left, right))
            {
                enclosing ??= new();
                enclosing.Push((left, right, at));
                left = left.Parts[at].Component;
                right = right.Parts[at].Component;
                at = 0;
                order = left.Size.CompareTo(right.Size);
            }
            else if (enclosing is { Count: > 0 })
            {
                (left, right, at) = enclosing.Pop();
                order = left.Parts[at].Multiplicity.CompareTo(right.Parts[at].Multiplicity);
                at++;
            }
            else
            {
                break;
            }
        }

        return order;
    }

    private Staircase AddParts()
    {
        if (Dimension == 1)
        {
            return new Staircase(1, [[(long)Size]]);
        }

        if (Parts.IsEmpty)
        {
            return Staircase.Empty(Dimension);
        }

        Recursion.EnsureRoom(TooManyDimensions);
        return ConnectFourSum.Of(Parts.Select(part => (part.Component.Staircase.Lift(), part.Multiplicity)));
    }

    private void Write(StringBuilder text)
    {
        if (Dimension == 1)
        {
            text.Append((long)Size);
            return;
        }

        Recursion.EnsureRoom(TooManyDimensions);
        text.Append('[');
        foreach (var (game, multiplicity) in Parts)
        {
            for (long copy = 0; copy < multiplicity; copy++)
            {
                if (multiplicity > MostWrittenCharacters - text.Length)
                {
                    throw new LimitExceededException($"one game takes more than {MostWrittenCharacters} characters to write");
                }

                if (text[^1] != '[')
                {
                    text.Append(',');
                }

                game.Write(text);
            }
        }

        text.Append(']');
    }
}
