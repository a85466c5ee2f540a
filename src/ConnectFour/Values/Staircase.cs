using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using ConnectFour.Canonical;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour;

/// <summary>
/// A finite down-closed subset of N^d: the monomials outside an Artinian monomial ideal. Immutable, and stored by its
/// corners, the ideal's minimal generators, so the number of cells costs nothing.
/// </summary>
/// <remarks>
/// The <em>height</em> over a point of N^(d-1) is the number of cells over it along the last axis. The <em>C4 sum</em>
/// adds heights. A <em>C4 decomposition</em> is a multiset of non-empty staircases in N^(d-1), its parts, whose C4 sum,
/// each taken at height one, is the staircase.
/// </remarks>
public sealed class Staircase : IEquatable<Staircase>
{
    private Plateaus? plateaus;
    private CornerIndex? index;

    /// <summary>Trusts that the corners are minimal, sorted, and bound every axis.</summary>
    internal Staircase(int dimension, long[][] corners)
    {
        Dimension = dimension;
        Vectors = corners;
    }

    /// <summary>The number of axes. It is 0 only for the parts of a one-dimensional staircase.</summary>
    public int Dimension { get; }

    /// <summary>The corners, lexicographically largest first. None divides another.</summary>
    public IReadOnlyList<ImmutableArray<long>> Corners => field ??= [.. Vectors.Select(ImmutableCollectionsMarshal.AsImmutableArray)];

    /// <summary>Whether there is no cell; the ideal is then the whole ring.</summary>
    public bool IsEmpty => Vectors is [var only] && !only.AsSpan().ContainsAnyExcept(0);

    /// <summary>The height over the origin, which is the largest.</summary>
    public long Height => Dimension > 0 ? Vectors[^1][^1] : throw NoAxis();

    internal long[][] Vectors { get; }

    internal CornerIndex Index => index ??= new CornerIndex(Vectors);

    internal Plateaus Plateaus => FindPlateaus(CancellationToken.None);

    /// <summary>The staircase outside the ideal with these generators, which need not be minimal.</summary>
    /// <exception cref="ArgumentException">An exponent is negative, a length is wrong, or the staircase is infinite.</exception>
    public static Staircase FromCorners(int dimension, IEnumerable<IReadOnlyList<long>> generators)
    {
        long[][] vectors = Validated(dimension, generators);
        return Monomials.AxisWithoutPurePower(dimension, vectors) is >= 0 and int axis
            ? throw new ArgumentException($"The staircase is infinite: no generator is a pure power on axis {axis}.", nameof(generators))
            : new Staircase(dimension, Monomials.Minimal(vectors));
    }

    /// <summary>The staircase in N^2 with height <c>heights[i]</c> over i.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds the one before it.</exception>
    public static Staircase FromHeights(long[] heights) => FromColumns(2, heights.Select((height, i) => (new long[] { i }, height)));

    /// <summary>The staircase in N^3 with height <c>heights[i][j]</c> over (i, j): a plane partition.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds one before it.</exception>
    public static Staircase FromHeights(long[][] heights) =>
        FromColumns(3, heights.SelectMany((row, i) => row.Select((height, j) => (new long[] { i, j }, height))));

    /// <summary>The staircase in N^4 with height <c>heights[i][j][k]</c> over (i, j, k): a solid partition.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds one before it.</exception>
    public static Staircase FromHeights(long[][][] heights) =>
        FromColumns(4, heights.SelectMany((plane, i) => plane.SelectMany((row, j) => row.Select((height, k) => (new long[] { i, j, k }, height)))));

    /// <summary>The staircase with exactly these cells.</summary>
    /// <exception cref="ArgumentException">The cells are not down-closed.</exception>
    public static Staircase FromCells(int dimension, IEnumerable<IReadOnlyList<long>> cells)
    {
        long[][] given = Validated(dimension, cells);
        return CellSets.FindGap(given) is var (cell, missing)
            ? throw new ArgumentException($"Not a staircase: ({string.Join(',', cell)}) is a cell, but ({string.Join(',', missing)}) is not.", nameof(cells))
            : FromColumns(dimension, CellSets.Distinct(given).Select(found => (found[..^1], 1L)));
    }

    /// <summary>
    /// The staircase of the lexicographic initial ideal, with x_1 &gt; ... &gt; x_d, of the ideal of a finite set of
    /// points. Only the equality of coordinates matters, and a repeated point counts once.
    /// </summary>
    public static Staircase FromPoints<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate> => LexStaircase.Of(dimension, points);

    /// <summary>The number of cells. It is worked out from the corners on every call.</summary>
    public BigInteger Size() => CellSets.Count(this);

    /// <summary>Whether a point is a cell, that is, its monomial lies outside the ideal.</summary>
    public bool Contains(ReadOnlySpan<long> point) => !Index.AnyDivides(CheckedPoint(point, Dimension));

    /// <summary>The number of cells over a point of N^(d-1).</summary>
    public long HeightAt(ReadOnlySpan<long> basePoint) => Vectors[Index.LowestOver(CheckedPoint(basePoint, Dimension - 1))][^1];

    /// <summary>The C4 decompositions.</summary>
    public DecompositionFamily<Staircase> Decompositions() => new(Selection.All(Plateaus.Graph), Plateaus);

    /// <summary>The v-decompositions, where v is the node of the staircase's graph at a point of N^(d-1).</summary>
    public DecompositionFamily<Staircase> Decompositions(ReadOnlySpan<long> basePoint) =>
        new(Selection.Through(Plateaus.Graph, Plateaus.NodeAt(CheckedPoint(basePoint, Dimension - 1))), Plateaus);

    /// <summary>The staircases that are a part of some decomposition.</summary>
    public ComponentFamily<Staircase> Components() => new(Plateaus.Graph, null, Plateaus);

    /// <summary>The components that hold a point of N^(d-1).</summary>
    public ComponentFamily<Staircase> Components(ReadOnlySpan<long> basePoint) =>
        Plateaus.NodeAt(CheckedPoint(basePoint, Dimension - 1)) is >= 0 and int node ? new(Plateaus.Graph, node, Plateaus) : new(null, null, Plateaus);

    /// <summary>The C4 games whose staircase this is.</summary>
    public GameFamily Games() => Dimension > 0 ? new(this) : throw NoAxis();

    /// <summary>The C4 sum with a staircase of the same dimension: heights add.</summary>
    public Staircase Add(Staircase other) => ConnectFourSum.Of([(this, 1), (other, 1)]);

    /// <summary>This staircase at height one in one more dimension.</summary>
    public Staircase Lift() => ConnectFourSum.Lift(this, 1);

    /// <summary>The staircase with the given axis moved to the end, so that parts stack along it.</summary>
    public Staircase StackedAlong(int axis) => (uint)axis < Dimension
        ? new(Dimension, [.. Vectors.Select(long[] (corner) => [.. corner[..axis], .. corner[(axis + 1)..], corner[axis]]).Order(Monomials.Order)])
        : throw new ArgumentOutOfRangeException(nameof(axis), "The staircase has no such axis.");

    /// <summary>
    /// The graph G(staircase): a node for each point of positive height, named like "(0,1)" and labeled by that height,
    /// with an edge to each neighbour towards the origin.
    /// </summary>
    /// <exception cref="LimitExceededException">There are too many points; <see cref="ToCanonicalGraph"/> has no such limit.</exception>
    public LabeledGraph ToGraph() => Dimension > 0 ? CellSets.GraphOf(this) : throw NoAxis();

    /// <summary>
    /// The canonical graph of <see cref="ToGraph"/>, found from the corners. Its nodes are the plateaus, by falling
    /// height, each named after its lexicographically first point. Their numbers are the bits of a walk's masks.
    /// </summary>
    public LabeledGraph ToCanonicalGraph() =>
        new(Plateaus.Graph.Labels.Select((label, node) => (CellSets.NameOf(Plateaus.BasePointsOf(node)[0]), label)), Plateaus.Graph.Successors.Edges());

    /// <inheritdoc/>
    public bool Equals(Staircase? other) =>
        other is not null && Dimension == other.Dimension && Vectors.Length == other.Vectors.Length
        && Vectors.Zip(other.Vectors).All(pair => Monomials.Compare(pair.First, pair.Second) == 0);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Staircase);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)Vectors.Aggregate(0UL, (hash, corner) => Hashing.Mix(hash, KeyTable<long>.Hash(corner)));

    /// <summary>The corners, like "[[2,0],[0,1]]".</summary>
    public override string ToString() => $"[{string.Join(',', Vectors.Select(corner => $"[{string.Join(',', corner)}]"))}]";

    internal static Staircase Empty(int dimension) => new(dimension, [new long[dimension]]);

    /// <summary>The plateaus, which are found once and then kept. With hundreds of axes that takes seconds.</summary>
    internal Plateaus FindPlateaus(CancellationToken cancellation)
    {
        RequireAxis();
        return plateaus ??= new Plateaus(this, cancellation: cancellation);
    }

    /// <summary>The cells at one height, as a staircase in one dimension less.</summary>
    internal Staircase Slice(long level) => new(Dimension - 1, Monomials.Minimal(Vectors.Where(corner => corner[^1] <= level).Select(corner => corner[..^1])));

    private static Staircase FromColumns(int dimension, IEnumerable<(long[] BasePoint, long Height)> columns)
    {
        var table = new HeightTable(dimension);
        foreach (var (basePoint, height) in columns)
        {
            table.Add(basePoint, height);
        }

        return table.ToStaircase();
    }

    private static long[][] Validated(int dimension, IEnumerable<IReadOnlyList<long>> points)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        long[][] vectors = [.. points.Select(point => point.ToArray())];
        Array.ForEach(vectors, vector => CheckedPoint(vector, dimension));
        return vectors;
    }

    private static ReadOnlySpan<long> CheckedPoint(ReadOnlySpan<long> point, int length) =>
        point.Length == length && !point.ContainsAnyInRange(long.MinValue, -1)
            ? point
            : throw new ArgumentException($"Expected {length} non-negative coordinates, but got ({string.Join(',', point.ToArray())}).");

    private void RequireAxis()
    {
        if (Dimension == 0)
        {
            throw NoAxis();
        }
    }

    private static InvalidOperationException NoAxis() => new("A staircase of dimension 0 has no axis to stack along.");
}
