using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;
using nietras.SeparatedValues;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Reads rows of cells that tabs, semicolons, commas or spaces separate, under an optional title and header.</summary>
internal static partial class DelimitedRows
{
    /// <param name="text">The whole input.</param>
    /// <param name="start">Where the first row of numbers starts.</param>
    /// <param name="kind">What the table stands for.</param>
    public static Table Read(MappedText text, int start, TableKind kind)
    {
        if (SemicolonsEndRows(text.Text.AsSpan(start).Trim()))
        {
            text = text.Replace(Semicolon(), match => match.Index < start ? ";" : "\n");
        }

        var body = text.Text.AsSpan(start).Trim();
        char separator = body.Contains(';') ? ';' : InnerTab().IsMatch(body) ? '\t' : body.Contains(',') ? ',' : ' ';
        var lines = separator == ' ' ? SplitAtSpaces(text, start) : SplitWithSep(text, start, separator);
        lines.ForEach(TrimEnd);
        int gap = lines.FindIndex(cells => cells.Count == 0);
        if (gap > 0 && lines.FindLastIndex(cells => cells.Count > 0) > gap)
        {
            text.Source.Notes.Add(
                "blank lines within the table are passed over; for a solid partition, use nested brackets, and for several tables, --each");
        }

        lines.RemoveAll(cells => cells.Count == 0);
        int margin = lines.Select(cells => cells.FindIndex(cell => cell.Text != "")).DefaultIfEmpty().Min();
        lines.ForEach(cells => cells.RemoveRange(0, margin));
        string[]? header = new Margins(lines, Heading(text, start, separator, margin), text.Source).Strip(kind);
        if (lines.Count == 0)
        {
            throw text.Error(start, "the table has no rows of numbers; add them");
        }

        List<TableRow> rows = [.. lines.Select((cells, row) => new TableRow(lines.Count == 1 ? [] : [row], cells, cells[0].Offset))];
        return new Table(rows is [var only] ? Math.Min(only.Cells.Count - 1, 1) : 2, rows, header) { IsDelimited = true };
    }

    /// <summary>Drops the blank cells at the end of a row.</summary>
    public static void TrimEnd(List<Cell> cells)
    {
        int kept = cells.FindLastIndex(cell => cell.Text != "") + 1;
        cells.RemoveRange(kept, cells.Count - kept);
    }

    private static bool SemicolonsEndRows(ReadOnlySpan<char> body)
    {
        if (!body.Contains(';') || body.Contains(";;", StringComparison.Ordinal))
        {
            return false;
        }

        return !InnerSemicolon().IsMatch(body) || (!body.Contains('\n') && SemicolonAndOther().IsMatch(body));
    }

    private static Margins.Heading? Heading(MappedText text, int start, char separator, int margin)
    {
        if (text.Text[..start].Split('\n').LastOrDefault(line => line.Any(char.IsLetter)) is not { } line)
        {
            return null;
        }

        text.Source.Notes.Add(
            $"the numbers start on line {text.Source.LineOf(text.Origin(start))}; the text above them is taken as a title or header");
        string[] names = [.. line.Split([separator, '\t']).Select(name => name.Trim().Trim('"'))];
        bool isIndented = line.Length - line.TrimStart().Length > text.Text.AsSpan(start).IndexOfAnyExcept(' ') + 1;
        bool hasCorner = separator == ' ' ? isIndented || line.StartsWith('"') : names.ElementAtOrDefault(margin) == "";
        return new(Array.FindAll(names, name => name != ""), hasCorner);
    }

    private static List<List<Cell>> SplitAtSpaces(MappedText text, int start)
    {
        List<List<Cell>> lines = [[]];
        foreach (var token in WordOrLineEnd().EnumerateMatches(text.Text, start))
        {
            text.Source.Cancellation.ThrowIfCancellationRequested();
            if (text.Text[token.Index] == '\n')
            {
                lines.Add([]);
            }
            else
            {
                lines[^1].Add(new Cell(text.Text.Substring(token.Index, token.Length).Trim('"'), text.Origin(token.Index)));
            }
        }

        return lines;
    }

    private static List<List<Cell>> SplitWithSep(MappedText text, int start, char separator)
    {
        if (text.Text.AsSpan(start).Count('"') % 2 == 1)
        {
            throw text.Error(text.Text.LastIndexOf('"'), "a quoted cell is not closed; add or remove a quote");
        }

        List<List<Cell>> lines = [];
        try
        {
            var format = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true });
            using var reader = format.FromText(text.Text[start..]);
            int at = start;
            foreach (var row in reader)
            {
                text.Source.Cancellation.ThrowIfCancellationRequested();
                lines.Add(new(row.ColCount));
                for (int column = 0; column < row.ColCount; column++)
                {
                    var written = row[column].Span;
                    lines[^1].Add(new Cell(written.Trim().Trim('"').Trim().ToString(), text.Origin(at)));
                    at += written.Length + 1;
                }
            }
        }
        catch (NotSupportedException)
        {
            throw text.Source.Limit(text.Origin(start), "a row is longer than the limit of 16 million characters");
        }

        return lines;
    }

    [GeneratedRegex(@";[ \t]*[^\s;]")]
    private static partial Regex InnerSemicolon();

    [GeneratedRegex(@"\d(?: +|,(?!0+\b) *)\d")]
    private static partial Regex SemicolonAndOther();

    [GeneratedRegex(";")]
    private static partial Regex Semicolon();

    /// <summary>Tabs separate cells only if no space or comma stands between two numbers in their stead.</summary>
    [GeneratedRegex(@"\A(?![\s\S]*(?:\d +[-+.\d]|,[ \t]*\t))[\s\S]*[\w""] *\t")]
    private static partial Regex InnerTab();

    [GeneratedRegex(@"\S+|\n")]
    private static partial Regex WordOrLineEnd();
}
