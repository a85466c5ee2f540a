using System.Text;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Text;

/// <summary>Text that is being rewritten, each character of which remembers its place in the source.</summary>
internal sealed class MappedText
{
    /// <summary>Null while the text is a stretch of the source, which starts at <see cref="start"/>.</summary>
    private readonly int[]? origins;
    private readonly int start;

    public MappedText(SourceText source)
        : this(source, source.Text, 0)
    {
    }

    /// <summary>Text that stands at an offset of the source.</summary>
    public MappedText(SourceText source, string text, int start)
    {
        Source = source;
        Text = text;
        this.start = start;
    }

    private MappedText(SourceText source, string text, int[] origins)
        : this(source, text, 0) => this.origins = origins;

    public SourceText Source { get; }

    public string Text { get; }

    public int Origin(int index)
    {
        if (origins is null or [])
        {
            return start + index;
        }

        return index < origins.Length ? origins[index] : origins[^1] + 1;
    }

    public InputException Error(int index, string message) => Source.Error(Origin(index), message);

    public MappedText Slice(int from, int length) => origins is null
        ? new MappedText(Source, Text.Substring(from, length), start + from)
        : new MappedText(Source, Text.Substring(from, length), origins[from..(from + length)]);

    public MappedText Slice(Capture capture) => Slice(capture.Index, capture.Length);

    /// <summary>The lines, without their ends.</summary>
    public IEnumerable<Line> Lines()
    {
        for (int from = 0; from <= Text.Length;)
        {
            Source.Cancellation.ThrowIfCancellationRequested();
            int end = Text.IndexOf('\n', from);
            end = end < 0 ? Text.Length : end;
            yield return new Line(from, Text[from..end]);
            from = end + 1;
        }
    }

    /// <summary>Replaces each match by a template, in which $0 to $9 are its groups.</summary>
    public MappedText Replace(Regex pattern, string template) => Replace(pattern, _ => template);

    public MappedText Replace(Regex pattern, Func<Match, string> template) => Replace(pattern, (match, builder) =>
    {
        string pieces = template(match);
        for (int at = 0; at < pieces.Length; at++)
        {
            if (pieces[at] == '$')
            {
                at++;
                builder.Copy(match.Groups[pieces[at] - '0']);
            }
            else
            {
                builder.Insert(pieces.AsSpan(at, 1), match.Index);
            }
        }
    });

    public MappedText Replace(Regex pattern, Action<Match, Builder> write)
    {
        var match = pattern.Match(Text);
        if (!match.Success)
        {
            return this;
        }

        var builder = new Builder(this);
        int done = 0;
        for (; match.Success; match = match.NextMatch())
        {
            Source.Cancellation.ThrowIfCancellationRequested();
            builder.Copy(done, match.Index - done);
            write(match, builder);
            done = match.Index + match.Length;
        }

        return builder.Copy(done, Text.Length - done).Build();
    }

    /// <summary>One line, and the index at which it starts.</summary>
    internal readonly record struct Line(int Start, string Text)
    {
        public int End => Start + Text.Length;

        public bool IsBlank => string.IsNullOrWhiteSpace(Text);
    }

    internal sealed class Builder(MappedText from)
    {
        private readonly StringBuilder text = new();
        private readonly List<int> origins = [];

        public bool IsEmpty => text.Length == 0;

        public Builder Copy(Capture capture) => Copy(capture.Index, capture.Length);

        public Builder Copy(int start, int length)
        {
            text.Append(from.Text, start, length);
            for (int at = start; at < start + length; at++)
            {
                origins.Add(from.Origin(at));
            }

            return this;
        }

        /// <summary>Copies a line without so many of its first characters, and ends it.</summary>
        public Builder CopyLine(Line line, int skipped = 0) =>
            Copy(line.Start + skipped, line.Text.Length - skipped).Insert("\n", line.End);

        /// <summary>Adds new text, which counts as standing at an index of the old.</summary>
        public Builder Insert(ReadOnlySpan<char> added, int index)
        {
            text.Append(added);
            origins.AddRange(Enumerable.Repeat(from.Origin(index), added.Length));
            return this;
        }

        public MappedText Build() => new(from.Source, text.ToString(), [.. origins]);
    }
}
