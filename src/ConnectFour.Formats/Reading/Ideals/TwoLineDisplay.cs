using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>
/// Flattens the display of Macaulay2 and SymPy, in which exponents stand one line up and subscripts one line down, each
/// starting just after its name, over a gap. Blocks of a wrapped display are joined.
/// </summary>
internal static partial class TwoLineDisplay
{
    private const string Mend = "paste it with its indentation, or print it with toString";

    public static MappedText Flatten(MappedText text)
    {
        text = text.Replace(TallBracket(), match => match.Value switch { "⎣" => "[", "⎦" => "]", _ => " " });
        var lines = Line().Matches(text.Text).ToList();
        var flat = new MappedText.Builder(text);
        bool followsDashes = false;
        for (int at = 0; at < lines.Count; at++)
        {
            bool IsScript(int line) => line < lines.Count && Script().IsMatch(lines[line].ValueSpan);
            bool IsBase(int line) => line < lines.Count && lines[line].Value.Any(char.IsLetter) && !lines[line].Value.Contains('^');
            bool IsDisplay(int line) => followsDashes || Display().IsMatch(lines[line].ValueSpan);

            Match? above = IsScript(at) && IsBase(at + 1) && (IsDisplay(at + 1) || Fits(lines[at], lines[at + 1]) || TypeLine().IsMatch(lines[at + 1].ValueSpan)) ? lines[at++] : null;
            var line = lines[at];
            bool belongsToNext = IsScript(at + 1) && IsBase(at + 2) && Fits(lines[at + 1], lines[at + 2]);
            Match? below = IsScript(at + 1) && IsBase(at) && !belongsToNext && (IsDisplay(at) || Fits(lines[at + 1], line)) ? lines[++at] : null;
            if (TypeLine().IsMatch(line.ValueSpan) || (above is null && below is null && !(IsBase(at) && IsDisplay(at))))
            {
                flat.Copy(line);
            }
            else
            {
                Merge(text, above, line, below, flat);
            }

            followsDashes = at + 2 < lines.Count && Dashes().IsMatch(lines[at + 1].ValueSpan) && line.Value.Count("({[".Contains) + (followsDashes || line.Value.Contains('|') ? 1 : 0) > line.Value.Count(")}]".Contains)
                && !line.Value.TrimEnd().EndsWith('|');
            at += followsDashes ? 1 : 0;
            flat.Insert(followsDashes ? " " : "\n", line.Index + line.Length);
        }

        return flat.Build();
    }

    private static bool Fits(Match script, Match line) => Run().Matches(script.Value).All(run => IsOverGap(run, line.Value));

    private static bool IsOverGap(Match run, string line) =>
        run.Index > 0 && run.Index <= line.Length && (char.IsLetter(line[run.Index - 1]) || char.IsNumber(line[run.Index - 1]) || line[run.Index - 1] == '\'')
        && line.AsSpan(run.Index, Math.Min(run.Length, line.Length - run.Index)).IsWhiteSpace();

    private static void Merge(MappedText text, Match? above, Match line, Match? below, MappedText.Builder flat)
    {
        var scripts = new[] { (Line: below, Before: "_(", After: ")"), (Line: above, Before: "^", After: "") }
            .Where(script => script.Line is not null)
            .SelectMany(script => Run().Matches(script.Line!.Value).Select(run => (Run: run, Start: script.Line.Index + run.Index, script.Before, script.After)))
            .OrderBy(script => script.Run.Index).ToList();
        int done = 0;
        foreach (var (run, start, before, after) in scripts)
        {
            if (!IsOverGap(run, line.Value))
            {
                throw text.Error(start, $"the line of exponents or subscripts does not line up with the names; {Mend}");
            }

            flat.Copy(line.Index + done, run.Index - done).Insert(before, start).Copy(start, run.Length).Insert(after, start);
            done = run.Index;
        }

        flat.Copy(line.Index + done, line.Length - done);
        if (Gap().Matches(line.Value).FirstOrDefault(gap => !scripts.Exists(script => script.Run.Index == gap.Index)) is { } empty)
        {
            throw text.Error(line.Index + empty.Index, $"this gap in a two-line display has no exponent above it; copy the line of exponents too, {Mend}");
        }
    }

    [GeneratedRegex("[⎡⎤⎢⎥⎣⎦]")]
    private static partial Regex TallBracket();

    [GeneratedRegex("^.*$", RegexOptions.Multiline)]
    private static partial Regex Line();

    [GeneratedRegex(@"\A *[0-9]+(?:(?:,| +)[0-9]+)* *\z")]
    private static partial Regex Script();

    [GeneratedRegex("[0-9,]+")]
    private static partial Regex Run();

    /// <summary>An opening bracket, and later the gap that an exponent leaves before a comma or a closing bracket.</summary>
    [GeneratedRegex(@"\A\s*(?:o\d+ = )?(?:(?:monomialI|i)deal \(|\{|\[)\p{L}(?=.*, )(?:.*[\p{L}\p{N}])? +[,)}\]]")]
    private static partial Regex Display();

    [GeneratedRegex(@"(?<=[\p{L}\p{N}]) +(?=[,)}\]])")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\A\s*-{8,}\s*\z")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"\A\s*o\d+ :")]
    private static partial Regex TypeLine();
}
