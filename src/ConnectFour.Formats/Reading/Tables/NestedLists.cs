using System.Buffers;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>
/// Reads numbers in nested brackets, braces or parentheses. Several lists in a row are one list, and [3 2; 2 1] is two rows.
/// </summary>
internal sealed class NestedLists(MappedText text)
{
    private const string Openers = "[{(", Closers = "]})";
    private static readonly SearchValues<char> PlainLetters = SearchValues.Create("0123456789[]{}, \t\n");
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("[]{}(),; \t\n");

    private readonly List<TableRow> rows = [];
    private readonly List<int> path = [];
    private int depth;
    private int at;

    public static bool IsPlain(string text) => text.AsSpan().TrimStart() is ['[' or '{', ..] && !text.AsSpan().ContainsAnyExcept(PlainLetters);

    public static Table Read(MappedText text)
    {
        text.RefuseDeepNesting();
        var reader = new NestedLists(text);
        int lists = reader.ReadItems(opener: -1);
        int outer = lists == 1 ? 1 : 0;
        if (reader.rows.Find(row => row.Path.Length + 1 != reader.depth) is { } shallow)
        {
            throw text.Source.Error(shallow.Offset, "these numbers are nested less deeply than others; give every number as many brackets");
        }

        return new Table(reader.depth - outer, [.. reader.rows.Select(row => row with { Path = row.Path[outer..] })]);
    }

    /// <summary>Reads up to the bracket that closes the one at <paramref name="opener"/>, and returns the number of lists within.</summary>
    private int ReadItems(int opener)
    {
        depth = Math.Max(depth, path.Count + 1);
        List<(Cell Cell, char Before)> numbers = [];
        int lists = 0;
        for (char before; (before = SkipSeparator(numbers.Count + lists == 0)) is var _ && at < text.Text.Length && !Closers.Contains(text.Text[at]);)
        {
            int start = at;
            if (Openers.Contains(text.Text[at]))
            {
                path.Add(lists++);
                ReadItems(at++);
                path.RemoveAt(path.Count - 1);
            }
            else
            {
                at += text.Text.AsSpan(at).IndexOfAny(Delimiters) is >= 0 and int length ? length : text.Text.Length - at;
                numbers.Add((new Cell(text.Text[start..at], text.Origin(start)), before));
            }

            if (numbers.Count > 0 && (lists > 0 || opener < 0))
            {
                throw text.Error(start, "numbers and lists stand side by side; give every number as many brackets");
            }
        }

        if (opener < 0 ? at < text.Text.Length : at == text.Text.Length || Closers.IndexOf(text.Text[at++]) != Openers.IndexOf(text.Text[opener]))
        {
            throw opener < 0 ? text.Error(at, "this bracket closes nothing; remove it") : text.Error(opener, $"this {text.Text[opener]} is not closed by its match; add the missing bracket");
        }

        AddRows(numbers);
        return lists;
    }

    private void AddRows(List<(Cell Cell, char Before)> numbers)
    {
        if (numbers.Count == 0)
        {
            return;
        }

        bool Has(char separator) => numbers.Skip(1).Any(number => number.Before == separator);
        bool hasRows = Has(';') && (Has(' ') || Has(','));
        if (path.Count == 1 && Has('\n') && (Has(' ') || Has(',')))
        {
            throw text.Source.Error(numbers.Skip(1).First(number => number.Before == '\n').Cell.Offset, "a new line may start a row or go on with the list; give each row its own brackets, or end the line with a comma");
        }

        depth = Math.Max(depth, path.Count + (hasRows ? 2 : 1));
        for (int index = 0, row = 0; index < numbers.Count; index++)
        {
            if (index == 0 || (hasRows && numbers[index].Before == ';'))
            {
                rows.Add(new TableRow(hasRows ? [.. path, row++] : [.. path], [], numbers[index].Cell.Offset));
            }

            rows[^1].Cells.Add(numbers[index].Cell);
        }
    }

    /// <summary>Returns the comma or semicolon passed, or else a line end, or else a space.</summary>
    private char SkipSeparator(bool isFirst)
    {
        char separator = ' ';
        for (; at < text.Text.Length && text.Text[at] is ' ' or '\t' or '\n' or ',' or ';'; at++)
        {
            char letter = text.Text[at];
            if (letter is ',' or ';' && (isFirst || separator is ',' or ';'))
            {
                throw text.Error(at, $"an entry is missing before this '{letter}'; write 0, or remove it");
            }

            separator = letter is ',' or ';' || (letter == '\n' && separator == ' ') ? letter : separator;
        }

        return separator;
    }
}
