using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Counting;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>
/// A family of decompositions without its kind of part: a selection, perhaps cut down to a shard of its listing, and then
/// perhaps to what follows a place. Families of every kind of part, and their writers, do their work through this.
/// </summary>
internal sealed class Portion(Deferred<Selection> selection, Shard shard = default, Bookmark? start = null)
{
    /// <summary>Where there are options, <see cref="Prepare"/> comes first.</summary>
    public Selection Selection => selection.Get(CancellationToken.None);

    public Shard Shard => shard;

    public Bookmark? Start => start;

    /// <summary>Whether it is all of its selection.</summary>
    public bool IsWhole => shard.Count == 1 && start is null;

    /// <summary>The shard from its very beginning, which is what bookmarks count from.</summary>
    public Route Route => Shards.Take(Route.Of(Selection), shard.Index, shard.Count);

    private Lazy<ulong> Fingerprint => field ??= new(FindFingerprint);

    /// <summary>Finds the selection under these options. For a staircase that means finding its plateaus, which can take long.</summary>
    public Selection Prepare(RunOptions run) => selection.Get(run.CancellationToken);

    public Portion WithAtMostParts(long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RequireWhole("limit the parts first, and then take the shard or the place");
        return new(selection.Select(found => found.WithAtMost(count)));
    }

    public Portion InShard(Shard piece)
    {
        RequireWhole("take one shard of the whole family, and then a place in that");
        return new(selection, piece);
    }

    public Portion From(ListingPlace place)
    {
        ArgumentNullException.ThrowIfNull(place);
        if (place.BookmarkIn(Fingerprint.Value, Route.Graph.Words) is not { } bookmark || !Fits(bookmark))
        {
            throw new ArgumentException(
                "The place is damaged, or is from another listing; use the same input, node, most parts and shard.", nameof(place));
        }

        return new(selection, shard, bookmark);
    }

    public ListingPlace PlaceOf(Bookmark bookmark) => new(bookmark, Fingerprint);

    /// <summary>Whether a stored bookmark has the shape of this listing's. The walker checks its steps.</summary>
    public bool Fits(Bookmark bookmark) => bookmark.Position is not { } position
        || (position.Words == Route.Graph.Words && position.Steps.Length % (position.Words + 1) == 0);

    public BigInteger Count(RunOptions run)
    {
        if (IsWhole)
        {
            return Counter.Total(Prepare(run), run);
        }

        long count = 0;
        for (var walk = Walk(run); walk.MoveNext();)
        {
            count++;
        }

        return count;
    }

    public IReadOnlyList<(long Parts, BigInteger Count)> CountByParts(RunOptions run) =>
        IsWhole ? Counter.ByParts(Prepare(run), run) : TallyByParts(run);

    public IEnumerable<List<Step>> Sample(long count, ulong seed, RunOptions run)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (!IsWhole)
        {
            throw new NotSupportedException("A piece of a listing cannot be sampled; sample the whole family.");
        }

        return Sampling.Draw(Prepare(run), count, seed, run);
    }

    /// <summary>The listing, on the calling thread.</summary>
    public IEnumerable<List<Step>> Decompositions(RunOptions run) => WalkCursor.Copies(RouteFromStart(run), run);

    public DecompositionWalk Walk(RunOptions run) => new(RouteFromStart(run), run);

    private Route RouteFromStart(RunOptions run)
    {
        Prepare(run);
        var route = Route;
        if (start is not null)
        {
            route = route with { Stretches = route.After(start).Select(numbered => numbered.Stretch) };
        }

        return route;
    }

    private List<(long Parts, BigInteger Count)> TallyByParts(RunOptions run)
    {
        SortedDictionary<long, long> counts = [];
        foreach (var view in Walk(run))
        {
            Int128 parts = 0;
            for (int part = 0; part < view.Count; part++)
            {
                parts += view.Multiplicity(part);
            }

            if (parts > long.MaxValue)
            {
                throw new LimitExceededException("a decomposition has more than 2^63 - 1 parts");
            }

            counts[(long)parts] = counts.GetValueOrDefault((long)parts) + 1;
        }

        return [.. counts.Select(entry => (entry.Key, (BigInteger)entry.Value))];
    }

    private void RequireWhole(string mend)
    {
        if (!IsWhole)
        {
            throw new InvalidOperationException($"This family is already a piece of a listing; {mend}.");
        }
    }

    /// <summary>Of all that decides the listing. Stored places rest on this, so it never changes.</summary>
    private ulong FindFingerprint()
    {
        var (graph, node) = Selection;
        long[] head = [shard.Index, shard.Count, node ?? -1, graph?.Count ?? -1, graph?.VisibleCount ?? -1];
        var edges = graph?.Successors.Edges().Select(edge => ((long)edge.Source << 32) + edge.Target).Order();
        return head.Concat(graph?.Labels ?? []).Concat(edges ?? Enumerable.Empty<long>()).Aggregate(0UL, ListingPlace.Mix);
    }
}
