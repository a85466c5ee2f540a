using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Decides whether text is a table of numbers, and of which kind.</summary>
internal static partial class TableReader
{
    private const int MostTitleLines = 12;

    public static StaircaseInput Read(Table table, SourceText source, ReadOptions options)
    {
        InputReader.Refuse(source, options.Ideal is null ? null : "--ideal", "a table");
        return TableMeaning.Of(table, options.As ?? TableKind.Heights, source);
    }

    /// <summary>Null if the text is no table, and so may be an ideal.</summary>
    public static StaircaseInput? TryRead(MappedText text, ReadOptions options)
    {
        var source = text.Source;
        if (SingularLink().IsMatch(text.Text))
        {
            throw text.Error(0, "this is Singular's ssi serialisation, not a table; write the ideal as text, with write(\":w file\", I)");
        }

        if (SignOfIdeal().IsMatch(text.Text))
        {
            return null;
        }

        text = text.Replace(Comment(), "").Replace(TexMatrix(), match => match.Value switch { "&" => " ", @"\\" => "\n", _ => "" }).Replace(Bars(), "$1");
        if (Nested().Match(text.Text) is { Success: true } nested)
        {
            return Read(NestedLists.Read(text.Slice(nested.Groups["lists"])), source, options);
        }

        var matrices = FourTiTwo.TryRead(text);
        bool isNamedAs4ti2 = Path.GetExtension(source.Name) is ".mat" or ".4ti2" or ".gro";
        if (matrices is not null && options.As != TableKind.Heights && (isNamedAs4ti2 || matrices[0].Header is not null))
        {
            return FourTiTwo.Choose(matrices, source, options);
        }

        if (FirstRow(text.Text) is not int start)
        {
            return null;
        }

        if (isNamedAs4ti2 && options.As is null)
        {
            throw text.Error(start, "the entries of this 4ti2 file do not fill the rows and columns that its first two numbers give; mend these, or pass --as heights");
        }

        var table = DelimitedRows.Read(text, start);
        return matrices is [var matrix] && matrix.Rows.Count > 0 && table.Rows.Count > 1 && table.Rows[0].Cells.Count == 2 && options.As is not (TableKind.Heights or TableKind.Partition)
            ? ReadEitherWay(table, matrix, source, options)
            : Read(table, source, options);
    }

    /// <summary>Rows that also have the shape of a 4ti2 matrix are one only if they make no sense as they stand.</summary>
    private static StaircaseInput ReadEitherWay(Table table, Table matrix, SourceText source, ReadOptions options)
    {
        var (asRows, rowsFault) = Attempt(() => Read(table, source, options));
        var (asMatrix, matrixFault) = Attempt(() => FourTiTwo.Choose([matrix], source, options));
        if (asMatrix is not null)
        {
            source.Notes.Add(asRows is null
                ? "the numbers are read as a 4ti2 matrix, whose first line gives its size"
                : $"the numbers are read as {asRows.ReadAs}, though they are also a 4ti2 matrix; for that, name the file .mat or add a line of variable names");
        }

        return asRows ?? asMatrix ?? throw (matrix.Rows[0].Cells.Count > 2 || matrix.Rows.Any(row => row.Cells.Any(cell => cell.Text[0] == '-')) ? matrixFault : rowsFault)!;

        static (StaircaseInput?, InputException?) Attempt(Func<StaircaseInput> read)
        {
            try
            {
                return (read(), null);
            }
            catch (InputException fault)
            {
                return (null, fault);
            }
        }
    }

    /// <summary>Where the numbers start, if the text is mostly rows of numbers under a few lines of title.</summary>
    private static int? FirstRow(string text)
    {
        int titles = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range);
            int numbers = NumberToken().Count(line), words = WordToken().Count(line);

            // A row with a slip in it is still a row: a title starts with a word and is mostly words.
            if (numbers > 0 && (words < numbers || !TitleStart().IsMatch(line)))
            {
                var rest = text.AsSpan(range.Start);
                int allNumbers = NumberToken().Count(rest);

                // One number under some words may be the last of some monomials, or the answer to a command.
                return allNumbers > WordToken().Count(rest) && (titles == 0 || allNumbers > 1) ? range.Start.Value : null;
            }

            if (words > 0 && (++titles > MostTitleLines || Formula().IsMatch(line)))
            {
                break;
            }
        }

        return null;
    }

    [GeneratedRegex(@"\A\s*98 \d+ \d+ \d+ \d+ *\n\d+ .*[A-Za-z]")]
    private static partial Regex SingularLink();

    /// <summary>A keyword, an assignment to a listed generator, the gap under a displayed exponent, or the zero or unit ideal.</summary>
    [GeneratedRegex(@"[Ii]deal\s*(?:[({\[""]|\d+(?:_\w+)?\s*;?\s*\z|\w+\s*=|with \d|generated by)|\]=|(?m:^)[^({\[⎣\n]*[({\[⎣]\p{L}(?:.*[\p{L}\p{N}])? +[,)}\]⎦]|\A\s*(?:\w+\s*=\s*)?\(\s*[01]\s*\)\s*\z")]
    private static partial Regex SignOfIdeal();

    /// <summary>A row that starts with a spreadsheet's error, such as #N/A, is no comment.</summary>
    [GeneratedRegex(@"^[ \t]*(?:(?:#|--|//|%)(?![^\s,;]*[ \t]*[,;\t][ \t]*\d|[A-Z/0]+[!?]?(?:[ \t,;]+\d|[ \t,;]*$))|sep=.$).*\n?", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?:\$|\\left[(\[]|\\\[|\\!|\s)*\\begin\{(?:\w*matrix|array|ytableau)\}(?:\{[clr|]*\})?|\\end\{\w+\}(?:\$|\\right[)\]]|\\\]|\\!|\s)*|&|\\\\")]
    private static partial Regex TexMatrix();

    [GeneratedRegex(@"^(?:o\d+ =)?[ \t]*\|([-\d \t]*)\|[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex Bars();

    /// <summary>Lists of numbers, perhaps after a title, a name or the name of a call.</summary>
    [GeneratedRegex(@"\A(?:[^\[\]{}()^*]*[\s=:])?(?:(?>[\w.]{3,})\(\s*(?:\w+\s*,\s*)?(?<lists>[\[{][-+−./\deE\s,;\[\]{}()]*)\)|(?:matrix)?(?<lists>[\[{(](?:[-+−./\d\s,;\[\]{}()]|(?<=\d)[eE])*[\]})]))[\s;]*\z")]
    private static partial Regex Nested();

    [GeneratedRegex(@"(?<![^\s,;""])[-+−]?\.?\d[\d./]*(?:[eE][-+]?\d+)?(?![^\s,;""])")]
    private static partial Regex NumberToken();

    [GeneratedRegex(@"(?<![^\s,;""])(?![-+−]?\.?\d[\d./]*(?:[eE][-+]?\d+)?(?![^\s,;""]))[^\s,;""]+")]
    private static partial Regex WordToken();

    [GeneratedRegex(@"\A(?=.*[(\[{<]).*[=^*]|\A[^\s,;]*[\^*][^\s,;]*[\s,]*\z")]
    private static partial Regex Formula();

    [GeneratedRegex(@"\A[\s""]*(?!(?i:nan|na|inf|infinity|null|none)\b)\p{L}{2}")]
    private static partial Regex TitleStart();
}
