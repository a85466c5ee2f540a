using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Reads 4ti2 matrices: the numbers of rows and columns, the entries, and perhaps names. Line ends mean nothing.</summary>
internal static partial class FourTiTwo
{
    public static bool HasItsExtension(SourceText source) => Path.GetExtension(source.Name) is ".mat" or ".4ti2" or ".gro";

    /// <summary>Whether the file's name, or a line of variables, shows that the numbers are a matrix of 4ti2.</summary>
    public static bool IsMarked(Table matrix, SourceText source) => matrix.Header is not null || HasItsExtension(source);

    /// <summary>Null unless the whole text is one or more matrices.</summary>
    public static List<Table>? TryRead(MappedText text)
    {
        if (!Start().IsMatch(text.Text))
        {
            return null;
        }

        Queue<Cell> tokens = [];
        foreach (var token in Token().EnumerateMatches(text.Text))
        {
            text.Source.Cancellation.ThrowIfCancellationRequested();
            tokens.Enqueue(new Cell(text.Text.Substring(token.Index, token.Length), text.Origin(token.Index)));
        }

        List<Table> matrices = [];
        while (tokens.Count > 0)
        {
            if (TakeMatrix(tokens) is not { } matrix)
            {
                return null;
            }

            matrices.Add(matrix);
        }

        return matrices;
    }

    public static StaircaseInput Choose(List<Table> matrices, SourceText source, ReadOptions options)
    {
        int number = options.Ideal is null && matrices.Count == 1 ? 1
            : int.TryParse(options.Ideal?.TrimStart('#'), out int chosen) ? chosen
            : 0;
        if (number < 1 || number > matrices.Count)
        {
            throw source.Error(0,
                $"the file holds {matrices.Count} ideals, numbered from 1; choose one, as in --ideal 1, or take them all with --each");
        }

        return Read(matrices[number - 1], source, options, source.Notes);
    }

    public static StaircaseInput Read(Table matrix, SourceText source, ReadOptions options, List<string> notes)
    {
        var kind = options.As ?? TableKind.Corners;
        var input = TableMeaning.Of(matrix, kind, source, notes);
        input.ReadAs = $"a 4ti2 matrix of {kind.ToString().ToLowerInvariant()}";
        return input;
    }

    private static Table? TakeMatrix(Queue<Cell> tokens)
    {
        if (tokens.Count < 2 || !int.TryParse(tokens.Dequeue().Text, out int rows) || !int.TryParse(tokens.Dequeue().Text, out int columns)
            || rows < 0 || columns <= 0 || (long)rows * columns > tokens.Count)
        {
            return null;
        }

        List<TableRow> entries = [];
        for (int row = 0; row < rows; row++)
        {
            List<Cell> cells = [.. Enumerable.Range(0, columns).Select(_ => tokens.Dequeue())];
            entries.Add(new TableRow([], cells, cells[0].Offset));
        }

        List<string> names = [];
        while (tokens.TryPeek(out var next) && IsName(next))
        {
            names.Add(tokens.Dequeue().Text);
        }

        bool fits = (names.Count == 0 || names.Count == columns) && !entries.Exists(row => row.Cells.Exists(IsName));
        return fits ? new Table(2, entries, names.Count > 0 ? [.. names] : null) : null;
    }

    private static bool IsName(Cell cell) => char.IsLetter(cell.Text[0]);

    [GeneratedRegex(@"\A\s*[0-9]+\s+[0-9]+(?:\s|\z)")]
    private static partial Regex Start();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Token();
}
