using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Cuts a text into statements, lazily. A bracket or a block keeps all that it holds in one statement.</summary>
internal sealed class StatementSplitter(MappedText text, Language language)
{
    private readonly Grammar grammar = language.Grammar;
    private readonly List<Token> tokens = [];
    private readonly Stack<Token> brackets = [];
    private int openBlocks;

    private bool IsAtTop => brackets.Count == 0 && openBlocks == 0;

    /// <param name="firstLineOnly">Whether to stop before the second statement that starts a line, as a prompt does.</param>
    public IEnumerable<Statement> Statements(bool firstLineOnly = false)
    {
        bool hasStarted = false;
        foreach (var token in new Lexer(text, grammar.Lexicon).Tokens())
        {
            if (IsAtTop && tokens.Count > 0 && language.EndsBefore(tokens, token))
            {
                yield return Take(tokens[^1]);
            }

            if (firstLineOnly && hasStarted && tokens.Count == 0 && token.StartsLine)
            {
                yield break;
            }

            hasStarted = true;
            if (!IsAtTop || !token.Is(";") || (tokens.Count > 0 && !language.EndsAtSemicolon(tokens)))
            {
                Add(token);
            }
            else if (tokens.Count > 0)
            {
                yield return Take(token);
            }
        }

        if (brackets.Count > 0)
        {
            var open = brackets.Peek();
            throw text.Source.Error(open.Offset, $"the text ends in the middle of this {open.Text}; complete it, and close every bracket");
        }

        if (tokens.Count > 0)
        {
            yield return Take(tokens[^1]);
        }
    }

    private Statement Take(Token last)
    {
        var statement = new Statement(tokens.ToArray(), grammar, text.Source) { EndsInSemicolon = last.Is(";"), End = last.End };
        tokens.Clear();
        return statement;
    }

    private void Add(Token token)
    {
        if (token.Kind == TokenKind.Unclosed)
        {
            throw text.Source.Error(token.Offset, "this string or comment is never closed; close it");
        }

        if (grammar.Opens(token))
        {
            Open(token);
        }
        else if (grammar.Closes(token))
        {
            Close(token);
        }
        else if (brackets.Count == 0 && grammar.BlockOpeners.Contains(token.Code))
        {
            openBlocks++;
        }
        else if (brackets.Count == 0 && openBlocks > 0 && token.Is("end"))
        {
            openBlocks--;
        }

        tokens.Add(token);
    }

    private void Open(Token opener)
    {
        if (brackets.Count == Limits.Nesting)
        {
            throw text.Source.TooDeep(opener.Offset, "brackets");
        }

        brackets.Push(opener);
    }

    private void Close(Token closer)
    {
        if (!brackets.TryPop(out var opener))
        {
            throw text.Source.Error(closer.Offset, $"this {closer.Text} closes nothing; remove it, or add the bracket that it closes");
        }

        if (!grammar.Matches(opener, closer))
        {
            throw text.Source.Error(opener.Offset, $"this {opener.Text} is closed by a {closer.Text}; add the missing bracket");
        }
    }
}
