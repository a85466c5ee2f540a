using System.Numerics;

namespace ConnectFour.Formats;

/// <summary>
/// A family of decompositions of an <see cref="Formats.Input"/> of either kind. It is narrowed and counted as a
/// <see cref="DecompositionFamily{TPart}"/> is, and a <see cref="ResultWriter"/> writes it in the input's own names.
/// </summary>
public sealed class NamedDecompositions
{
    internal NamedDecompositions(Input input, string? node)
    {
        Input = input;
        Portion = input.DecompositionsOf(node);
        Node = node;
    }

    private NamedDecompositions(NamedDecompositions wider, Portion portion)
    {
        Input = wider.Input;
        Portion = portion;
        Node = wider.Node;
        MostParts = wider.MostParts;
        Shard = wider.Shard;
    }

    internal Input Input { get; }

    internal Portion Portion { get; }

    // What was asked for, by which a checkpoint knows its job.
    internal string? Node { get; }

    internal long? MostParts { get; private init; }

    internal Shard? Shard { get; private init; }

    /// <inheritdoc cref="DecompositionFamily{TPart}.WithAtMostParts"/>
    public NamedDecompositions WithAtMostParts(long count) =>
        new(this, Portion.WithAtMostParts(count)) { MostParts = Math.Min(count, MostParts ?? count) };

    /// <inheritdoc cref="DecompositionFamily{TPart}.InShard"/>
    public NamedDecompositions InShard(Shard shard) => new(this, Portion.InShard(shard)) { Shard = shard };

    /// <inheritdoc cref="DecompositionFamily{TPart}.From"/>
    public NamedDecompositions From(ListingPlace place) => new(this, Portion.From(place));

    /// <summary>
    /// Whether the input's decompositions differ in their numbers of parts, so that <see cref="WithAtMostParts"/> can keep
    /// some and not others. That is never so for a staircase, or for v-decompositions. Nothing is counted.
    /// </summary>
    public bool CanLimitParts(RunOptions? options = null) =>
        Portion.Prepare(options ?? RunOptions.Default) is { Node: null, Graph: { Count: > 0 } graph } && graph.MostParts > graph.Labels[0];

    /// <summary>Whether it holds no decomposition. Nothing is counted; a piece of a listing looks for its first.</summary>
    public bool IsEmpty(RunOptions? options = null)
    {
        var run = options ?? RunOptions.Default;
        return Portion.IsWhole ? Portion.Prepare(run).Graph is null : !Portion.Decompositions(run).Any();
    }

    /// <inheritdoc cref="DecompositionFamily{TPart}.Count"/>
    public BigInteger Count(RunOptions? options = null) => Portion.Count(options ?? RunOptions.Default);

    /// <inheritdoc cref="DecompositionFamily{TPart}.CountByParts"/>
    public IReadOnlyList<(long Parts, BigInteger Count)> CountByParts(RunOptions? options = null) =>
        Portion.CountByParts(options ?? RunOptions.Default);
}
