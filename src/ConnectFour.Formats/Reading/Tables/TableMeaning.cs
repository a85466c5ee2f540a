using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Turns a table into a staircase, in each of the ways that it can stand for one.</summary>
internal sealed partial class TableMeaning(Table table, SourceText source, List<string> notes)
{
    public static StaircaseInput Of(Table table, TableKind kind, SourceText source, List<string> notes)
    {
        var meaning = new TableMeaning(table, source, notes);
        var input = kind switch
        {
            TableKind.Corners => meaning.Corners(),
            TableKind.Cells => meaning.Cells(),
            TableKind.Points => meaning.Points(),
            TableKind.Partition => meaning.Partition(),
            _ => meaning.Heights(),
        };
        input.ReadAs = kind == TableKind.Partition ? "an iterated partition" : $"a table of {kind.ToString().ToLowerInvariant()}";
        return input;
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

    private StaircaseInput Corners()
    {
        var (variables, areAssumed) = Names();
        var staircase = StaircaseChecks.FromGenerators(Vectors("exponent"), variables, source, table.Rows.FirstOrDefault()?.Offset ?? 0);
        return new StaircaseInput(staircase, variables) { AreNamesAssumed = areAssumed };
    }

    private StaircaseInput Cells()
    {
        var (variables, areAssumed) = Names();
        var staircase = StaircaseChecks.FromCells(Vectors("coordinate"), variables.Length, source, row => table.Rows[row].Offset);
        return new StaircaseInput(staircase, variables) { AreNamesAssumed = areAssumed };
    }

    private StaircaseInput Points()
    {
        var (variables, areAssumed) = Names();
        var points = table.Rows.ConvertAll(row => row.Cells.ConvertAll(Coordinate));
        var staircase = Staircase.FromPoints(variables.Length, points);
        var repeated = table.Rows.Count - staircase.Size();
        if (!repeated.IsZero)
        {
            notes.Add($"{repeated} of the {table.Rows.Count} points repeat an earlier one; a repeated point counts once");
        }

        return new StaircaseInput(staircase, variables)
        {
            AreNamesAssumed = areAssumed,
            GameOfPoints = new(() => Game.FromPoints(staircase.Dimension, points)),
        };
    }

    private StaircaseInput Partition()
    {
        bool isLow = table.Rows.TrueForAll(row => row.Cells.TrueForAll(cell => cell.Text.Length < 4));
        return new StaircaseInput(GameOf(table.Rows, 0).Staircase) { AreNamesAssumed = true, IsTable = isLow };
    }

    private StaircaseInput Heights()
    {
        var heights = new HeightTable(table.Depth + 1);
        foreach (var row in table.Rows)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            foreach (var (column, cell) in row.Cells.Index())
            {
                long[] point = table.Depth == 0 ? [] : [.. row.Path.Select(index => (long)index), column];
                heights.Add(point, cell.Text == "" ? 0 : Natural(cell, "height"));
            }
        }

        if (heights.FindRise() is var (higher, lower))
        {
            throw Rise(heights, higher, lower);
        }

        NoteDoubts();
        return new StaircaseInput(heights.ToStaircase()) { IsTable = true, AreNamesAssumed = true };
    }

    private InputException Rise(HeightTable heights, long[] higher, long[] lower)
    {
        string mend = Works(Corners) ? "if the rows are exponents of generators, pass --as corners"
            : Works(Cells) ? "if the rows are cells, pass --as cells"
            : "put the largest height first, and let rows and columns never rise";
        if (table.IsListOfLines && table.Depth > 2)
        {
            mend = "if each line is a table of its own, pass --each";
        }

        bool arePairs = table.Depth == 2 && table.Rows.TrueForAll(row => row.Cells.Count == 2);
        bool isSquareOfBits =
            table.Rows.TrueForAll(row => row.Cells.Count == table.Rows.Count && row.Cells.TrueForAll(cell => cell.Text is "0" or "1"));
        string ifGraph = arePairs || isSquareOfBits
            ? $". If the numbers are the edges of a graph, it lacks its labels. {GraphForms.Known}"
            : "";
        var faulty = table.Rows.First(row => row.Path.Select(index => (long)index).SequenceEqual(higher[..^1]));
        string cause = $"the table is no staircase: {Entry(higher)} is larger than {Entry(lower)}, counting from 0";
        return source.Error(faulty.Cells[(int)higher[^1]].Offset, $"{cause}; {mend}{ifGraph}");

        string Entry(long[] point) => $"entry {string.Concat(point.Select(index => $"[{index}]"))} = {heights[point]}";
    }

    /// <summary>Valid heights that were more likely meant otherwise.</summary>
    private void NoteDoubts()
    {
        if (table.IsListOfLines && table.Depth > 2)
        {
            notes.Add("the tables are stacked into one of a higher dimension; if each is a table of its own, pass --each");
        }

        bool isOneLine = table.Depth == 1 || (table.Depth == 2 && table.Rows.TrueForAll(row => row.Cells.Count == 1));
        string[] numbers = isOneLine ? [.. table.Rows.SelectMany(row => row.Cells).Select(cell => cell.Text)] : [];
        bool digitsFall =
            numbers.All(number => !number.AsSpan().ContainsAnyExceptInRange('1', '9') && number.SequenceEqual(number.OrderDescending()))
            && numbers.Zip(numbers.Skip(1)).All(pair => pair.First.Zip(pair.Second).All(digits => digits.First >= digits.Second));
        if (numbers is [{ Length: > 1 } first, _, ..] && digitsFall)
        {
            notes.Add($"{first} is read as one height; if its digits are a row of heights, put commas between them");
        }
    }

    private Game GameOf(List<TableRow> rows, int level)
    {
        if (table.Depth == 0)
        {
            return Game.Interval(Natural(rows[0].Cells[0], "part"));
        }

        if (level == table.Depth - 1)
        {
            var cells = rows.SelectMany(row => row.Cells).Where(cell => cell.Text != "");
            return Game.FromPartition(cells.Select(cell => Natural(cell, "part")).Where(length => length > 0));
        }

        var parts = rows.GroupBy(row => row.Path[level]).Select(group => GameOf([.. group], level + 1));
        return Game.FromParts(table.Depth - level + 1, parts.Where(game => !game.Size.IsZero));
    }

    /// <summary>Checks that all rows are equally long, and names the columns.</summary>
    private (string[] Variables, bool AreAssumed) Names()
    {
        int dimension = table.Rows.FirstOrDefault()?.Cells.Count ?? table.Header?.Length ?? 1;
        if (table.Rows.Find(row => row.Cells.Count != dimension || dimension == 0) is { } odd)
        {
            throw source.Error(odd.Offset,
                $"this row has {odd.Cells.Count} entries, and the first has {dimension}; give every row one entry for each variable");
        }

        StaircaseChecks.RefuseDimension(dimension, source, 0);
        if (table.Header is { } header && header.Length == dimension && header.Distinct().Count() == dimension && dimension > 0)
        {
            return (header, false);
        }

        if (table.Header is not null && !table.IsDelimited)
        {
            string names = string.Join(", ", table.Header.Select(name => SourceText.Quote(name)));
            throw source.Error(0,
                $"there are {dimension} entries in a row, but the variables are [{names}]; give each column a name of its own");
        }

        return ([.. StaircaseInput.DefaultVariables(dimension)], true);
    }

    private long[][] Vectors(string noun) => [.. table.Rows.Select(row => row.Cells.Select(cell => Natural(cell, noun)).ToArray())];

    /// <summary>A comma within a cell is a decimal comma, unless it may group digits.</summary>
    private Rational Coordinate(Cell cell)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (cell.Text.Contains(','))
        {
            RefuseGroupedDigits(cell, "coordinate with a decimal point, or with digits only");
        }

        return Rational.Parse(cell.Text.Replace(',', '.'))
            ?? throw source.Error(cell.Offset,
                $"{SourceText.Quote(cell.Text)} is not a number; write an integer, a decimal, or a fraction");
    }

    private long Natural(Cell cell, string noun)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (table.IsDelimited && cell.Text.AsSpan().ContainsAny('.', ','))
        {
            RefuseGroupedDigits(cell, $"{noun} with digits only");
        }

        if (Rational.ParseInteger(cell.Text.Replace(',', '.')) is not { } value)
        {
            throw source.Error(cell.Offset,
                $"{SourceText.Quote(cell.Text)} is not a whole number; write each {noun} as an integer, 0 or more");
        }

        if (value.Sign < 0)
        {
            string mend = noun == "exponent"
                ? "negative exponents mean binomials, so take the initial ideal first"
                : "use integers of 0 or more";
            throw source.Error(cell.Offset, $"{value} is a negative {noun}; {mend}");
        }

        return Rational.ToLong(value, source, cell.Offset);
    }

    private void RefuseGroupedDigits(Cell cell, string mend)
    {
        if (GroupedDigits().IsMatch(cell.Text))
        {
            throw source.Error(cell.Offset, $"{SourceText.Quote(cell.Text)} may be a decimal or have grouped digits; write the {mend}");
        }
    }

    [GeneratedRegex(@"^-?[1-9]\d{0,2}(?:[.,]\d{3})+$")]
    private static partial Regex GroupedDigits();
}
