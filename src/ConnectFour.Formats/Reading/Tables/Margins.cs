using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Leaves out the row numbers, column numbers and columns of words that pandas, R and people put around a table.</summary>
/// <param name="rows">The rows, none of them empty. They are changed in place.</param>
/// <param name="header">The line of words above them, if any.</param>
/// <param name="source">Takes a note for all that is left out.</param>
internal sealed class Margins(List<List<Cell>> rows, Margins.Heading? header, SourceText source)
{
    private static readonly string[] NamesOfNumbering = ["id", "index", "row", "no", "no.", "nr", "#", "unnamed: 0"];
    private static readonly string[] Missing = ["nan", "na", "<na>"];

    private readonly List<string>? names = header?.Names.ToList();

    private int Width => rows.Select(row => row.Count).DefaultIfEmpty().Max();

    /// <summary>Returns the names of the columns that are left.</summary>
    public string[]? Strip(TableKind kind)
    {
        if (StripColumnNumbers(kind) is var hasCorner && (hasCorner || HasNamedRowNumbers(kind)))
        {
            StripRowNumbers();
        }
        else if (IsWords(0))
        {
            Strip(0);
        }

        while (IsWords(Width - 1))
        {
            Strip(Width - 1);
        }

        return names?.ToArray();
    }

    private static bool Counts(IEnumerable<Cell> cells)
    {
        var numbers = cells.Select(cell => Rational.ParseInteger(cell.Text)).ToList();
        return numbers.Count > 0 && (numbers[0] == 0 || numbers[0] == 1)
            && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
    }

    /// <summary>Returns whether they stood over a column of row numbers.</summary>
    private bool StripColumnNumbers(TableKind kind)
    {
        if (rows.Count < 2)
        {
            return false;
        }

        List<Cell> first = [.. rows[0].SkipWhile(cell => cell.Text == "")];
        bool hasCorner = rows.Skip(1).Max(row => row.Count) == first.Count + 1 && Counts(rows.Skip(1).Select(row => row[0]))
            && (first.Count < rows[0].Count || rows.Skip(1).All(row => row.Count == first.Count + 1))
            && (first.Count > 1 || first[0].Text == "0");

        // Heights never rise, so such a row is none of theirs.
        bool standsAlone = kind == TableKind.Heights && first.Count == rows[0].Count
            && first.Count > 2 && rows.Count > 2 && first[0].Text == "0";
        if (!Counts(first) || !(hasCorner || standsAlone))
        {
            return false;
        }

        source.Notes.Add($"line {source.LineOf(first[0].Offset)} is taken as the numbers of the columns, and left out");
        rows.RemoveAt(0);
        return hasCorner;
    }

    private bool HasNamedRowNumbers(TableKind kind)
    {
        if (names is null or [] || !Counts(rows.Select(row => row[0])) || Width < 2)
        {
            return false;
        }

        if (names.Count == Width && NamesOfNumbering.Contains(names[0].ToLowerInvariant()))
        {
            names.RemoveAt(0);
            return true;
        }

        return names.Count == Width - 1 && (header!.HasCorner || (kind == TableKind.Heights && rows.Count > 1));
    }

    private void StripRowNumbers()
    {
        source.Notes.Add("the first column is taken as the numbers of the rows, and left out");
        foreach (var row in rows)
        {
            row.RemoveAt(0);

            // pandas and R fill short rows up with their sign for a missing value.
            while (row is [.., var last] && Missing.Contains(last.Text.ToLowerInvariant()))
            {
                row.RemoveAt(row.Count - 1);
            }
        }

        rows.RemoveAll(row => row.Count == 0);
    }

    /// <summary>A slip such as l for 1 must not pass for a remark, so the column needs a name, or a real word in every row.</summary>
    private bool IsWords(int column)
    {
        if (rows.Count == 0 || Width < 2)
        {
            return false;
        }

        string[] texts = [.. rows.Select(row => column < row.Count ? row[column].Text : "")];
        bool isNamed = names?.Count == Width || (column == 0 && names?.Count == Width - 1);
        return texts.Any(IsWord) && texts.All(text => IsWord(text) || (isNamed && text == ""))
            && (isNamed
                || (rows.Count > 1 && (column == 0 ? texts.Distinct().Count() == texts.Length : texts.All(text => text.Length > 1))));

        static bool IsWord(string text) => text != "" && char.IsLetter(text[0]) && !text.AsSpan().ContainsAny('^', '*')
            && !Missing.Contains(text.ToLowerInvariant()) && text.ToLowerInvariant() is not ("inf" or "infinity" or "null" or "none");
    }

    private void Strip(int column)
    {
        string which = column == 0 ? "first" : "last";
        if (names?.Count == Width)
        {
            which = SourceText.Quote(names[column]);
            names.RemoveAt(column);
        }

        source.Notes.Add($"the {which} column holds words, and is left out");
        foreach (var row in rows.Where(row => column < row.Count))
        {
            row.RemoveAt(column);
            DelimitedRows.TrimEnd(row);
        }

        rows.RemoveAll(row => row.Count == 0);
    }

    /// <summary>A line of words above a table.</summary>
    /// <param name="Names">Its words.</param>
    /// <param name="HasCorner">Whether it leaves room for row numbers, by a blank first cell, indentation, or R's quotes.</param>
    internal sealed record Heading(string[] Names, bool HasCorner);
}
