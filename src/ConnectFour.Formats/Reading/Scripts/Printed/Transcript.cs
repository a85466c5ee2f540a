using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Splits a transcript in which each line shows by itself, or by the line before, whether it was typed or printed.</summary>
internal sealed class Transcript(MappedText text, Language language, Transcript.Style style)
{
    private readonly List<Exchange> exchanges = [];
    private MappedText.Builder input = new(text);
    private MappedText.Builder output = new(text);

    public static List<Exchange> Split(MappedText text, Language language, Style style) => new Transcript(text, language, style).Split();

    /// <summary>What stands before the first prompt is a banner, unless it assigns something.</summary>
    public static bool IsBanner(string leading) => !leading.Contains('=');

    private List<Exchange> Split()
    {
        string? previousInput = null;
        foreach (var line in text.Lines())
        {
            var kind = style.Classify(line.Text, previousInput);
            if (kind.IsInput && !output.IsEmpty)
            {
                Flush();
            }

            (kind.IsInput ? input : output).CopyLine(line, kind.PromptLength);
            previousInput = kind.IsInput ? line.Text : null;
        }

        Flush();
        return exchanges;
    }

    private void Flush()
    {
        var typed = input.Build();
        var printed = output.Build();
        input = new(text);
        output = new(text);
        if (typed.Text == "" && exchanges.Count == 0 && style.HasBanner)
        {
            exchanges.Add(new Exchange(IsBanner(printed.Text) ? [] : language.StatementsOf(printed)));
            return;
        }

        var statements = language.StatementsOf(typed);
        int lastLine = typed.Text.TrimEnd().LastIndexOf('\n') + 1;
        var printing = statements.FindAll(statement => statement.End > lastLine && style.Prints(statement));
        if (style.Error.IsMatch(printed.Text))
        {
            exchanges.Add(new Exchange(statements) { FailedFrom = lastLine });
        }
        else if (printing is [var only] && only == statements[^1] && !language.Grammar.Keywords.Contains(only[0]))
        {
            exchanges.Add(new Exchange(statements, new Answer(printed)));
        }
        else
        {
            exchanges.Add(new Exchange(statements));
            exchanges.AddRange(printing is [] && style.StandsAlone(printed.Text) ? [new Exchange([], new Answer(printed))] : []);
        }
    }

    /// <summary>Whether a line was typed, and how many of its characters are a prompt.</summary>
    internal readonly record struct LineKind(bool IsInput, int PromptLength);

    /// <summary>How one system's transcripts look.</summary>
    internal sealed record Style
    {
        /// <summary>Gets a line, and the line before it if that was typed.</summary>
        public required Func<string, string?, LineKind> Classify { get; init; }

        /// <summary>Whether a statement may print something. An answer counts only if just one statement could have given it.</summary>
        public required Func<Statement, bool> Prints { get; init; }

        public required Regex Error { get; init; }

        /// <summary>Whether printed text that answers no statement is an ideal that was pasted on its own.</summary>
        public Func<string, bool> StandsAlone { get; init; } = _ => false;

        public bool HasBanner { get; init; } = true;
    }
}
