using ConnectFour.Canonical;

namespace ConnectFour.Listing;

/// <summary>Goes through a stretch of the listing in batches: the encoded steps to a node, and that node's tails.</summary>
internal abstract unsafe class Walker
{
    private Tails tails;

    public byte* Prefix { get; protected set; }

    public int PrefixLength { get; protected set; }

    public ref Tails Tails => ref tails;

    /// <summary>Whether more batches follow below <see cref="Here"/>, so that the listing cannot be cut or resumed at this one.</summary>
    public abstract bool IsMidway { get; }

    /// <summary>Picks the engine for the graph. The labels that it is given must not exceed the graph's.</summary>
    /// <remarks>Walkers that share their stores must agree in all else.</remarks>
    public static Walker For(CanonicalGraph graph, StepCoding coding, SubtreeStores stores, ListingOptions options)
    {
        bool suitsVectors = graph.Labels.All(label => label <= byte.MaxValue) && SearchTree.UsesTables(graph, options);
        return (suitsVectors ? options.Lanes : LaneKind.Scalar) switch
        {
            LaneKind.Vector512 => For<Lanes512>(graph, coding, stores, options),
            LaneKind.Vector256 => For<Lanes256>(graph, coding, stores, options),
            LaneKind.Vector128 => For<Lanes128>(graph, coding, stores, options),
            _ => For<ScalarLanes>(graph, coding, stores, options),
        };
    }

    public abstract void Start(Stretch stretch);

    /// <summary>Moves to the next batch, which is valid until the next call.</summary>
    public abstract bool MoveNext();

    /// <summary>Unless it is midway, all up to the end of this position's subtree has been given, and nothing else.</summary>
    public abstract Position Here();

    /// <summary>Where the rest may be cut, in order. Before the first cut lies about as much as came since an earlier position.</summary>
    public abstract List<Position> CutRest(Position earlier, Position here, int mostCuts);

    private static Walker For<TLanes>(CanonicalGraph graph, StepCoding coding, SubtreeStores stores, ListingOptions options)
        where TLanes : struct, ILanes => (graph.Words, coding) switch
        {
            (1, StepCoding.Binary) => new CachingWalker<OneWord, TLanes, BinaryCoder>(graph, stores, options),
            (1, _) => new CachingWalker<OneWord, TLanes, HexCoder>(graph, stores, options),
            (_, StepCoding.Binary) => new CachingWalker<AnyWidth, TLanes, BinaryCoder>(graph, stores, options),
            _ => new CachingWalker<AnyWidth, TLanes, HexCoder>(graph, stores, options),
        };
}
