using System.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>The decoded text of an input, with plain line ends. It turns offsets into the places that messages name.</summary>
internal sealed class SourceText(string? name, string text)
{
    private static readonly Encoding[] MarkedEncodings =
        [new UTF32Encoding(false, true, true), new UTF8Encoding(true, true), new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true)];

    public string Name => name ?? "input";

    public string Text { get; } = WithoutFence(text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));

    public List<string> Notes { get; } = [];

    public static SourceText Decode(string name, Stream stream)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0; bytes.Write(block, 0, read))
        {
            if (bytes.Length + read > Limits.FileBytes || (stream.CanSeek && stream.Length > Limits.FileBytes))
            {
                throw new LimitExceededException($"{name}: the input is larger than the limit of {Limits.FileBytes >> 20} MB");
            }
        }

        var source = Decode(name, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        return source.Text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and int at
            ? throw source.Error(at, "this is not a text file; save or export it as plain text or CSV")
            : source;
    }

    /// <summary>A short excerpt that is safe to put in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{string.Concat(text[..Math.Min(text.Length, 40)].ToString().Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 40 ? "..." : "")}'";

    /// <summary>"a, b and c", cut short if there are many.</summary>
    public static string Some(IReadOnlyCollection<string> items) => items.Count switch
    {
        1 => items.First(),
        <= 10 => $"{string.Join(", ", items.SkipLast(1))} and {items.Last()}",
        _ => $"{string.Join(", ", items.Take(9))} and {items.Count - 9} more",
    };

    public int LineOf(int offset) => Text.AsSpan(0, Math.Clamp(offset, 0, Text.Length)).Count('\n') + 1;

    public int OffsetOf(int line, int column)
    {
        int start = 0;
        for (; line > 1 && Text.IndexOf('\n', start) is >= 0 and int end; line--)
        {
            start = end + 1;
        }

        return start + column - 1;
    }

    /// <param name="offset">Where the fault is.</param>
    /// <param name="message">The cause, a semicolon, and the mend.</param>
    public InputException Error(int offset, string message) => new($"{Place(offset)}: {message}", LineOf(offset), ColumnOf(offset));

    public LimitExceededException Limit(int offset, string message) => new($"{Place(offset)}: {message}");

    /// <summary>Drops a Markdown fence around all of the text. Its line ends stay, so that places keep their lines.</summary>
    private static string WithoutFence(string text)
    {
        var block = text.AsSpan().Trim();
        int first = block.IndexOf('\n'), last = block.LastIndexOf('\n'), start = text.Length - text.AsSpan().TrimStart().Length;
        return first < last && block.StartsWith("```") && block[last..] is "\n```" ? string.Concat(text.AsSpan(0, start), block[first..(last + 1)]) : text;
    }

    private static SourceText Decode(string name, ReadOnlySpan<byte> bytes)
    {
        // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
        Encoding? encoding = bytes is [not 0, 0, ..] ? MarkedEncodings[2] : bytes is [0, not 0, ..] ? MarkedEncodings[3] : null;
        foreach (var marked in MarkedEncodings.Reverse())
        {
            encoding = bytes.StartsWith(marked.Preamble) ? marked : encoding;
        }

        try
        {
            return new(name, (encoding ?? MarkedEncodings[1]).GetString(bytes));
        }
        catch (DecoderFallbackException) when (encoding is null)
        {
            return new(name, CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes)) { Notes = { $"{name} is not UTF-8, and was read as Latin-1 (Windows-1252)" } };
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{name}: the file starts as {encoding!.WebName} but is damaged or no text; save it again as UTF-8");
        }
    }

    private int ColumnOf(int offset) => Math.Clamp(offset, 0, Text.Length) - Text.AsSpan(0, Math.Clamp(offset, 0, Text.Length)).LastIndexOf('\n');

    private string Place(int offset) => $"{Name}:{LineOf(offset)}:{ColumnOf(offset)}";
}
