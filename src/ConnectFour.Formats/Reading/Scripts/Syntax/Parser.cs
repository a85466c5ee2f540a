using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Parses the expressions of any <see cref="Grammar"/> by precedence climbing. Nothing is a syntax error: the innermost
/// brackets around what does not fit become <see cref="Opaque"/>.
/// </summary>
internal sealed class Parser(ArraySegment<Token> tokens, Grammar grammar, SourceText source)
{
    /// <summary>Each bracket may take a few levels of operators.</summary>
    private const int MostDepth = 4 * Limits.Nesting;

    private int at;
    private int depth;

    /// <summary>Reads all the tokens, whose brackets must match. Several expressions become a group without brackets.</summary>
    public Expression Parse()
    {
        var (items, hasComma) = ReadItems();
        if (items is null or [] || at < tokens.Count)
        {
            return new Opaque(tokens, at);
        }

        return hasComma ? new Group(tokens, "", [.. items], hasComma) : items[0];
    }

    private bool AtEnd => at == tokens.Count || grammar.Closes(tokens[at]);

    private (List<Expression>? Items, bool HasComma) ReadItems()
    {
        List<Expression> items = [];
        bool hasComma = false;
        while (!AtEnd)
        {
            if (Read(0) is not { } item)
            {
                return (null, false);
            }

            items.Add(item);
            if (AtEnd)
            {
                break;
            }

            if (!tokens[at].Is(",") && !(grammar.SemicolonsSeparate && tokens[at].Is(";")))
            {
                return (null, false);
            }

            at++;
            hasComma = true;
        }

        return (items, hasComma);
    }

    /// <summary>Reads an expression whose operators bind at least so tightly. Null if it stops at a token that does not fit.</summary>
    private Expression? Read(int precedence)
    {
        if (depth == MostDepth)
        {
            throw source.TooDeep(tokens[at - 1].Offset, "operators");
        }

        depth++;
        int start = at;
        var left = ReadOperand(precedence);
        while (left is not null && !AtEnd && NextOperator() is var (next, hasSign) && next.Precedence >= precedence)
        {
            left = Extend(left, start, next, hasSign);
        }

        depth--;
        return left;
    }

    private (Operator Operator, bool HasSign)? NextOperator()
    {
        var token = tokens[at];
        if (grammar.Infix.TryGetValue(token.Code, out var signed) || grammar.Postfix.TryGetValue(token.Code, out signed))
        {
            return (signed, true);
        }

        bool startsOperand = token.Kind == TokenKind.Symbol ? grammar.Opens(token) : !grammar.Keywords.Contains(token.Code);
        return startsOperand && grammar.Adjacent(tokens[at - 1], token) is { } unsigned ? (unsigned, false) : null;
    }

    private Expression? Extend(Expression left, int start, Operator next, bool hasSign)
    {
        bool isPostfix = hasSign && !grammar.Infix.ContainsKey(tokens[at].Code);
        at += hasSign ? 1 : 0;
        if (isPostfix)
        {
            return new Unary(tokens[start..at], next.Operation, left);
        }

        int least = next.GroupsRight ? next.Precedence : next.Precedence + 1;
        var right = next.Operation == Operation.Brackets ? ReadGroup() : Read(least);
        return right is null ? null : new Binary(tokens[start..at], next.Operation, left, right);
    }

    private Expression? ReadOperand(int precedence)
    {
        if (AtEnd)
        {
            return null;
        }

        int start = at;
        var token = tokens[at];
        if (grammar.Prefix.TryGetValue(token.Code, out var prefix))
        {
            at++;
            var operand = Read(Math.Max(prefix.Precedence + 1, precedence));
            return operand is null ? null : new Unary(tokens[start..at], prefix.Operation, operand);
        }

        if (grammar.Opens(token))
        {
            return ReadGroup();
        }

        if (token.Kind == TokenKind.Symbol || grammar.Keywords.Contains(token.Code))
        {
            return null;
        }

        at++;
        return new Atom(tokens[start..at]);
    }

    private Expression ReadGroup()
    {
        int start = at;
        at++;
        var (items, hasComma) = ReadItems();
        int stop = at;
        for (int open = 1; open > 0 && at < tokens.Count; at++)
        {
            open += grammar.Opens(tokens[at]) ? 1 : grammar.Closes(tokens[at]) ? -1 : 0;
        }

        return items is null
            ? new Opaque(tokens[start..at], stop - start)
            : new Group(tokens[start..at], tokens[start].Text, [.. items], hasComma);
    }
}
