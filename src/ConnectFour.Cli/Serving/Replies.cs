using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using ConnectFour.Cli.Output;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Serving;

/// <summary>Writes the lines that answer one request. Nothing follows the last, whatever work that was given up on still sends.</summary>
internal sealed class Replies(long? id)
{
    private const int Protocol = 1;

    /// <summary>The lines are for programs, not for web pages, and so need no more escapes than JSON does.</summary>
    private static readonly JsonWriterOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Lock gate = new();
    private readonly ArrayBufferWriter<byte> line = new();
    private bool isOver;

    public static void Greet(string version)
    {
        var greeting = new Replies(null);
        using var json = new Utf8JsonWriter(greeting.line, Plain);
        json.WriteStartObject();
        json.WriteNumber("protocol", Protocol);
        json.WriteString("version", version);
        greeting.Send(json);
    }

    public void Output(ReadOnlySpan<byte> lines) => Text("output", lines);

    public void Note(string note) => Text("note", System.Text.Encoding.UTF8.GetBytes(note));

    public void End(int exitCode, string? message, Exception? cause)
    {
        lock (gate)
        {
            using var json = Begin();
            json.WriteNumber("exit", exitCode);
            if (message is not null)
            {
                json.WriteString("error", message);
            }

            if (cause is InputException { Line: > 0 } place)
            {
                json.WriteNumber("line", place.Line);
                json.WriteNumber("column", place.Column);
            }

            Send(json);
            isOver = true;
        }
    }

    private void Text(string key, ReadOnlySpan<byte> text)
    {
        // The writer takes at most 166 MB of a string at once.
        const int SegmentBytes = 1 << 20;
        lock (gate)
        {
            using var json = Begin();
            json.WritePropertyName(key);
            for (; text.Length > SegmentBytes; text = text[SegmentBytes..])
            {
                json.WriteStringValueSegment(text[..SegmentBytes], isFinalSegment: false);
            }

            json.WriteStringValueSegment(text, isFinalSegment: true);
            Send(json);
        }
    }

    private Utf8JsonWriter Begin()
    {
        line.ResetWrittenCount();
        var json = new Utf8JsonWriter(line, Plain);
        json.WriteStartObject();
        if (id is long number)
        {
            json.WriteNumber("id", number);
        }
        else
        {
            json.WriteNull("id");
        }

        return json;
    }

    private void Send(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        json.Flush();
        line.Write("\n"u8);
        if (isOver)
        {
            return;
        }

        try
        {
            Descriptor.Write(Descriptor.StandardOutput, line.WrittenSpan);
        }
        catch (IOException error)
        {
            // There is no one left to serve.
            Environment.Exit(Descriptor.IsBrokenPipe(error) ? ExitCode.Done : ExitCode.Limit);
        }
    }
}
