using System.Buffers;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Decides whether the lines of a text are separate inputs. Most of them decide, so that a damaged one fails alone.</summary>
internal sealed partial class EntryLines
{
    private static readonly SearchValues<char> RowLetters = SearchValues.Create("0123456789 \t,;.\"-");
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;[({<⟨/|");

    private readonly SourceText source;
    private readonly List<MappedText.Line> lines;

    public EntryLines(SourceText source)
    {
        this.source = source;
        lines = [.. new MappedText(source).Lines().Where(line => !line.IsBlank && !IsComment(line.Text.AsSpan().TrimStart()))];
        StartWithBrackets = lines.TrueForAll(line => line.Text.AsSpan().TrimStart() is ['[' or '{', ..]);
        AreRowsOfNumbers = 2 * lines.Count(line => IsRow(line.Text)) > lines.Count;
        AreEntries = lines.Count > 1 && !AreRowsOfNumbers && AreWhole() && (StartWithBrackets || AreIndependent());
    }

    /// <summary>Whether all lines start as a table or JSON does, so that the text is no script.</summary>
    public bool StartWithBrackets { get; }

    public bool AreRowsOfNumbers { get; }

    public bool AreEntries { get; }

    public IEnumerable<Stretch> Entries() => lines.Select(line =>
    {
        var name = StartWithBrackets ? Match.Empty : NamePrefix().Match(line.Text);
        int length = line.Text.AsSpan().TrimEnd().TrimEnd(",;").Length - name.Length;
        return new Stretch(name.Success ? name.Groups[1].Value : null, line.Start + name.Length, Math.Max(length, 0));
    });

    /// <summary>The runs of lines between blank ones, but for those that hold no number.</summary>
    public List<Stretch> Blocks()
    {
        List<Stretch> blocks = [];
        int start = 0;
        foreach (var line in new MappedText(source).Lines().Append(new(source.Text.Length, "")))
        {
            if (line.Text.AsSpan().ContainsAnyExcept(" \t,;"))
            {
                continue;
            }

            var block = source.Text.AsSpan(start..Math.Max(start, line.Start));
            blocks.AddRange(block.ContainsAnyInRange('0', '9') ? [new(null, start, block.Length)] : []);
            start = Math.Min(line.End + 1, source.Text.Length);
        }

        if (blocks.Count > 1)
        {
            return blocks;
        }

        source.Notes.Add("the rows are read as one table; put a blank line between tables, or each on one line in brackets");
        return [new(null, 0, source.Text.Length)];
    }

    private static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#', not (>= '0' and <= '9'), ..] or ['#'] or ['%', ..] or ['-', '-', ..] or ['/', '/', ..];

    /// <summary>One row of a table, and not several rows with semicolons between them.</summary>
    private static bool IsRow(string line) =>
        !line.AsSpan().ContainsAnyExcept(RowLetters) && !(line.Contains(';') && SeveralRows().IsMatch(line));

    private static int OpenBrackets(string line) =>
        line.Sum(letter => letter is '(' or '[' or '{' ? 1 : letter is ')' or ']' or '}' ? -1 : 0);

    private static bool IsWhole(string line)
    {
        var text = line.AsSpan().Trim();
        bool goesOn = text is [.., '+' or '*' or '=' or '|'] or [.., not (']' or ')' or '}'), ','];
        return OpenBrackets(line) == 0 && !goesOn && text.ContainsAny(Separators);
    }

    private bool AreWhole()
    {
        bool isOneValue = OpenBrackets(lines[0].Text) > 0 && lines.Sum(line => OpenBrackets(line.Text)) == 0;
        return !isOneValue && 2 * lines.Count(line => IsWhole(line.Text)) >= lines.Count
            && !lines.Exists(line => line.Text.Contains("} |", StringComparison.Ordinal));
    }

    /// <summary>Whether no line declares a ring for the others, and none uses a name that another gives.</summary>
    private bool AreIndependent()
    {
        HashSet<string> names = [];
        foreach (var line in lines)
        {
            var name = NamePrefix().Match(line.Text);
            string value = line.Text[name.Length..];
            if (SharedByLines().IsMatch(line.Text) || (names.Count > 0 && Word().Matches(value).Any(word => names.Contains(word.Value))))
            {
                return false;
            }

            names.UnionWith(name.Value.Contains('=') ? [name.Groups[1].Value] : []);
        }

        return true;
    }

    [GeneratedRegex(@"\A\s*([\w.#'-]+)(?: *(?::?=|:)\s*| *\t\s*(?=[(\[{<⟨]|\p{L}))")]
    private static partial Regex NamePrefix();

    /// <summary>A ring on its own, a list of variables, an entry of a listing, or the gap of a two-line display.</summary>
    [GeneratedRegex(@"\A\s*(?:(?:\w+\s*:?=\s*)?(?!ideal)\p{L}[\w/()]*\[\s*\p{L}[^/]*\][\s;]*\z|vars\b|\w+\[[\d,]+\]=|"
        + @"[\d ]+\z)|\p{L} +,|\\(?:begin|\\)")]
    private static partial Regex SharedByLines();

    [GeneratedRegex(@"\d(?: +|, *)\d.*;|;.*\d(?: +|, +)\d")]
    private static partial Regex SeveralRows();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
