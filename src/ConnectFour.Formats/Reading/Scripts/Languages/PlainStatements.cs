using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>The habits of plain notation that lie outside its grammar: a title, a generator on each line, a ring at the end.</summary>
internal sealed partial class PlainStatements
{
    private readonly HashSet<Statement> joined = [];

    public static MappedText WithoutTitle(MappedText text, Language language)
    {
        if (!text.Text.AsSpan().Trim().Contains('\n')
            || new Lexer(text, language.Grammar.Lexicon).Tokens().FirstOrDefault() is not { Text: not null } first)
        {
            return text;
        }

        var line = text.Lines().First(line => line.End >= first.End);
        if (!Title().IsMatch(line.Text) || text.Text.AsSpan(line.End).IsWhiteSpace())
        {
            return text;
        }

        text.Source.Notes.Add($"line {text.Source.LineOf(first.Offset)} is taken as a title");
        return text.Slice(line.End, text.Text.Length - line.End);
    }

    /// <summary>Writes a statement in the grammar's own signs.</summary>
    public static Statement Respelled(Statement statement, Language language)
    {
        List<Token> tokens = [];
        int ring = StartOfRing(statement, language);
        for (int at = 0; at < statement.Tokens.Count; at++)
        {
            var token = statement.Tokens[at];
            if (token.Code is "..." or "…" or "⋯" or "⋮")
            {
                throw statement.Source.Error(token.Offset, "an ellipsis hides generators; write every generator out");
            }

            if (at == ring)
            {
                tokens.Add(Token.Symbol("⊂", token.Offset));
            }

            // In Macaulay2's short notation, x[1]2 is a square.
            if (token is { Kind: TokenKind.Number, FollowsSpace: false } && tokens is [.., { IsWord: true, Text: [.., ']'] }])
            {
                tokens.Add(Token.Symbol("^", token.Offset));
            }

            if (token.Is("=") && tokens is [.., { Code: "⊂" or "⊆" }, { IsWord: true }])
            {
                tokens.RemoveAt(tokens.Count - 1);
            }
            else if (!(at == ring && token.Is("in")))
            {
                tokens.Add(token);
            }
        }

        return WithPrincipalIdeals(statement.With(tokens.ToArray()));
    }

    /// <summary>The generators of all lines as one list, unless the lines are ideals of their own.</summary>
    public static Value ListOfLines(Items lines, Script script)
    {
        Items[] lists = [.. lines.Values.Cast<Items>()];
        Items[] longer = Array.FindAll(lists, line => line.Values.Length > 1);

        // One ideal has no use for two powers of the same variable.
        var boundedAxes =
            longer.SelectMany(line => line.Values.OfType<Term>().Select(OnlyAxisOf).Where(axis => axis >= 0).Distinct()).ToList();
        if (longer.Length > 1 && (script.WantsEach || boundedAxes.Distinct().Count() < boundedAxes.Count))
        {
            return lines;
        }

        if (longer.Length > 1)
        {
            script.Source.Notes.Add("the lines are read as the generators of one ideal; if each is an ideal of its own, pass --each");
        }

        return new Items(ListKind.List, [.. lists.SelectMany(line => line.Values)]);
    }

    public bool AreLines(Statement statement) => joined.Contains(statement);

    /// <summary>Makes one statement, a list of lists, of each run of lines that hold nothing but generators.</summary>
    public List<Statement> JoinLines(List<Statement> statements, Language language)
    {
        List<Statement> result = [];
        List<Statement> run = [];
        HashSet<string> names = [];
        foreach (var statement in statements)
        {
            if (IsBare(statement, names, language))
            {
                run.Add(statement);
                continue;
            }

            EndRun(run, result);
            result.Add(statement);
            names.Add(statement[1] is "=" or ":=" ? statement[0] : "");
        }

        EndRun(run, result);
        return result;
    }

    private static int OnlyAxisOf(Term term) =>
        term.Exponents.Count(exponent => exponent > 0) == 1 ? Array.FindIndex(term.Exponents, exponent => exponent > 0) : -1;

    private static bool IsBare(Statement statement, HashSet<string> names, Language language) =>
        !language.Grammar.Opens(statement.Tokens[0]) && !statement.Tokens.Index().Any(each =>
            each.Item.Code is "=" or ":=" or "::=" or "⊂" or "⊆" or "["
            || (each.Item.Is("/") && each.Index == 1 && statement.Tokens[0].IsWord
                && statement.Tokens is not [_, _, { Kind: TokenKind.Number }, ..])
            || (each.Item.IsWord && (names.Contains(each.Item.Text) || language.MeaningOf(each.Item.Text) is not null)));

    /// <summary>The index of "in", or of the ring in (x, y) k[x, y]; or -1.</summary>
    private static int StartOfRing(Statement statement, Language language)
    {
        var tokens = statement.Tokens;
        int word = statement.IndexOutsideBrackets(token => token.Is("in"));
        if (word > 0 && word + 1 < tokens.Count && tokens[word + 1].IsWord && !tokens[word - 1].Is(",") && tokens[^1].Is("]"))
        {
            return word;
        }

        int at = tokens[^1].Is("]") ? statement.IndexOutsideBrackets(token => token.Is("[")) - 1 : -1;
        while (at > 0 && (tokens[at].Kind != TokenKind.Symbol || tokens[at].Is("/")))
        {
            at--;
        }

        return at > 0 && language.Grammar.Closes(tokens[at]) && tokens[at + 1].IsWord ? at + 1 : -1;
    }

    /// <summary>In (x^2) + (y^3), the brackets make ideals. A name in small letters is that of a polynomial, though.</summary>
    private static Statement WithPrincipalIdeals(Statement statement)
    {
        int start = statement[1] is "=" or ":=" ? 2 : 0;
        if (statement[start] != "(" || (start > 0 && char.IsLower(statement[0].FirstOrDefault())))
        {
            return statement;
        }

        Token[] tokens = [.. statement.Tokens];
        bool isSum = false;
        bool isExponent = false;
        int depth = 0;
        for (int at = start; at < tokens.Length && !(depth == 0 && tokens[at].Is("⊂")); at++)
        {
            var token = tokens[at];
            depth -= token.Is(")") ? 1 : 0;
            if (depth == 0 && token.Code is "(" or ")")
            {
                isExponent = token.Is("(") ? statement[Math.Max(at - 1, 0)] == "^" : isExponent;
                tokens[at] = isExponent ? token : token with { Text = token.Is("(") ? "<" : ">" };
            }
            else if (depth == 0 && token.Code is not ("+" or "^") && !(token.Kind == TokenKind.Number && statement[at - 1] == "^"))
            {
                return statement;
            }

            isSum |= depth == 0 && token.Is("+");
            depth += token.Is("(") ? 1 : 0;
        }

        return isSum ? statement.With(tokens) : statement;
    }

    private void EndRun(List<Statement> run, List<Statement> result)
    {
        if (run.Count == 0)
        {
            return;
        }

        List<Token> tokens = [Token.Symbol("[", run[0].Tokens[0].Offset)];
        foreach (var line in run)
        {
            int end = line.Tokens[^1].Offset;
            tokens.Add(Token.Symbol("[", line.Tokens[0].Offset));
            tokens.AddRange(line.Tokens);
            tokens.AddRange(Token.Symbol("]", end), Token.Symbol(",", end));
        }

        tokens.Add(Token.Symbol("]", tokens[^1].Offset));
        result.Add(run[^1].With(tokens.ToArray()));
        joined.Add(result[^1]);
        run.Clear();
    }

    [GeneratedRegex(@"\A\s*(?:(?:\p{Lu}\p{Ll}{3,}|\p{Lu}\p{Ll}* \p{L}{4,})[\w .'-]*:?|[\w .'-]+:)\s*\z")]
    private static partial Regex Title();
}
