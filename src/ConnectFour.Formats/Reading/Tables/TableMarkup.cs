using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Takes off what LaTeX, Markdown, R and Macaulay2 put around the rows of a table, and the comments between them.</summary>
internal static partial class TableMarkup
{
    public static MappedText Strip(MappedText text, ReadOptions options)
    {
        text = text.Replace(Comment(), "");
        if (text.Text.AsSpan().ContainsAny('\\', '&'))
        {
            text = text.Replace(TexMatrix(), match => match.Value switch { "&" => ",", ['\\', '\\', ..] => "\n", _ => "" });
        }

        // A wide matrix of R goes on under a second line of column numbers, and is refused.
        if (text.Text.Contains("[,1]", StringComparison.Ordinal) && RColumnNumbers().Count(text.Text) == 1)
        {
            text = text.Replace(RColumnNumbers(), "").Replace(RRowNumber(), "");
        }

        if (options.As != TableKind.Points && RowsOnOneLine().Match(text.Text) is { Success: true } line)
        {
            text.Source.Notes.AddRange(line.Value.Contains('/') ? ["each / is taken as the end of a row, and not as a fraction"] : []);
            return text.Slice(line.Groups["rows"]).Replace(RowEnd(), "\n");
        }

        return text.Text.Contains('|') ? WithoutBars(text) : text;
    }

    private static MappedText WithoutBars(MappedText text)
    {
        bool isMarkdown = MarkdownRule().IsMatch(text.Text) || InnerBar().IsMatch(text.Text);
        return isMarkdown
            ? text.Replace(MarkdownRule(), "").Replace(OuterBar(), "").Replace(CellEnd(), "\t")
            : text.Replace(BarRow(), "$1");
    }

    /// <summary>A row that starts with a spreadsheet's error, such as #N/A, is no comment.</summary>
    [GeneratedRegex("""
        ^[ \t]*(?:(?:\#|--(?![-|:\ ]*\|)|//|%)(?![^\s,;]*[ \t]*[,;\t][ \t]*\d|[A-Z/0]+[!?]?(?:[ \t,;]+\d|[ \t,;]*$))|sep=.$).*\n?
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Comment();

    [GeneratedRegex("""
        (?:\A[\s$]*(?:\\\[|\\begin\{equation\*?\})?[\s\\\w{}]{1,40}:?=)?(?:\$|\\left[(\[]|\\\[|\\!|\s)*
            \\begin\{(?:\w*matrix|array|tabular|ytableau)\}(?:\{[clr|\ ]*\})?\s*
        |\\end\{\w+\*?\}(?:\$|\\right[)\]]|\\\]|\\!|[\s.,])*
        |\\begin\{equation\*?\}|\\hline\s*|&|\\\\\s*
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TexMatrix();

    [GeneratedRegex(@"^(?:[ \t]*\[,\d+\])+[ \t]*\n", RegexOptions.Multiline)]
    private static partial Regex RColumnNumbers();

    [GeneratedRegex(@"^[ \t]*\[\d+,\]", RegexOptions.Multiline)]
    private static partial Regex RRowNumber();

    [GeneratedRegex(@"\A\s*[\[(]?(?<rows>\d[\d ,]*(?:[|/] *\d[\d ,]*)+)[\])]?\s*\z")]
    private static partial Regex RowsOnOneLine();

    [GeneratedRegex("[|/]")]
    private static partial Regex RowEnd();

    [GeneratedRegex(@"^(?=.*\|)[ \t|]*:?--[-|:+ \t]*(?:\n|\z)", RegexOptions.Multiline)]
    private static partial Regex MarkdownRule();

    [GeneratedRegex(@"^[ \t]*\|[^|\n]*\|[^|\n]*\|", RegexOptions.Multiline)]
    private static partial Regex InnerBar();

    [GeneratedRegex(@"^[ \t]*\| *| *\|[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex OuterBar();

    [GeneratedRegex(@" *\| *")]
    private static partial Regex CellEnd();

    [GeneratedRegex(@"^[ \t]*\|([-\d \t]*)\|[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex BarRow();
}
