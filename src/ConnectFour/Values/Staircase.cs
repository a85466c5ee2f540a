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
    public long Height
    {
        get
        {
            RequireAxis();
            return Vectors[^1][^1];
        }
    }

    internal long[][] Vectors { get; }

    internal CornerIndex Index => index ??= new CornerIndex(Vectors);

    internal bool HasPlateaus => plateaus is not null;

    internal Plateaus Plateaus => FindPlateaus(CancellationToken.None);

    /// <summary>The staircase outside the ideal with these generators, which need not be minimal.</summary>
    /// <exception cref="ArgumentException">An exponent is negative, a length is wrong, or the staircase is infinite.</exception>
    public static Staircase FromCorners(int dimension, IEnumerable<IReadOnlyList<long>> generators)
    {
        long[][] vectors = Validated(dimension, generators, nameof(generators));
        int axis = Monomials.AxisWithoutPurePower(dimension, vectors);
        if (axis >= 0)
        {
            throw new ArgumentException($"The staircase is infinite: no generator is a pure power on axis {axis}.", nameof(generators));
        }

        return new Staircase(dimension, Monomials.Minimal(vectors));
    }

    /// <summary>The staircase in N^2 with height <c>heights[i]</c> over i.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds the one before it.</exception>
    public static Staircase FromHeights(long[] heights) => FromColumns(
        2,
        from column in Require.Sequence(heights).Index()
        select (new long[] { column.Index }, column.Item));

    /// <summary>The staircase in N^3 with height <c>heights[i][j]</c> over (i, j): a plane partition.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds one before it.</exception>
    public static Staircase FromHeights(long[][] heights) => FromColumns(
        3,
        from row in Require.Sequence(heights).Index()
        from column in Require.Item(row.Item, nameof(heights)).Index()
        select (new long[] { row.Index, column.Index }, column.Item));

    /// <summary>The staircase in N^4 with height <c>heights[i][j][k]</c> over (i, j, k): a solid partition.</summary>
    /// <exception cref="ArgumentException">A height is negative or exceeds one before it.</exception>
    public static Staircase FromHeights(long[][][] heights) => FromColumns(
        4,
        from plane in Require.Sequence(heights).Index()
        from row in Require.Item(plane.Item, nameof(heights)).Index()
        from column in Require.Item(row.Item, nameof(heights)).Index()
        select (new long[] { plane.Index, row.Index, column.Index }, column.Item));

    /// <summary>The staircase with exactly these cells.</summary>
    /// <exception cref="ArgumentException">The cells are not down-closed.</exception>
    public static Staircase FromCells(int dimension, IEnumerable<IReadOnlyList<long>> cells)
    {
        long[][] given = Validated(dimension, cells, nameof(cells));
        if (CellSets.FindGap(given) is var (cell, missing))
        {
            throw new ArgumentException(
                $"Not a staircase: {CellSets.NameOf(cell)} is a cell, but {CellSets.NameOf(missing)} is not.", nameof(cells));
        }

        return FromColumns(dimension, CellSets.Distinct(given).Select(found => (found[..^1], 1L)));
    }

    /// <summary>
    /// The staircase of the lexicographic initial ideal, with x_1 &gt; ... &gt; x_d, of the ideal of a finite set of
    /// points. Only the equality of coordinates matters, and a repeated point counts once.
    /// </summary>
    public static Staircase FromPoints<TCoordinate>(int dimension, IEnumerable<IReadOnlyList<TCoordinate>> points)
        where TCoordinate : IEquatable<TCoordinate> => LexStaircase.Of(dimension, points);

    /// <summary>The number of cells. It is worked out from the corners on every call.</summary>
    public BigInteger Size() => StaircaseSize.Of(this);

    /// <summary>
    /// How many coordinates can be chosen freely in a set of points that has some game on this staircase; it is the same for
    /// all of them. It is the sum, over j, of the sizes of the projections to the axes from j on.
    /// </summary>
    public BigInteger Parameters() => StaircaseSize.WithProjections(this);

    /// <summary>Whether a point is a cell, that is, its monomial lies outside the ideal.</summary>
    public bool Contains(ReadOnlySpan<long> point)
    {
        RequirePoint(point, Dimension, nameof(point));
        return !Index.AnyDivides(point);
    }

    /// <summary>The number of cells over a point of N^(d-1).</summary>
    public long HeightAt(ReadOnlySpan<long> basePoint)
    {
        RequireBasePoint(basePoint);
        return Vectors[Index.LowestOver(basePoint)][^1];
    }

    /// <summary>The C4 decompositions.</summary>
    public DecompositionFamily<Staircase> Decompositions() =>
        new(DeferPlateaus().Select(found => Selection.All(found.Graph)), new StaircaseParts(this));

    /// <summary>The v-decompositions, where v is the node of the staircase's graph at a point of N^(d-1).</summary>
    public DecompositionFamily<Staircase> Decompositions(ReadOnlySpan<long> basePoint)
    {
        RequireBasePoint(basePoint);
        long[] point = [.. basePoint];
        return new(DeferPlateaus().Select(found => Selection.Through(found.Graph, found.NodeAt(point))), new StaircaseParts(this));
    }

    /// <summary>The staircases that are a part of some decomposition.</summary>
    public ComponentFamily<Staircase> Components() =>
        new(DeferPlateaus().Select(found => Selection.All(found.Graph)), new StaircaseParts(this));

    /// <summary>The components that hold a point of N^(d-1).</summary>
    public ComponentFamily<Staircase> Components(ReadOnlySpan<long> basePoint)
    {
        RequireBasePoint(basePoint);
        long[] point = [.. basePoint];
        return new(DeferPlateaus().Select(found => Selection.Holding(found.Graph, found.NodeAt(point))), new StaircaseParts(this));
    }

    /// <summary>The C4 games whose staircase this is.</summary>
    public GameFamily Games()
    {
        RequireAxis();
        return new(this);
    }

    /// <summary>The C4 sum with a staircase of the same dimension: heights add.</summary>
    public Staircase Add(Staircase other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return ConnectFourSum.Of([(this, 1), (other, 1)]);
    }

    /// <summary>This staircase at height one in one more dimension.</summary>
    public Staircase Lift() => ConnectFourSum.Lift(this, 1);

    /// <summary>The staircase with the given axis moved to the end, so that parts stack along it.</summary>
    public Staircase StackedAlong(int axis)
    {
        if ((uint)axis >= Dimension)
        {
            throw new ArgumentOutOfRangeException(nameof(axis), "The staircase has no such axis.");
        }

        var corners = Vectors.Select(long[] (corner) => [.. corner[..axis], .. corner[(axis + 1)..], corner[axis]]);
        return new(Dimension, [.. corners.Order(Monomials.Order)]);
    }

    /// <summary>
    /// The graph G(staircase): a node for each point of positive height, named like "(0,1)" and labeled by that height,
    /// with an edge to each neighbour towards the origin.
    /// </summary>
    /// <exception cref="LimitExceededException">There are too many points; <see cref="ToCanonicalGraph()"/> has no such limit.</exception>
    public LabeledGraph ToGraph()
    {
        RequireAxis();
        return CellSets.GraphOf(this);
    }

    /// <summary>
    /// The canonical graph of <see cref="ToGraph"/>, found from the corners. Its nodes are the plateaus, by falling
    /// height, each named after its lexicographically first point. Their numbers are the bits of a walk's masks.
    /// </summary>
    public LabeledGraph ToCanonicalGraph() => Plateaus.ToGraph();

    /// <summary>Like <see cref="ToCanonicalGraph()"/>, which can take minutes with hundreds of axes, but it can be cancelled.</summary>
    public LabeledGraph ToCanonicalGraph(RunOptions? options) => FindPlateaus(options?.CancellationToken ?? default).ToGraph();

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

    /// <summary>The plateaus, which are found once and then kept.</summary>
    internal Plateaus FindPlateaus(CancellationToken cancellation)
    {
        RequireAxis();
        return plateaus ??= new Plateaus(this, cancellation: cancellation);
    }

    /// <summary>The cells at one height, as a staircase in one dimension less.</summary>
    internal Staircase Slice(long level) =>
        new(Dimension - 1, Monomials.Minimal(Vectors.Where(corner => corner[^1] <= level).Select(corner => corner[..^1])));

    internal void RequireAxis()
    {
        if (Dimension == 0)
        {
            throw new InvalidOperationException("A staircase of dimension 0 has no axis to stack along.");
        }
    }

    private static Staircase FromColumns(int dimension, IEnumerable<(long[] BasePoint, long Height)> columns)
    {
        var table = new HeightTable(dimension);
        foreach (var (basePoint, height) in columns)
        {
            table.Add(basePoint, height);
        }

        return table.ToStaircase();
    }

    private static long[][] Validated(int dimension, IEnumerable<IReadOnlyList<long>> points, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        long[][] vectors = [.. Require.Sequence(points, name).Select(point => Require.Row(point, name).ToArray())];
        foreach (long[] vector in vectors)
        {
            RequirePoint(vector, dimension, name);
        }

        return vectors;
    }

    private static void RequirePoint(ReadOnlySpan<long> point, int length, string name)
    {
        if (point.Length != length || point.ContainsAnyInRange(long.MinValue, -1))
        {
            throw new ArgumentException($"Expected {length} non-negative coordinates, but got {CellSets.NameOf(point)}.", name);
        }
    }

    /// <summary>A family finds the plateaus when it is first asked something, so that the options of that call can stop it.</summary>
    private Deferred<Plateaus> DeferPlateaus()
    {
        RequireAxis();
        return new(FindPlateaus);
    }

    private void RequireBasePoint(ReadOnlySpan<long> basePoint)
    {
        RequireAxis();
        RequirePoint(basePoint, Dimension - 1, nameof(basePoint));
    }
}
