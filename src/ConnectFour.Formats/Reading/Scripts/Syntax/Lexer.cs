using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Splits text into the tokens of one language, lazily, so that what follows a statement need not be in it.</summary>
internal sealed class Lexer(MappedText mapped, Lexicon lexicon)
{
    private readonly string text = mapped.Text;
    private int at;
    private int lineStart;
    private int depth;
    private bool startsLine = true;
    private Token previous;

    public IEnumerable<Token> Tokens()
    {
        while (SkipSpaceAndComments() is var isClosed && at < text.Length)
        {
            mapped.Source.Cancellation.ThrowIfCancellationRequested();
            int start = at;
            var (kind, written) = isClosed ? ReadToken() : ReadUnclosed();
            previous = new Token(kind, written, mapped.Origin(start))
            {
                End = at,
                Column = start - lineStart,
                StartsLine = startsLine,
                FollowsSpace = start > previous.End,
            };
            startsLine = false;
            depth += previous.Code is "(" or "[" or "{" ? 1 : previous.Code is ")" or "]" or "}" ? -1 : 0;
            yield return previous;
        }
    }

    /// <summary>Whether an index of the text lies in a comment or a string.</summary>
    public bool Hides(int index)
    {
        var token = Tokens().FirstOrDefault(token => token.End > index);
        return token.Kind is TokenKind.Quoted or TokenKind.Unclosed || token.Text is null || token.End - token.Text.Length > index;
    }

    /// <summary>False if it stops at a comment that is not closed.</summary>
    private bool SkipSpaceAndComments()
    {
        while (at < text.Length)
        {
            if (text[at] == '\n')
            {
                at++;
                lineStart = at;
                startsLine = true;
            }
            else if (char.IsWhiteSpace(text[at]))
            {
                at++;
            }
            else if (char.IsAsciiLetterOrDigit(text[at]))
            {
                return true;
            }
            else if (lexicon.JoinsLines && Starts("\\\n"))
            {
                at += 2;
            }
            else if (Array.Find(lexicon.BlockComments, marks => Starts(marks.Opener)) is ({ } opener, { } closer))
            {
                if (!SkipBlockComment(opener, closer))
                {
                    return false;
                }
            }
            else if (Array.Exists(lexicon.LineComments, Starts) || StartsDoubtfulComment())
            {
                int end = text.IndexOf('\n', at);
                at = end < 0 ? text.Length : end;
            }
            else
            {
                return true;
            }
        }

        return true;
    }

    private bool StartsDoubtfulComment() => Array.Exists(lexicon.DoubtfulComments, Starts)
        && (startsLine || previous.Code is "," or ";" || (depth == 0 && at > previous.End));

    private bool SkipBlockComment(string opener, string closer)
    {
        int open = 1;
        for (int index = at + opener.Length; index < text.Length; index++)
        {
            var rest = text.AsSpan(index);
            if (rest.StartsWith(closer))
            {
                open--;
            }
            else if (lexicon.CommentsNest && rest.StartsWith(opener))
            {
                open++;
            }

            if (open == 0)
            {
                at = index + closer.Length;
                return true;
            }
        }

        return false;
    }

    private (TokenKind Kind, string Text) ReadToken()
    {
        char first = text[at];
        if (char.IsAsciiDigit(first))
        {
            return (TokenKind.Number, ReadNumber());
        }

        if (char.IsLetter(first) || lexicon.NameStarts.Contains(first))
        {
            return (TokenKind.Word, ReadName());
        }

        if (Array.Find(lexicon.Quotes, Starts) is { } quote)
        {
            return ReadQuoted(quote);
        }

        if (lexicon.HasCharacters && text.AsSpan(at) is ['\'', not '\\', '\'', ..] or ['\'', '\\', _, '\'', ..])
        {
            return ReadQuoted("'");
        }

        string symbol = Array.Find(lexicon.LongSymbols, Starts) ?? char.ToString(first);
        at += symbol.Length;
        return (TokenKind.Symbol, symbol);
    }

    private string ReadNumber()
    {
        int start = at;
        SkipDigits();
        if (text.AsSpan(at) is [var mark, >= '0' and <= '9', ..] && (mark == '.' || (mark == '/' && lexicon.HasFractions)))
        {
            at++;
            SkipDigits();
        }

        return text[start..at];
    }

    private void SkipDigits()
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }
    }

    private string ReadName()
    {
        if (lexicon.NamesHaveSubscripts)
        {
            (string name, at) = VariableName.Read(text, at);
            return name;
        }

        int start = at;
        at++;
        while (at < text.Length && (char.IsLetter(text[at]) || char.IsAsciiDigit(text[at]) || lexicon.NameLetters.Contains(text[at])))
        {
            at++;
        }

        return text[start..at];
    }

    private (TokenKind Kind, string Text) ReadQuoted(string quote)
    {
        int start = at + quote.Length;

        // In Macaulay2's ///strings/// a backslash is only itself.
        bool hasEscapes = quote[0] != '/';
        for (int index = start; index < text.Length; index += hasEscapes && text[index] == '\\' ? 2 : 1)
        {
            if (text.AsSpan(index).StartsWith(quote))
            {
                at = index + quote.Length;
                return (TokenKind.Quoted, text[start..index]);
            }
        }

        return ReadUnclosed();
    }

    private (TokenKind Kind, string Text) ReadUnclosed()
    {
        at = text.Length;
        return (TokenKind.Unclosed, "");
    }

    private bool Starts(string mark) => text.AsSpan(at).StartsWith(mark);
}
