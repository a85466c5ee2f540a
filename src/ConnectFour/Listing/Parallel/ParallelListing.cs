using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Writes a listing on several threads, in its one order and in bounded memory.</summary>
/// <remarks>
/// The threads take turns at the errands of an <see cref="ErrandQueue"/>. A turn that fills a chunk cuts up the rest of its
/// errand (see <see cref="Cuts{TWidth, TLanes}"/>), so there is always work close to what is being written.
/// </remarks>
internal static unsafe class ParallelListing
{
    /// <summary>Later cuts lie about twice as far out as the one before, so with these the threads seldom run out of errands.</summary>
    private const int FewestCuts = 8;

    /// <param name="route">What to list.</param>
    /// <param name="after">Where an earlier run stopped.</param>
    /// <param name="newEncoder">Makes each thread's encoder.</param>
    /// <param name="sink">Gets the chunks in order, one at a time, and returns false to stop.</param>
    /// <param name="options">The engine's choices.</param>
    /// <param name="threads">How many threads to use.</param>
    /// <param name="cancellation">Stops the listing between chunks.</param>
    public static void Write(
        Route route,
        Bookmark? after,
        Func<LineEncoder> newEncoder,
        Func<Chunk, bool> sink,
        ListingOptions options,
        int threads,
        CancellationToken cancellation)
    {
        using var stretches = route.After(after).GetEnumerator();
        var queue = new ErrandQueue(stretches, sink, threads, options.ChunkBytes);
        var stores = new SubtreeStores(options.CacheBytes);
        int mostCuts = threads == 1 ? 0 : FewestCuts + (2 * int.Log2(threads));
        new Crew(threads).Share(threads, TakeTurns, cancellation);
        cancellation.ThrowIfCancellationRequested();

        void TakeTurns(int seat, CancellationToken token)
        {
            using var wake = token.Register(queue.Stop);
            Walker? walker = null;
            LineEncoder? encoder = null;
            while (queue.Begin(seat) is { } turn)
            {
                encoder ??= newEncoder();
                walker ??= Walker.For(route.Graph, encoder.Coding, stores, options);
                Walk(queue, turn, walker, encoder, mostCuts);
            }
        }
    }

    /// <summary>Goes on until a chunk is full and the listing can be taken up again from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Walk(ErrandQueue queue, ErrandQueue.Turn turn, Walker walker, LineEncoder encoder, int mostCuts)
    {
        var rest = turn.Errand.Rest!;
        walker.Start(rest);
        var earlier = rest.SkipsFrom ? rest.From : null;

        // Whether a chunk had to go without a bookmark.
        bool isOverdue = false;
        while (walker.MoveNext())
        {
            byte* from = walker.Tails.Bytes;
            int next = 0;
            while (next < walker.Tails.Count)
            {
                if (next > 0 || turn.Chunk.Room <= 0)
                {
                    isOverdue = true;
                    if (!queue.TryRenewChunk(turn))
                    {
                        return;
                    }
                }

                next = encoder.Write(walker, next, ref from, turn.Chunk);
            }

            earlier ??= walker.Here();
            if ((isOverdue || turn.Chunk.IsFull) && !walker.IsMidway)
            {
                var here = walker.Here();
                queue.End(turn, here, mostCuts > 0 ? walker.CutRest(earlier, here, mostCuts) : []);
                return;
            }
        }

        queue.End(turn, done: null, []);
    }
}
