using System.Collections;
using System.Numerics;
using ConnectFour.Counting;
using ConnectFour.Listing;

namespace ConnectFour;

/// <summary>
/// All decompositions of a graph or staircase. Nothing is worked out until it is asked for: enumerate the family to list
/// them, or count or sample them without listing.
/// </summary>
/// <remarks>
/// The order of the listing is the same in every release. Each decomposition comes once, after a polynomial delay.
/// A family is immutable and may be shared between threads.
/// </remarks>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
public sealed class DecompositionFamily<TPart> : IEnumerable<Decomposition<TPart>>
{
    private readonly IPartMap<TPart> parts;

    internal DecompositionFamily(Selection selection, IPartMap<TPart> parts) => (Selection, this.parts) = (selection, parts);

    internal Selection Selection { get; }

    /// <summary>Those with at most so many parts, counted with multiplicity, in the same order.</summary>
    public DecompositionFamily<TPart> WithAtMostParts(long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new(Selection.WithAtMost(count), parts);
    }

    /// <summary>The exact number of decompositions.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger Count(RunOptions? options = null) => Counter.Total(Selection, options ?? RunOptions.Default);

    /// <summary>For each number of parts that occurs, in rising order, how many decompositions have it.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public IReadOnlyList<(long Parts, BigInteger Count)> CountByParts(RunOptions? options = null) => Counter.ByParts(Selection, options ?? RunOptions.Default);

    /// <summary>
    /// Independent, exactly uniform samples. A seed gives the same ones on every machine, and asking for more only adds
    /// to them. It counts first, and takes about three times as long as that before the first sample.
    /// </summary>
    /// <exception cref="InvalidOperationException">The family is empty.</exception>
    /// <exception cref="NotSupportedException">The family is one of v-decompositions.</exception>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public IEnumerable<Decomposition<TPart>> Sample(long count, ulong seed, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Sampling.Draw(Selection, count, seed, options ?? RunOptions.Default).Select(steps => Decomposition<TPart>.Of(steps, parts));
    }

    /// <summary>The listing, under the given options.</summary>
    public IEnumerable<Decomposition<TPart>> Enumerate(RunOptions? options = null)
    {
        foreach (var steps in Batches(options).Decompositions())
        {
            yield return Decomposition<TPart>.Of(steps, parts);
        }
    }

    /// <summary>The listing without allocation, each decomposition lent as masks. It runs on the calling thread.</summary>
    public DecompositionWalk Walk(RunOptions? options = null) => new(Batches(options));

    /// <summary>The part that a mask from <see cref="Walk"/> stands for.</summary>
    public TPart PartOf(ReadOnlySpan<ulong> mask) => parts.PartOf(mask);

    /// <inheritdoc/>
    public IEnumerator<Decomposition<TPart>> GetEnumerator() => Enumerate().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Batches Batches(RunOptions? options) => new(Route.Of(Selection), ListingOptions.For(options ??= RunOptions.Default, 1), options);
}
