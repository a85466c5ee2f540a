namespace ConnectFour.Listing;

/// <summary>Takes whole lines, how many they are, and where the listing goes on after them, if it can from there.</summary>
internal delegate void ChunkSink(ReadOnlySpan<byte> lines, int count, Bookmark? end);

/// <summary>The safe way into the encoders: a route as lines of text, in order, up to a limit.</summary>
/// <param name="route">What to list.</param>
/// <param name="after">Where an earlier run stopped.</param>
/// <param name="limit">The most lines.</param>
internal sealed class LineListing(Route route, Bookmark? after, long limit)
{
    /// <summary>Threads would only delay so few lines.</summary>
    private const int FewLines = 20_000;

    private const int LeastBytesPerThread = 2 << 20;

    /// <summary>Writes masks in hexadecimal. Returns whether the listing ended within the limit.</summary>
    public bool WriteMasks(ChunkSink sink, RunOptions run) => Write(_ => new HexLines(), sink, run);

    /// <summary>Writes parts as text. Returns whether the listing ended within the limit.</summary>
    public bool WriteParts(Punctuation punctuation, IPartSpelling spelling, ChunkSink sink, RunOptions run) =>
        Write(options => new PartLines(punctuation, spelling, route.Graph.Words, options.CacheBytes), sink, run);

    private bool Write(Func<ListingOptions, LineEncoder> newEncoder, ChunkSink sink, RunOptions run)
    {
        int threads = limit <= FewLines ? 1 : (int)Math.Clamp(run.MemoryBytes / LeastBytesPerThread, 1, run.UsableThreads);
        var options = ListingOptions.For(run, threads);
        long left = limit;
        bool isWhole = true;
        ParallelListing.Write(route, after, () => newEncoder(options), PassOn, options, threads, run.CancellationToken);
        return isWhole;

        bool PassOn(Chunk chunk)
        {
            if (chunk.Lines > left)
            {
                chunk.Truncate((int)left);
                isWhole = false;
            }

            left -= chunk.Lines;
            sink(chunk.Bytes, chunk.Lines, chunk.End);
            return isWhole;
        }
    }
}
