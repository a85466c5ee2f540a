using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>CoCoA, whose expressions are those of plain notation. Only Use makes a ring the current one.</summary>
internal sealed partial class Cocoa : PlainNotation
{
    private const string PromptText = "/**/";

    public override string Name => "CoCoA";

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        .. base.Vocabulary,
        (Meaning.Initial, "LT"),
        (Meaning.Generators, "Gens GBasis MinGens ReducedGBasis indets Indets"),
        (Meaning.Everything, "Source source"),
        (Meaning.Query,
            "QuotientBasis Multiplicity multiplicity HilbertSeries Hilbert HilbertFn Dim Len len Res BettiDiagram Println PrintLn"),
    ];

    public override Regex Sign => SignPattern();

    public override Regex Prompt => PromptPattern();

    public override bool IsStrict => false;

    public override bool ListsChange => true;

    public override string PrintingLine(string name, bool takesInitialIdeal) =>
        takesInitialIdeal ? $"println LT({name});" : $"println {name};";

    public override IEnumerable<Exchange> Exchanges(MappedText text) => !Prompt.IsMatch(text.Text)
        ? [new Exchange(StatementsOf(text))]
        : Transcript.Split(text, this, new() { Classify = Classify, Prints = statement => statement.Target is null, Error = ErrorLine() });

    public override Value? Follow(Statement statement, Script script)
    {
        if (statement.Tokens.FirstOrDefault(token => token.IsWord && BlockWord().IsMatch(token.Text)) is { Text: not null } block)
        {
            throw script.Source.Error(block.Offset,
                "loops, conditions and functions of CoCoA are not followed; print the ideal there, and give that");
        }

        if (statement[0] == "Names" && script.Ring is Ring ring)
        {
            // Frobby gives the real names apart from the ring.
            var names = VariableList.NamesOf(script.Evaluate(statement.Value));
            ring.Names = names is not null && names.Count == ring.Dimension && names.Distinct().Count() == names.Count
                ? [.. names]
                : throw script.Source.Error(statement.Value.Offset, "these names do not fit the ring; give one for each variable");
            return null;
        }

        bool isUse = statement[0] is "Use" or "use" && statement.Tokens.Count > 1;
        var before = script.Ring;
        var value = base.Follow(isUse ? Rewritten(statement.With(statement.Tokens[1..])) : statement, script);
        script.Ring = isUse
            ? value as Ring ?? (Value)Evaluator.NotEvaluated(statement.Value, value ?? Coefficients.Unspecified)
            : before ?? script.Ring;
        return value;
    }

    /// <summary>An ordering may follow a ring.</summary>
    protected override Statement Rewritten(Statement statement)
    {
        int comma = statement.IndexOutsideBrackets(token => token.Is(","));
        bool hasOrdering = comma > 0 && statement[comma - 1] == "]";
        statement = Without(hasOrdering ? statement.With(statement.Tokens[..comma]) : statement, "ring");
        return statement[0] is "Use" or "use" ? statement : base.Rewritten(statement);
    }

    private static Transcript.LineKind Classify(string line, string? previousInput) => line.StartsWith(PromptText, StringComparison.Ordinal)
        ? new(IsInput: true, PromptText.Length)
        : new(IsInput: previousInput?.TrimEnd() is [.., ',' or '=' or '+' or '*' or '('], 0);

    [GeneratedRegex(@"::=|^[ \t]*Use\s+\w+\s*[\[/;]", RegexOptions.Multiline)]
    private static partial Regex SignPattern();

    [GeneratedRegex(@"^/\*\*/ ", RegexOptions.Multiline)]
    private static partial Regex PromptPattern();

    [GeneratedRegex(@"\A(?:end)?(?:for|foreach|while|if|define|repeat|until|try|using|func|block)\z", RegexOptions.IgnoreCase)]
    private static partial Regex BlockWord();

    [GeneratedRegex(@"\bERROR\b")]
    private static partial Regex ErrorLine();
}
