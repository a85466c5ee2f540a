using System.Collections;
using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>
/// All decompositions of a graph or staircase. Nothing is worked out until it is asked for: enumerate the family to list
/// them, or count or sample them without listing.
/// </summary>
/// <remarks>
/// The order of the listing is the same in every release. Each decomposition comes once, after a polynomial delay.
/// A family is immutable and may be shared between threads. It is narrowed in this order: <see cref="WithAtMostParts"/>,
/// <see cref="InShard"/>, <see cref="From"/>. The last two give a piece of the listing, which is counted by going through
/// it, and cannot be sampled.
/// </remarks>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
public sealed class DecompositionFamily<TPart> : IEnumerable<Decomposition<TPart>>
{
    private readonly IPartMap<TPart> parts;

    internal DecompositionFamily(Deferred<Selection> selection, IPartMap<TPart> parts)
        : this(new Portion(selection), parts)
    {
    }

    private DecompositionFamily(Portion portion, IPartMap<TPart> parts)
    {
        Portion = portion;
        this.parts = parts;
    }

    internal Portion Portion { get; }

    internal Selection Selection => Portion.Selection;

    /// <summary>Those with at most so many parts, counted with multiplicity, in the same order.</summary>
    /// <exception cref="InvalidOperationException">The family is a piece of a listing.</exception>
    public DecompositionFamily<TPart> WithAtMostParts(long count) => new(Portion.WithAtMostParts(count), parts);

    /// <summary>Those in one shard, in the same order. A shard does only its own share of the work.</summary>
    /// <exception cref="InvalidOperationException">The family is already a piece of a listing.</exception>
    public DecompositionFamily<TPart> InShard(Shard shard) => new(Portion.InShard(shard), parts);

    /// <summary>The rest of the listing, or of its shard, from a place on.</summary>
    /// <exception cref="ArgumentException">The place is damaged, or is from another listing.</exception>
    public DecompositionFamily<TPart> From(ListingPlace place) => new(Portion.From(place), parts);

    /// <summary>The exact number of decompositions.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger Count(RunOptions? options = null) => Portion.Count(options ?? RunOptions.Default);

    /// <summary>For each number of parts that occurs, in rising order, how many decompositions have it.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public IReadOnlyList<(long Parts, BigInteger Count)> CountByParts(RunOptions? options = null) =>
        Portion.CountByParts(options ?? RunOptions.Default);

    /// <summary>
    /// Independent, exactly uniform samples. A seed gives the same ones on every machine, and asking for more only adds
    /// to them. It counts first, and takes about three times as long as that before the first sample.
    /// </summary>
    /// <exception cref="InvalidOperationException">The family is empty.</exception>
    /// <exception cref="NotSupportedException">The family is one of v-decompositions, or a piece of a listing.</exception>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public IEnumerable<Decomposition<TPart>> Sample(long count, ulong seed, RunOptions? options = null) =>
        ValuesOf(Portion.Sample(count, seed, options ?? RunOptions.Default));

    /// <summary>The listing, under the given options.</summary>
    public IEnumerable<Decomposition<TPart>> Enumerate(RunOptions? options = null) => ValuesOf(ListSteps(options ?? RunOptions.Default));

    /// <summary>The listing without allocation, each decomposition lent as masks. It runs on the calling thread.</summary>
    public DecompositionWalk Walk(RunOptions? options = null) => Portion.Walk(options ?? RunOptions.Default);

    /// <summary>The part that a mask from <see cref="Walk"/> stands for.</summary>
    /// <exception cref="ArgumentException">The mask is not that of a component.</exception>
    public TPart PartOf(ReadOnlySpan<ulong> mask)
    {
        if (!parts.IsPart(mask))
        {
            throw new ArgumentException(
                "The mask is no part: it must have a bit for each canonical node, and be non-empty and closed along edges.", nameof(mask));
        }

        return parts.PartOf(mask);
    }

    /// <inheritdoc/>
    public IEnumerator<Decomposition<TPart>> GetEnumerator() => Enumerate().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The steps in the order in which a <see cref="Decomposition{TPart}"/> has their parts.</summary>
    internal List<Step> LargestFirst(IEnumerable<Step> steps) => [.. parts.LargestFirst(steps).Select(sized => sized.Step)];

    /// <summary>An iterator, so that no work is done before the first decomposition is asked for.</summary>
    private IEnumerable<List<Step>> ListSteps(RunOptions run)
    {
        foreach (var steps in Portion.Decompositions(run))
        {
            yield return steps;
        }
    }

    private Guarded<Decomposition<TPart>> ValuesOf(IEnumerable<List<Step>> decompositions) =>
        new(decompositions.Select(steps => Decomposition<TPart>.Of(steps, parts)));
}
