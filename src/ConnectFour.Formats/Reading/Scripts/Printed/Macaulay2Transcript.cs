using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Splits Macaulay2's transcripts: "i2 : " starts an input, "o2 = " marks its value, and "o2 : " its type.</summary>
internal static partial class Macaulay2Transcript
{
    public static Regex Marks => AnyMark();

    public static IEnumerable<Exchange> Split(MappedText text, Language language)
    {
        var prompts = InputPrompt().Matches(text.Text);
        var leading = text.Slice(0, prompts.Count > 0 ? prompts[0].Index : text.Text.Length);
        foreach (var exchange in WithoutPrompt(leading, language))
        {
            yield return exchange;
        }

        for (int at = 0; at < prompts.Count; at++)
        {
            int start = prompts[at].Index + prompts[at].Length;
            int end = at + 1 < prompts.Count ? prompts[at + 1].Index : text.Text.Length;
            yield return AfterPrompt(text.Slice(start, end - start), language);
        }
    }

    /// <summary>Values that were pasted without their inputs, perhaps under the statement of their ring.</summary>
    private static IEnumerable<Exchange> WithoutPrompt(MappedText text, Language language)
    {
        List<MappedText.Line> lines = [.. text.Lines()];
        var values = Values(text, lines).ToList();
        var typed = text.Slice(0, values.Count > 0 ? values[0].Start : text.Text.Length).Replace(TypeLine(), "");
        yield return new Exchange(Transcript.IsBanner(typed.Text) ? [] : language.StatementsOf(typed));
        foreach (var (_, answer) in values.Where(value => ListOrIdeal().IsMatch(value.Answer.Text.Text)))
        {
            yield return new Exchange([], answer);
        }
    }

    /// <summary>Only the grammar tells where an input ends, since what it prints follows at once.</summary>
    private static Exchange AfterPrompt(MappedText entry, Language language)
    {
        if (ErrorLine().Match(entry.Text) is { Success: true } error)
        {
            // A misspelt name is no function that could have done anything.
            string misspelt = NameWithoutValue().Match(entry.Text, error.Index).Groups[1].Value;
            Token Defused(Token token) => token.IsWord && token.Text == misspelt ? token with { Kind = TokenKind.Quoted } : token;
            var failed = StatementsBeforeError(entry.Slice(0, error.Index), language);
            return new Exchange(
                failed.ConvertAll(statement => statement.With(statement.Tokens.Select(Defused).ToArray())))
            { FailedFrom = 0 };
        }

        var statements = language.StatementsOf(entry, firstLineOnly: true);
        int lineEnd = statements.Count == 0 ? -1 : entry.Text.IndexOf('\n', statements[^1].End);
        if (lineEnd < 0)
        {
            return new Exchange(statements);
        }

        var rest = entry.Slice(lineEnd + 1, entry.Text.Length - lineEnd - 1);
        var value = Values(rest, [.. rest.Lines()]).LastOrDefault().Answer;
        bool onlyPrints = statements.Count(statement => statement.Target is null) == 1 && statements[^1][0] == "print";
        return new Exchange(statements, value ?? (onlyPrints ? new Answer(rest) : null));
    }

    /// <summary>An input with unmatched brackets was never run.</summary>
    private static List<Statement> StatementsBeforeError(MappedText input, Language language)
    {
        try
        {
            return language.StatementsOf(input, firstLineOnly: true);
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Each value with the rows of exponents above it and all rows below, and the index at which these start.</summary>
    private static IEnumerable<(int Start, Answer Answer)> Values(MappedText text, List<MappedText.Line> lines)
    {
        for (int at = 0; at < lines.Count; at++)
        {
            if (ValueMark().Match(lines[at].Text) is not { Success: true } mark)
            {
                continue;
            }

            int first = at;
            while (first > 0 && !lines[first - 1].IsBlank
                && (first == at ? IsAbove(lines[first - 1].Text) : lines[first - 1].Text[0] == ' '))
            {
                first--;
            }

            int end = at + 1;
            while (end < lines.Count && !lines[end].IsBlank && !AnyMark().IsMatch(lines[end].Text) && !IsAboveType(end))
            {
                end++;
            }

            var block = new MappedText.Builder(text);
            for (int row = first; row < end; row++)
            {
                int blanked = row == at ? mark.Length : 0;
                block.Insert(new string(' ', blanked), lines[row].Start).CopyLine(lines[row], blanked);
            }

            var type = lines.Skip(end).Take(3).Select(line => TypeLine().Match(line.Text)).FirstOrDefault(match => match.Success);
            string? ring = type?.Groups["ring"] is { Success: true } named ? named.Value.Trim() : null;
            yield return (lines[first].Start, new Answer(block.Build()) { RingName = ring });
        }

        static bool IsAbove(string line) => line[0] == ' ' || !line.Any(char.IsLetter);

        bool IsAboveType(int row) => row + 1 < lines.Count && lines[row + 1].Text.Contains(" : Matrix", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^ *(?:i+\d+ :|o+\d+ [=:])", RegexOptions.Multiline)]
    private static partial Regex AnyMark();

    [GeneratedRegex(@"^ *i+\d+ :", RegexOptions.Multiline)]
    private static partial Regex InputPrompt();

    [GeneratedRegex(@"\A *o+\d+ =")]
    private static partial Regex ValueMark();

    [GeneratedRegex(@"^ *o+\d+ :(?:.*Ideal of (?<ring>.*)| Matrix (?<ring>\w+) .*|.*)", RegexOptions.Multiline)]
    private static partial Regex TypeLine();

    [GeneratedRegex(@"^\S+:\d+:\d+:.*(?:error|interrupted)", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();

    [GeneratedRegex(@"adjacent objects:\n-- +(\w+) \(of class Symbol\)")]
    private static partial Regex NameWithoutValue();

    [GeneratedRegex(@"deal|matrix|[{|(\[]")]
    private static partial Regex ListOrIdeal();
}
