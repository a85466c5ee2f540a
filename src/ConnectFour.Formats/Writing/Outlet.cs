using System.Buffers;
using System.Text;
using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>Where a job goes on: a place in a listing, or the totals of a census so far.</summary>
internal sealed record ResumePoint(Bookmark? Bookmark, CensusReport? Census);

/// <summary>Like <see cref="ResultSink"/>, with all that a checkpoint keeps.</summary>
internal delegate void BlockSink(ReadOnlySpan<byte> lines, long results, ResumePoint? next);

/// <summary>The one way out for a writer's lines: it counts the results, reports progress and heeds cancellation.</summary>
/// <param name="sink">Gets blocks of whole lines.</param>
/// <param name="earlier">The results that an earlier run wrote.</param>
/// <param name="progress">Hears the number of results.</param>
/// <param name="cancellation">Stops the writing between two blocks.</param>
internal sealed class Outlet(BlockSink sink, long earlier, IProgress<WorkProgress>? progress, CancellationToken cancellation)
{
    private const int BlockBytes = 1 << 16;

    /// <summary>How long a line waits while more come, and how often progress is reported.</summary>
    private const int MostMilliseconds = 100;

    private long nextReport;

    public long Results { get; private set; } = earlier;

    public void Write(ReadOnlySpan<byte> lines, long results, ResumePoint? next)
    {
        cancellation.ThrowIfCancellationRequested();
        sink(lines, results, next);
        Results += results;
        if (results > 0 && Environment.TickCount64 >= nextReport)
        {
            Report();
        }
    }

    /// <summary>Writes lines that are no results, such as a footer.</summary>
    public void Write(string lines) => Write(Encoding.UTF8.GetBytes(lines), 0, null);

    /// <summary>Writes a result a line, and returns whether they ended within the limit. The header waits for the first.</summary>
    public bool WriteResults(string header, IEnumerable<string> lines, long limit = long.MaxValue) =>
        WriteInBlocks(header, lines, limit, areResults: true);

    /// <summary>Writes many lines that are no results.</summary>
    public void WriteAppendix(string header, IEnumerable<string> lines) => WriteInBlocks(header, lines, long.MaxValue, areResults: false);

    public void Report()
    {
        progress?.Report(new WorkProgress("results", Results));
        nextReport = Environment.TickCount64 + MostMilliseconds;
    }

    private bool WriteInBlocks(string header, IEnumerable<string> lines, long limit, bool areResults)
    {
        var block = new ArrayBufferWriter<byte>();
        Encoding.UTF8.GetBytes(header, block);
        long lastFlush = Environment.TickCount64;
        long taken = 0;
        long flushed = 0;
        foreach (string line in lines)
        {
            if (taken == limit)
            {
                Flush();
                return false;
            }

            Encoding.UTF8.GetBytes(line, block);
            block.Write("\n"u8);
            taken++;
            if (block.WrittenCount >= BlockBytes || Environment.TickCount64 - lastFlush >= MostMilliseconds)
            {
                Flush();
            }
        }

        Flush();
        return true;

        void Flush()
        {
            Write(block.WrittenSpan, areResults ? taken - flushed : 0, null);
            block.ResetWrittenCount();
            flushed = taken;
            lastFlush = Environment.TickCount64;
        }
    }
}
