using System.Text.RegularExpressions;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Turns a table into a staircase, in each of the ways that it can stand for one.</summary>
internal static partial class TableMeaning
{
    public static StaircaseInput Of(Table table, TableKind kind, SourceText source)
    {
        var input = kind switch
        {
            TableKind.Corners => Corners(table, source),
            TableKind.Cells => Cells(table, source),
            TableKind.Points => Points(table, source),
            TableKind.Partition => new(Partition(table, table.Rows, 0, source).Staircase) { AreNamesAssumed = true, IsTable = table.Rows.All(row => row.Cells.All(cell => cell.Text.Length < 4)) },
            _ => Heights(table, source),
        };
        input.ReadAs = kind == TableKind.Partition ? "an iterated partition" : $"a table of {kind.ToString().ToLowerInvariant()}";
        return input;
    }

    public static StaircaseInput Corners(Table table, SourceText source)
    {
        var names = Names(table, source);
        return Named(StaircaseChecks.FromGenerators(Vectors(table, "exponent", source), names.Variables, source, table.Rows.FirstOrDefault()?.Offset ?? 0), names);
    }

    private static StaircaseInput Heights(Table table, SourceText source)
    {
        var heights = new HeightTable(table.Depth + 1);
        foreach (var row in table.Rows)
        {
            for (int column = 0; column < row.Cells.Count; column++)
            {
                heights.Add(PointOf(table, row, column), row.Cells[column].Text == "" ? 0 : Natural(table, row.Cells[column], "height", source));
            }
        }

        if (heights.FindRise() is not var (higher, lower))
        {
            return new StaircaseInput(heights.ToStaircase()) { IsTable = true, AreNamesAssumed = true };
        }

        var faulty = table.Rows.First(row => row.Path.Select(index => (long)index).SequenceEqual(higher[..^1]));
        string Entry(long[] point) => $"entry {string.Concat(point.Select(index => $"[{index}]"))} = {heights[point]}";
        string mend = Works(() => Corners(table, source)) ? "if the rows are exponents of generators, pass --as corners"
            : Works(() => Cells(table, source)) ? "if the rows are cells, pass --as cells"
            : "put the largest height first, and let rows and columns never rise";
        throw source.Error(faulty.Cells[(int)higher[^1]].Offset, $"the table is no staircase: {Entry(higher)} is larger than {Entry(lower)}, counting from 0; {mend}");
    }

    private static StaircaseInput Cells(Table table, SourceText source)
    {
        var names = Names(table, source);
        return Named(StaircaseChecks.FromCells(Vectors(table, "coordinate", source), names.Variables.Length, source, row => table.Rows[row].Offset), names);
    }

    private static StaircaseInput Points(Table table, SourceText source)
    {
        var names = Names(table, source);
        var staircase = Staircase.FromPoints(names.Variables.Length, table.Rows.Select(row => row.Cells.ConvertAll(cell => Rational.Parse(cell.Text)
            ?? throw source.Error(cell.Offset, $"{SourceText.Quote(cell.Text)} is not a number; write an integer, a decimal with a point, or a fraction"))));
        if (table.Rows.Count - staircase.Size() is { IsZero: false } repeated)
        {
            source.Notes.Add($"{repeated} of the {table.Rows.Count} points repeat an earlier one; a repeated point counts once");
        }

        return Named(staircase, names);
    }

    private static Game Partition(Table table, List<TableRow> rows, int level, SourceText source)
    {
        if (table.Depth == 0)
        {
            return Game.Interval(Natural(table, rows[0].Cells[0], "part", source));
        }

        if (level == table.Depth - 1)
        {
            return Game.FromPartition(rows.SelectMany(row => row.Cells).Where(cell => cell.Text != "").Select(cell => Natural(table, cell, "part", source)).Where(length => length > 0));
        }

        return Game.FromParts(table.Depth - level + 1, rows.GroupBy(row => row.Path[level]).Select(group => Partition(table, [.. group], level + 1, source)).Where(game => !game.Size.IsZero));
    }

    private static long[] PointOf(Table table, TableRow row, int column) => table.Depth == 0 ? [] : [.. row.Path.Select(index => (long)index), column];

    private static StaircaseInput Named(Staircase staircase, (string[] Variables, bool AreAssumed) names) => new(staircase, names.Variables) { AreNamesAssumed = names.AreAssumed };

    /// <summary>Checks that all rows are equally long, and names the columns.</summary>
    private static (string[] Variables, bool AreAssumed) Names(Table table, SourceText source)
    {
        int dimension = table.Rows.FirstOrDefault()?.Cells.Count ?? table.Header?.Length ?? 1;
        if (table.Rows.Find(row => row.Cells.Count != dimension || dimension == 0) is { } odd)
        {
            throw source.Error(odd.Offset, $"this row has {odd.Cells.Count} entries, and the first has {dimension}; give every row one entry for each variable");
        }

        StaircaseChecks.RefuseDimension(dimension, source, 0);
        bool fits = table.Header is { } header && header.Length == dimension && header.Distinct().Count() == dimension && dimension > 0;
        return fits ? (table.Header!, false)
            : table.Header is null || table.IsDelimited ? ([.. StaircaseInput.DefaultVariables(dimension)], true)
            : throw source.Error(0, $"there are {dimension} entries in a row, but the variables are [{string.Join(", ", table.Header.Select(name => SourceText.Quote(name)))}]; give each column a name of its own");
    }

    private static long[][] Vectors(Table table, string noun, SourceText source) => [.. table.Rows.Select(row => row.Cells.Select(cell => Natural(table, cell, noun, source)).ToArray())];

    private static long Natural(Table table, Cell cell, string noun, SourceText source)
    {
        bool isPlain = !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (!isPlain && table.IsDelimited && GroupedDigits().IsMatch(cell.Text))
        {
            throw source.Error(cell.Offset, $"{SourceText.Quote(cell.Text)} may be a decimal or have grouped digits; write the {noun} with digits only");
        }

        var value = Rational.ParseInteger(isPlain ? cell.Text : cell.Text.Replace(',', '.'))
            ?? throw source.Error(cell.Offset, $"{SourceText.Quote(cell.Text)} is not a whole number; write each {noun} as an integer, 0 or more");
        return value.Sign >= 0
            ? Rational.ToLong(value, source, cell.Offset)
            : throw source.Error(cell.Offset, $"{value} is a negative {noun}; {(noun == "exponent" ? "negative exponents mean binomials, so take the initial ideal first" : "use integers of 0 or more")}");
    }

    private static bool Works(Func<StaircaseInput> read)
    {
        try
        {
            return !read().Staircase.IsEmpty;
        }
        catch (Exception error) when (error is InputException or LimitExceededException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^[1-9]\d{0,2}(?:[.,]\d{3})+$")]
    private static partial Regex GroupedDigits();
}
