using System.Buffers;
using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>Passes lines to a sink in blocks, but never keeps one waiting long while more come.</summary>
internal sealed class LineBuffer(IListingSink sink)
{
    private const int BlockBytes = 1 << 16;
    private const int MostMilliseconds = 100;

    private readonly ArrayBufferWriter<byte> block = new();

    /// <summary>Returns whether the lines ended within the limit. The header waits for the first line, or the end.</summary>
    public bool WriteAll(string header, IEnumerable<string> lines, long limit, CancellationToken cancellation, bool areResults = true)
    {
        Encoding.UTF8.GetBytes(header, block);
        long lastFlush = Environment.TickCount64;
        int waiting = 0;
        bool isWhole = true;
        foreach (string line in lines)
        {
            if (!(isWhole = limit-- > 0))
            {
                break;
            }

            Encoding.UTF8.GetBytes(line, block);
            block.Write("\n"u8);
            waiting++;
            if (block.WrittenCount >= BlockBytes || Environment.TickCount64 - lastFlush >= MostMilliseconds)
            {
                Flush();
                cancellation.ThrowIfCancellationRequested();
            }
        }

        Flush();
        return isWhole;

        void Flush()
        {
            sink.Write(block.WrittenSpan, areResults ? waiting : 0, null);
            block.ResetWrittenCount();
            (waiting, lastFlush) = (0, Environment.TickCount64);
        }
    }
}
