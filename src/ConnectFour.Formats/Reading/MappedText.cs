using System.Text;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading;

/// <summary>Text that is being rewritten, each character of which remembers its place in the source.</summary>
internal sealed class MappedText
{
    /// <summary>Null while the text is the source's.</summary>
    private readonly int[]? origins;

    public MappedText(SourceText source)
        : this(source, source.Text, null)
    {
    }

    private MappedText(SourceText source, string text, int[]? origins) => (Source, Text, this.origins) = (source, text, origins);

    public SourceText Source { get; }

    public string Text { get; }

    public int Origin(int index) => origins is null ? index : origins.Length == 0 ? 0 : index < origins.Length ? origins[index] : origins[^1] + 1;

    public InputException Error(int index, string message) => Source.Error(Origin(index), message);

    public MappedText Slice(int start, int length) => new Builder(this).Copy(start, length).Build();

    public MappedText Slice(Capture capture) => Slice(capture.Index, capture.Length);

    /// <summary>Replaces each match by a template, in which $1 to $9 are its groups.</summary>
    public MappedText Replace(Regex pattern, string template) => Replace(pattern, _ => template);

    public MappedText Replace(Regex pattern, Func<Match, string> template) => Replace(pattern, (match, builder) =>
    {
        string pieces = template(match);
        for (int at = 0; at < pieces.Length; at++)
        {
            _ = pieces[at] == '$' ? builder.Copy(match.Groups[pieces[++at] - '0']) : builder.Insert(pieces.AsSpan(at, 1), match.Index);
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
        for (; match.Success; done = match.Index + match.Length, match = match.NextMatch())
        {
            write(match, builder.Copy(done, match.Index - done));
        }

        return builder.Copy(done, Text.Length - done).Build();
    }

    public void RefuseDeepNesting()
    {
        for (int at = 0, depth = 0; at < Text.Length; at++)
        {
            depth = Math.Max(0, depth + (Text[at] is '(' or '[' or '{' or '<' or '⟨' ? 1 : Text[at] is ')' or ']' or '}' or '>' or '⟩' ? -1 : 0));
            if (depth > Limits.Nesting)
            {
                throw Source.Limit(Origin(at), $"brackets are nested deeper than the limit of {Limits.Nesting}");
            }
        }
    }

    internal sealed class Builder(MappedText from)
    {
        private readonly StringBuilder text = new();
        private readonly List<int> origins = [];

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
