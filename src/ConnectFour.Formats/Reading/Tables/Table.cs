namespace ConnectFour.Formats.Reading.Tables;

/// <summary>One entry, not yet read as a number. It is empty for a blank cell.</summary>
internal readonly record struct Cell(string Text, int Offset);

/// <summary>An innermost list, and the indices that lead to it.</summary>
internal sealed record TableRow(int[] Path, List<Cell> Cells, int Offset);

/// <summary>Numbers in rows or nested lists, before it is known what they stand for.</summary>
/// <param name="Depth">How many indices an entry has.</param>
/// <param name="Rows">The innermost lists, in order.</param>
/// <param name="Header">Names for the columns.</param>
internal sealed record Table(int Depth, List<TableRow> Rows, string[]? Header = null)
{
    /// <summary>Whether the cells may have come from a spreadsheet, which may group digits.</summary>
    public bool IsDelimited { get; init; }

    /// <summary>Whether the outermost list has no brackets, and its items stand on lines of their own.</summary>
    public bool IsListOfLines { get; init; }

    /// <summary>Whether both have the same numbers in the same places, apart from zeros.</summary>
    public bool HasSameEntries(Table other) => Depth == other.Depth && Entries().SequenceEqual(other.Entries());

    private IEnumerable<(string Row, int Column, Rational? Value)> Entries() => Rows
        .SelectMany(row =>
            row.Cells.Select((cell, column) => (Row: string.Join(',', row.Path), Column: column, Value: Rational.Parse(cell.Text))))
        .Where(entry => entry.Value is not { Numerator.IsZero: true });
}
