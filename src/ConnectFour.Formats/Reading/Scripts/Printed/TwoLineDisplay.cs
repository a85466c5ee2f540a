using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Flattens the display of Macaulay2 and SymPy, in which exponents stand one line up and subscripts one line down, each
/// starting just after its name, over a gap. Blocks of a wrapped display are joined.
/// </summary>
internal sealed partial class TwoLineDisplay(MappedText text)
{
    private const string Mend = "paste it with its indentation, or print it with toString";

    private readonly List<MappedText.Line> lines = [.. text.Lines()];
    private readonly MappedText.Builder flat = new(text);

    /// <summary>Whether the present line goes on from a block above a row of dashes.</summary>
    private bool isWrapped;

    public static MappedText Flatten(MappedText text)
    {
        // A display has a second line, or at least the gap that an exponent leaves.
        if (!text.Text.AsSpan().Trim().Contains('\n') && !text.Text.Contains(" ,", StringComparison.Ordinal)
            && !text.Text.Contains(" )", StringComparison.Ordinal)
            && !text.Text.Contains(" }", StringComparison.Ordinal)
            && !text.Text.Contains(" ]", StringComparison.Ordinal) && !text.Text.Contains('⎣'))
        {
            return text;
        }

        text = text.Replace(TallBracket(), match => match.Value switch { "⎣" => "[", "⎦" => "]", _ => " " });
        return new TwoLineDisplay(text).Flatten();
    }

    private static bool IsOverGap(Match run, string line)
    {
        bool followsName = run.Index > 0 && run.Index <= line.Length
            && (char.IsLetter(line[run.Index - 1]) || char.IsNumber(line[run.Index - 1]) || line[run.Index - 1] == '\'');
        return followsName && line.AsSpan(run.Index, Math.Min(run.Length, line.Length - run.Index)).IsWhiteSpace();
    }

    private MappedText Flatten()
    {
        for (int at = 0; at < lines.Count;)
        {
            bool hasAbove = IsScript(at) && IsBase(at + 1) && (IsDisplay(at + 1) || Fits(at, at + 1));
            int line = hasAbove ? at + 1 : at;
            bool belongsToNext = IsScript(line + 1) && IsBase(line + 2) && Fits(line + 1, line + 2);
            bool hasBelow = IsScript(line + 1) && IsBase(line) && !belongsToNext && (IsDisplay(line) || Fits(line + 1, line));
            if (hasAbove || hasBelow || (IsBase(line) && IsDisplay(line)))
            {
                Merge(hasAbove ? lines[at] : null, lines[line], hasBelow ? lines[line + 1] : null);
            }
            else
            {
                flat.Copy(lines[line].Start, lines[line].Text.Length);
            }

            at = line + (hasBelow ? 2 : 1);
            isWrapped = at + 1 < lines.Count && Dashes().IsMatch(lines[at].Text) && IsOpen(lines[line].Text);
            at += isWrapped ? 1 : 0;
            flat.Insert(isWrapped ? " " : "\n", lines[line].End);
        }

        return flat.Build();
    }

    /// <summary>Whether a bracket or a bar is still open at the end of a line.</summary>
    private bool IsOpen(string line) =>
        isWrapped || line.Contains('|') ? !line.TrimEnd().EndsWith('|') : line.Count("({[".Contains) > line.Count(")}]".Contains);

    private bool IsScript(int line) => line < lines.Count && OnlyNumbers().IsMatch(lines[line].Text);

    private bool IsBase(int line) => line < lines.Count && lines[line].Text.Any(char.IsLetter) && !lines[line].Text.Contains('^');

    private bool IsDisplay(int line) => isWrapped || Display().IsMatch(lines[line].Text);

    private bool Fits(int script, int line) => Run().Matches(lines[script].Text).All(run => IsOverGap(run, lines[line].Text));

    private void Merge(MappedText.Line? above, MappedText.Line line, MappedText.Line? below)
    {
        var scripts = RunsOf(below, "_(", ")").Concat(RunsOf(above, "^", "")).OrderBy(script => script.Run.Index).ToList();
        int done = 0;
        foreach (var (run, start, before, after) in scripts)
        {
            if (!IsOverGap(run, line.Text))
            {
                throw text.Error(start, $"the line of exponents or subscripts does not line up with the names; {Mend}");
            }

            flat.Copy(line.Start + done, run.Index - done);
            flat.Insert(before, start).Copy(start, run.Length).Insert(after, start);
            done = run.Index;
        }

        flat.Copy(line.Start + done, line.Text.Length - done);
        HashSet<int> filled = [.. scripts.Select(script => script.Run.Index)];
        if (Gap().Matches(line.Text).FirstOrDefault(gap => !filled.Contains(gap.Index)) is { } empty)
        {
            throw text.Error(line.Start + empty.Index,
                $"this gap in a two-line display has no exponent above it; copy the line of exponents too, {Mend}");
        }

        static IEnumerable<(Match Run, int Start, string Before, string After)> RunsOf(
            MappedText.Line? script, string before, string after) =>
            script is { } row ? Run().Matches(row.Text).Select(run => (run, row.Start + run.Index, before, after)) : [];
    }

    [GeneratedRegex("[⎡⎤⎢⎥⎣⎦]")]
    private static partial Regex TallBracket();

    [GeneratedRegex(@"\A *[0-9]+(?:(?:,| +)[0-9]+)* *\z")]
    private static partial Regex OnlyNumbers();

    [GeneratedRegex("[0-9,]+")]
    private static partial Regex Run();

    /// <summary>An opening bracket, and later the gap that an exponent leaves before a comma or a closing bracket.</summary>
    [GeneratedRegex(@"\A\s*(?:(?:monomialI|i)deal \(|\{|\[)\p{L}(?=.*, )(?:.*[\p{L}\p{N}])? +[,)}\]]")]
    private static partial Regex Display();

    [GeneratedRegex(@"(?<=[\p{L}\p{N}]) +(?=[,)}\]])")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\A\s*-{8,}\s*\z")]
    private static partial Regex Dashes();
}
