namespace ConnectFour.Formats.Text;

/// <summary>The decoded text of an input, with plain line ends. It turns offsets into the places that messages name.</summary>
internal sealed class SourceText(string? name, string text)
{
    private const int QuotedLetters = 40;
    private const int ListedItems = 10;

    /// <summary>Where each line starts, found when a place is first asked for.</summary>
    private List<int>? lineStarts;

    public string Name => name ?? "input";

    public string Text { get; } = WithoutFence(WithPlainLineEnds(text));

    public List<string> Notes { get; } = [];

    /// <summary>The number of the first line, which is not 1 in an excerpt.</summary>
    public int FirstLine { get; init; } = 1;

    /// <summary>Readers ask it in every loop over the text.</summary>
    public CancellationToken Cancellation { get; set; }

    public static SourceText Decode(string name, Stream stream) => Decoding.Read(name, stream);

    /// <summary>A short excerpt that is safe to put in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string start = text[..Math.Min(text.Length, QuotedLetters)].ToString();
        string printable = string.Concat(start.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > QuotedLetters ? $"'{printable}...'" : $"'{printable}'";
    }

    /// <summary>"a, b and c", cut short if there are many.</summary>
    public static string Some(IReadOnlyCollection<string> items) => items.Count switch
    {
        1 => items.First(),
        <= ListedItems => $"{string.Join(", ", items.SkipLast(1))} and {items.Last()}",
        _ => $"{string.Join(", ", items.Take(ListedItems - 1))} and {items.Count - ListedItems + 1} more",
    };

    public int LineOf(int offset) => FirstLine + LineIndexOf(offset);

    /// <summary>The offset of a place that another parser reports, counting this text's lines and columns from 1.</summary>
    public int OffsetOf(int line, int column)
    {
        var starts = LineStarts();
        return starts[Math.Clamp(line - 1, 0, starts.Count - 1)] + column - 1;
    }

    /// <summary>A stretch of the text as an input of its own, whose messages keep their places.</summary>
    public SourceText Excerpt(int start, int length)
    {
        // Far into a long line, the indentation would make many excerpts cost quadratic time.
        int column = ColumnOf(start) - 1;
        string indentation = new(' ', column <= QuotedLetters ? column : 0);
        return new SourceText(name, string.Concat(indentation, Text.AsSpan(start, length)))
        {
            FirstLine = LineOf(start),
            Cancellation = Cancellation,
        };
    }

    /// <param name="offset">Where the fault is.</param>
    /// <param name="message">The cause, a semicolon, and the mend.</param>
    public InputException Error(int offset, string message) => new($"{Place(offset)}: {message}", LineOf(offset), ColumnOf(offset));

    public LimitExceededException Limit(int offset, string message) => new($"{Place(offset)}: {message}");

    public LimitExceededException TooDeep(int offset, string things) =>
        Limit(offset, $"{things} are nested deeper than the limit of {Limits.Nesting}");

    private static string WithPlainLineEnds(string text) =>
        text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Drops a Markdown fence around all of the text. Its line ends stay, so that places keep their lines.</summary>
    private static string WithoutFence(string text)
    {
        var block = text.AsSpan().Trim();
        int first = block.IndexOf('\n');
        int last = block.LastIndexOf('\n');
        if (first >= last || !block.StartsWith("```") || block[last..] is not "\n```")
        {
            return text;
        }

        int start = text.Length - text.AsSpan().TrimStart().Length;
        return string.Concat(text.AsSpan(0, start), block[first..(last + 1)]);
    }

    private List<int> LineStarts()
    {
        if (lineStarts is null)
        {
            List<int> starts = [0];
            for (int end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1))
            {
                starts.Add(end + 1);
            }

            lineStarts = starts;
        }

        return lineStarts;
    }

    private int LineIndexOf(int offset)
    {
        int found = LineStarts().BinarySearch(Math.Clamp(offset, 0, Text.Length));
        return found >= 0 ? found : ~found - 1;
    }

    private int ColumnOf(int offset) => Math.Clamp(offset, 0, Text.Length) - LineStarts()[LineIndexOf(offset)] + 1;

    private string Place(int offset) => $"{Name}:{LineOf(offset)}:{ColumnOf(offset)}";
}
