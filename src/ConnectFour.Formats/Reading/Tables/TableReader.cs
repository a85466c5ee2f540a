using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Decides whether text is a table of numbers, and of which kind.</summary>
internal static partial class TableReader
{
    private const int MostTitleLines = 12;

    private const string Number = @"[-+−]?\.?\d[\d./]*(?:[eE][-+]?\d+)?(?![^\s,;""])";

    public static StaircaseInput Read(Table table, SourceText source, ReadOptions options)
    {
        OptionChecks.RefuseIf(options.Ideal is not null, source, "--ideal", "a table");
        return TableMeaning.Of(table, options.As ?? TableKind.Heights, source, source.Notes);
    }

    /// <summary>Null if the text is no table, and so may be an ideal.</summary>
    public static StaircaseInput? TryRead(MappedText text, ReadOptions options)
    {
        var source = text.Source;
        RefuseLookalikes(text, options);
        if (SignOfIdeal().IsMatch(text.Text))
        {
            return null;
        }

        text = TableMarkup.Strip(text, options);
        if (BracketedTable.TryRead(text) is { } bracketed)
        {
            return Read(bracketed, source, options);
        }

        var matrices = FourTiTwo.TryRead(text);
        if (matrices is not null && options.As != TableKind.Heights && FourTiTwo.IsMarked(matrices[0], source))
        {
            return FourTiTwo.Choose(matrices, source, options);
        }

        if (FirstRow(text) is not int start)
        {
            return null;
        }

        if (FourTiTwo.HasItsExtension(source) && options.As is null)
        {
            const string cause = "the entries of this 4ti2 file do not fill the rows and columns that its first two numbers give";
            throw text.Error(start, $"{cause}; mend these, or pass --as heights");
        }

        var table = DelimitedRows.Read(text, start, options.As ?? TableKind.Heights);
        bool mayBeMatrix = table.Rows is [{ Cells.Count: 2 }, _, ..] && options.As is not (TableKind.Heights or TableKind.Partition);
        return mayBeMatrix && matrices is [{ Rows.Count: > 0 } matrix]
            ? ReadEitherWay(table, matrix, source, options)
            : Read(table, source, options);
    }

    private static void RefuseLookalikes(MappedText text, ReadOptions options)
    {
        if (SingularLink().IsMatch(text.Text))
        {
            throw text.Error(0, "this is Singular's ssi serialisation, not a table; write the ideal as text, with write(\":w file\", I)");
        }

        bool expectsTable = options.As is not null || Path.GetExtension(text.Source.Name) is ".csv" or ".tsv";
        if (expectsTable && HeaderAlone().IsMatch(text.Text))
        {
            throw text.Error(0, "this table has a header and no rows; add the rows, or put the names in brackets if they are an ideal");
        }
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
                : $"the numbers are read as {asRows.ReadAs}, though they are also a 4ti2 matrix; "
                    + "for that, name the file .mat or add a line of variable names");
        }

        bool looksLikeMatrix = matrix.Rows[0].Cells.Count > 2 || matrix.Rows.Exists(row => row.Cells.Exists(cell => cell.Text[0] == '-'));
        return asRows ?? asMatrix ?? throw (looksLikeMatrix ? matrixFault : rowsFault)!;

        static (StaircaseInput? Input, InputException? Fault) Attempt(Func<StaircaseInput> read)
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
    private static int? FirstRow(MappedText text)
    {
        int titles = 0;
        foreach (var line in text.Lines())
        {
            int numbers = NumberToken().Count(line.Text);
            int words = WordToken().Count(line.Text);
            if (words > 0 && Formula().IsMatch(line.Text))
            {
                return null;
            }

            // A row with a slip or a remark in it is still a row: a title starts with a word and is mostly words.
            if (numbers > 0 && (words < numbers || !TitleStart().IsMatch(line.Text) || (titles > 0 && NamedRow().IsMatch(line.Text))))
            {
                var rest = text.Text.AsSpan(line.Start);
                int allNumbers = NumberToken().Count(rest);

                // One number under some words may be the last of some monomials, or the answer to a command.
                return allNumbers > CellOfWords().Count(rest) && (titles == 0 || allNumbers > 1) ? line.Start : null;
            }

            titles += words > 0 ? 1 : 0;
            if (titles > MostTitleLines)
            {
                return null;
            }
        }

        return null;
    }

    [GeneratedRegex(@"\A\s*98 \d+ \d+ \d+ \d+ *\n\d+ .*[A-Za-z]")]
    private static partial Regex SingularLink();

    [GeneratedRegex(@"\A\s*""?\p{L}\w*""?(?: *[,;\t] *""?\p{L}\w*""?)+[\s,;]*\z")]
    private static partial Regex HeaderAlone();

    /// <summary>A keyword, an assignment to a listed generator, the gap under a displayed exponent, or the zero or unit ideal.</summary>
    [GeneratedRegex("""
        [Ii]deal\s*(?:[({\["]|\d+(?:_\w+)?\s*;?\s*\z|with\ \d|generated\ by)
        |\]=|\A\s*vars\s[^;]*;
        |(?m:^)[^({\[⎣\n]*[({\[⎣]\p{L}(?:.*[\p{L}\p{N}])?\ +[,)}\]⎦]
        |\A\s*(?:\w+\s*=\s*)?\(\s*[01]\s*\)\s*\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SignOfIdeal();

    [GeneratedRegex($@"(?<![^\s,;""]){Number}")]
    private static partial Regex NumberToken();

    [GeneratedRegex($@"(?<![^\s,;""])(?!{Number})[^\s,;""]+")]
    private static partial Regex WordToken();

    /// <summary>A remark of several words counts once.</summary>
    [GeneratedRegex($@"(?<![^\s,;""])(?!{Number})[^\s,;""]+(?: \p{{L}}+(?![^\s,;""]))*")]
    private static partial Regex CellOfWords();

    [GeneratedRegex(@"\A(?=.*[(\[{<]).*[=^*]|\A[^\s,;]*[\^*][^\s,;]*[\s,]*\z")]
    private static partial Regex Formula();

    [GeneratedRegex(@"\A[\s""]*(?!(?i:nan|na|inf|infinity|null|none)\b)\p{L}{2}")]
    private static partial Regex TitleStart();

    [GeneratedRegex(@"\A[^,;\t]*(?:[,;\t] *-?\d[\d.]*){2}")]
    private static partial Regex NamedRow();
}
