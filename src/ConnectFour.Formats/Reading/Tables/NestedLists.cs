using System.Buffers;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>
/// Reads numbers in nested brackets, braces or parentheses. Several lists in a row are one list, and [3 2; 2 1] is two rows.
/// </summary>
internal sealed class NestedLists(MappedText mapped)
{
    private const string Openers = "[{(";
    private const string Closers = "]})";
    private const int NoOpener = -1;
    private static readonly SearchValues<char> PlainLetters = SearchValues.Create("0123456789[]{}, \t\n");
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("[]{}(),; \t\n");

    private readonly string text = mapped.Text;
    private readonly List<TableRow> rows = [];
    private readonly List<int> path = [];
    private int depth;
    private int at;

    private bool AtEndOfList => at == text.Length || Closers.Contains(text[at]);

    public static bool IsPlain(string text) =>
        text.AsSpan().TrimStart() is ['[' or '{', not ',', ..] && !text.AsSpan().ContainsAnyExcept(PlainLetters);

    public static Table Read(MappedText text)
    {
        var reader = new NestedLists(text);
        int lists = reader.ReadItems(NoOpener);
        if (reader.rows.Find(row => row.Path.Length + 1 != reader.depth) is { } shallow)
        {
            throw text.Source.Error(shallow.Offset, "these numbers are nested less deeply than others; give every number as many brackets");
        }

        int outer = lists == 1 ? 1 : 0;
        return new Table(reader.depth - outer,
            reader.rows.ConvertAll(row => row with { Path = row.Path[outer..] }))
        { IsListOfLines = lists > 1 };
    }

    /// <summary>Reads up to the bracket that closes the one at <paramref name="opener"/>, and returns the number of lists within.</summary>
    private int ReadItems(int opener)
    {
        mapped.Source.Cancellation.ThrowIfCancellationRequested();
        if (path.Count > Limits.Nesting)
        {
            throw mapped.Source.TooDeep(mapped.Origin(opener), "brackets");
        }

        depth = Math.Max(depth, path.Count + 1);
        List<(Cell Cell, char Before)> numbers = [];
        int lists = 0;
        for (char before = SkipSeparator(isFirst: true); !AtEndOfList; before = SkipSeparator(isFirst: false))
        {
            int start = at;
            if (Openers.Contains(text[at]))
            {
                path.Add(lists);
                lists++;
                at++;
                ReadItems(start);
                path.RemoveAt(path.Count - 1);
            }
            else
            {
                int length = text.AsSpan(at).IndexOfAny(Delimiters);
                at = length < 0 ? text.Length : at + length;
                numbers.Add((new Cell(text[start..at], mapped.Origin(start)), before));
            }

            if (numbers.Count > 0 && (lists > 0 || opener == NoOpener))
            {
                throw mapped.Error(start, "numbers and lists stand side by side; give every number as many brackets");
            }
        }

        Close(opener);
        AddRows(numbers);
        return lists;
    }

    private void Close(int opener)
    {
        if (opener == NoOpener && at < text.Length)
        {
            throw mapped.Error(at, "this bracket closes nothing; remove it");
        }

        if (opener != NoOpener && (at == text.Length || Closers.IndexOf(text[at]) != Openers.IndexOf(text[opener])))
        {
            throw mapped.Error(opener, $"this {text[opener]} is not closed by its match; add the missing bracket");
        }

        at++;
    }

    private void AddRows(List<(Cell Cell, char Before)> numbers)
    {
        if (numbers.Count == 0)
        {
            return;
        }

        bool Has(char separator) => numbers.Skip(1).Any(number => number.Before == separator);
        bool separatesEntries = Has(' ') || Has(',');
        if (path.Count == 1 && separatesEntries && Has('\n'))
        {
            throw mapped.Source.Error(
                numbers.Skip(1).First(number => number.Before == '\n').Cell.Offset,
                "a new line may start a row or go on with the list; give each row its own brackets, or end the line with a comma");
        }

        bool hasRows = separatesEntries && Has(';');
        depth = Math.Max(depth, path.Count + (hasRows ? 2 : 1));
        int firstRow = rows.Count;
        foreach (var (cell, before) in numbers)
        {
            if (rows.Count == firstRow || (hasRows && before == ';'))
            {
                rows.Add(new TableRow(hasRows ? [.. path, rows.Count - firstRow] : [.. path], [], cell.Offset));
            }

            rows[^1].Cells.Add(cell);
        }
    }

    /// <summary>Returns the comma or semicolon passed, or else a line end, or else a space.</summary>
    private char SkipSeparator(bool isFirst)
    {
        char separator = ' ';
        for (; at < text.Length && text[at] is ' ' or '\t' or '\n' or ',' or ';'; at++)
        {
            char letter = text[at];
            if (letter is ',' or ';' && (isFirst || separator is ',' or ';'))
            {
                throw mapped.Error(at, $"an entry is missing before this '{letter}'; write 0, or remove it");
            }

            if (letter is ',' or ';' || (letter == '\n' && separator == ' '))
            {
                separator = letter;
            }
        }

        return separator;
    }
}
