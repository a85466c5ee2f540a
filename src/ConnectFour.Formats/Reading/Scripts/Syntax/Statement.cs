using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>One statement: a value, perhaps given to a name or to a tuple of names. It is parsed when first asked.</summary>
internal sealed class Statement(ArraySegment<Token> tokens, Grammar grammar, SourceText source)
{
    private (Expression? Target, string Sign, Expression Value)? parts;

    public ArraySegment<Token> Tokens => tokens;

    public SourceText Source => source;

    /// <summary>Whether it ends in a semicolon, after which some systems print nothing.</summary>
    public bool EndsInSemicolon { get; init; }

    /// <summary>The index just after it in the text that was split.</summary>
    public int End { get; init; }

    /// <summary>A word, or a group of targets; null if nothing is assigned.</summary>
    public Expression? Target => Parts.Target;

    /// <summary>The symbol of the assignment, such as "=" or "+=".</summary>
    public string Sign => Parts.Sign;

    public Expression Value => Parts.Value;

    public IEnumerable<string> TargetNames =>
        Target is { } target ? target.Tokens.Where(token => token.IsWord).Select(token => token.Text) : [];

    private (Expression? Target, string Sign, Expression Value) Parts => parts ??= Parse();

    /// <summary>The code of a token, or nothing beyond the last.</summary>
    public string this[int index] => index < tokens.Count ? tokens[index].Code : "";

    /// <summary>The same statement with other tokens.</summary>
    public Statement With(ArraySegment<Token> others) => new(others, grammar, source) { EndsInSemicolon = EndsInSemicolon, End = End };

    /// <summary>The tokens from an index on, as one expression.</summary>
    public Expression ExpressionFrom(int start)
    {
        if (start >= tokens.Count)
        {
            throw source.Error(tokens[^1].Offset, "the statement ends in the middle; complete it");
        }

        return new Parser(tokens[start..], grammar, source).Parse();
    }

    /// <summary>The index of the first token outside brackets that passes a test, or -1.</summary>
    public int IndexOutsideBrackets(Func<Token, bool> test)
    {
        int depth = 0;
        for (int at = 0; at < tokens.Count; at++)
        {
            if (depth == 0 && test(tokens[at]))
            {
                return at;
            }

            depth += grammar.Opens(tokens[at]) ? 1 : grammar.Closes(tokens[at]) ? -1 : 0;
        }

        return -1;
    }

    private static bool IsTarget(Expression expression) => expression switch
    {
        Atom atom => atom.Word is not null,
        Group group => group.Items.Length > 0 && group.Items.All(IsTarget),
        _ => false,
    };

    private (Expression? Target, string Sign, Expression Value) Parse()
    {
        int sign = IndexOutsideBrackets(token => grammar.Assignments.Contains(token.Code));
        if (sign < 0)
        {
            return (null, "", ExpressionFrom(0));
        }

        var target = new Parser(tokens[..sign], grammar, source).Parse();
        return IsTarget(target) && sign + 1 < tokens.Count
            ? (target, tokens[sign].Text, ExpressionFrom(sign + 1))
            : (null, "", new Opaque(tokens, target is Opaque opaque ? sign - opaque.Rest.Count : sign));
    }
}
