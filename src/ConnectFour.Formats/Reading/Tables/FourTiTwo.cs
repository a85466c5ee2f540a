using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Reads 4ti2 matrices: the numbers of rows and columns, the entries, and perhaps names. Line ends mean nothing.</summary>
internal static partial class FourTiTwo
{
    /// <summary>Null unless the whole text is one or more matrices.</summary>
    public static List<Table>? TryRead(MappedText text)
    {
        if (!Start().IsMatch(text.Text))
        {
            return null;
        }

        List<Cell> tokens = [];
        foreach (var token in Token().EnumerateMatches(text.Text))
        {
            tokens.Add(new Cell(text.Text.Substring(token.Index, token.Length), text.Origin(token.Index)));
        }

        List<Table> matrices = [];
        for (int at = 0; at < tokens.Count;)
        {
            if (tokens.Count - at < 2 || !int.TryParse(tokens[at].Text, out int rows) || !int.TryParse(tokens[at + 1].Text, out int columns)
                || rows < 0 || columns <= 0 || (long)rows * columns > tokens.Count - at - 2)
            {
                return null;
            }

            List<TableRow> entries = [.. Enumerable.Range(0, rows).Select(row => tokens.GetRange(at + 2 + (row * columns), columns)).Select(cells => new TableRow([], cells, cells[0].Offset))];
            at += 2 + (rows * columns);
            string[] names = [.. tokens.Skip(at).TakeWhile(token => char.IsLetter(token.Text[0])).Select(token => token.Text)];
            at += names.Length;
            if ((names.Length > 0 && names.Length != columns) || entries.Any(row => row.Cells.Any(cell => char.IsLetter(cell.Text[0]))))
            {
                return null;
            }

            matrices.Add(new Table(2, entries, names.Length > 0 ? names : null));
        }

        return matrices;
    }

    public static StaircaseInput Choose(List<Table> matrices, SourceText source, ReadOptions options)
    {
        int number = options.Ideal is null && matrices.Count == 1 ? 1 : int.TryParse(options.Ideal, out int chosen) ? chosen : 0;
        if (number < 1 || number > matrices.Count)
        {
            throw source.Error(0, $"the file holds {matrices.Count} ideals, numbered from 1; choose one, as in --ideal 1");
        }

        var input = options.As is null ? TableMeaning.Corners(matrices[number - 1], source) : TableMeaning.Of(matrices[number - 1], options.As.Value, source);
        input.ReadAs = $"a 4ti2 matrix of {(options.As ?? TableKind.Corners).ToString().ToLowerInvariant()}";
        return input;
    }

    [GeneratedRegex(@"\A\s*[0-9]+\s+[0-9]+(?:\s|\z)")]
    private static partial Regex Start();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Token();
}
