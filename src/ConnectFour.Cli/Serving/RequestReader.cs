using System.Buffers;

namespace ConnectFour.Cli.Serving;

/// <summary>Cuts a stream into lines, and reads each as a request.</summary>
internal static class RequestReader
{
    private const int MostBytes = 1 << 30;
    private const int BlockBytes = 1 << 16;

    public static IEnumerable<Request> ReadAll(Stream stream)
    {
        byte[] block = new byte[BlockBytes];
        ArrayBufferWriter<byte>? line = new();
        for (int length = stream.Read(block); length > 0; length = stream.Read(block))
        {
            var rest = block.AsMemory(0, length);
            for (int end = rest.Span.IndexOf((byte)'\n'); end >= 0; end = rest.Span.IndexOf((byte)'\n'))
            {
                if (Finish(Extended(line, rest.Span[..end])) is { } request)
                {
                    yield return request;
                }

                // A new buffer, so that a long request leaves nothing behind.
                line = new();
                rest = rest[(end + 1)..];
            }

            line = Extended(line, rest.Span);
        }

        if (Finish(line) is { } last)
        {
            yield return last;
        }
    }

    /// <summary>Null stands for a line that has grown too long to keep.</summary>
    private static ArrayBufferWriter<byte>? Extended(ArrayBufferWriter<byte>? line, ReadOnlySpan<byte> bytes)
    {
        if (line is null || line.WrittenCount + bytes.Length > MostBytes)
        {
            return null;
        }

        line.Write(bytes);
        return line;
    }

    /// <summary>Null for a blank line.</summary>
    private static Request? Finish(ArrayBufferWriter<byte>? line)
    {
        if (line is null)
        {
            return Request.Faulty("the request is longer than 1 GB; put the input in a file, and run the command itself");
        }

        return line.WrittenSpan.ContainsAnyExcept(" \t\r"u8) ? Request.Parse(line.WrittenMemory) : null;
    }
}
