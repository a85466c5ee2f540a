using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Reads rows of cells that tabs, semicolons, commas or spaces separate, under an optional title and header.</summary>
internal static partial class DelimitedRows
{
    /// <param name="text">The whole input.</param>
    /// <param name="start">Where the first row of numbers starts.</param>
    public static Table Read(MappedText text, int start)
    {
        var body = text.Text.AsSpan(start).Trim();
        bool semicolonsEndRows = body.Contains(';') && (!InnerSemicolon().IsMatch(body) || (!body.Contains('\n') && SemicolonAndOther().IsMatch(body)));
        if (semicolonsEndRows && !body.Contains(";;", StringComparison.Ordinal))
        {
            text = text.Replace(Semicolon(), match => match.Index < start ? ";" : "\n");
            body = text.Text.AsSpan(start).Trim();
        }

        char separator = body.Contains(';') ? ';' : InnerTab().IsMatch(body) ? '\t' : body.Contains(',') ? ',' : ' ';
        var lines = separator == ' ' ? SplitAtSpaces(text, start) : SplitWithSep(text, start, separator);
        foreach (var cells in lines)
        {
            cells.RemoveRange(cells.FindLastIndex(cell => cell.Text != "") + 1, cells.Count - cells.FindLastIndex(cell => cell.Text != "") - 1);
        }

        int gap = lines.FindIndex(cells => cells.Count == 0);
        if (gap > 0 && lines.FindLastIndex(cells => cells.Count > 0) > gap)
        {
            text.Source.Notes.Add("blank lines within the table are passed over; for a solid partition, use nested brackets");
        }

        lines.RemoveAll(cells => cells.Count == 0);
        int margin = lines.Select(cells => cells.FindIndex(cell => cell.Text != "")).DefaultIfEmpty().Min();
        List<TableRow> rows = [.. lines.Select((cells, row) => new TableRow(lines.Count == 1 ? [] : [row], cells[margin..], cells[margin].Offset))];
        return new Table(rows is [var only] ? Math.Min(only.Cells.Count - 1, 1) : 2, rows, Header(text, start, separator)) { IsDelimited = true };
    }

    private static string[]? Header(MappedText text, int start, char separator)
    {
        string[] above = text.Text[..start].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[]? names = above.LastOrDefault(line => line.Any(char.IsLetter))?.Split([separator, '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (names is not null)
        {
            text.Source.Notes.Add($"the numbers start on line {text.Source.LineOf(text.Origin(start))}; the text above them is taken as a title or header");
        }

        return names?.Select(name => name.Trim('"')).ToArray();
    }

    private static List<List<Cell>> SplitAtSpaces(MappedText text, int start)
    {
        List<List<Cell>> lines = [[]];
        foreach (var token in WordOrLineEnd().EnumerateMatches(text.Text, start))
        {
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
            using var reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).FromText(text.Text[start..]);
            int at = start;
            foreach (var row in reader)
            {
                lines.Add(new(row.ColCount));
                for (int column = 0; column < row.ColCount; at += row[column++].Span.Length + 1)
                {
                    lines[^1].Add(new Cell(row[column].Span.Trim().Trim('"').Trim().ToString(), text.Origin(at)));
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
    [GeneratedRegex(@"\A(?![\s\S]*(?:\d +[-+.\d]|,[ \t]*\t))[\s\S]*[\d""] *\t")]
    private static partial Regex InnerTab();

    [GeneratedRegex(@"\S+|\n")]
    private static partial Regex WordOrLineEnd();
}
