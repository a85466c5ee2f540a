namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>A stretch of a statement's tokens, parsed.</summary>
internal abstract class Expression(ArraySegment<Token> tokens)
{
    public ArraySegment<Token> Tokens => tokens;

    public int Offset => tokens.Count > 0 ? tokens[0].Offset : 0;

    /// <summary>The items of a list in parentheses, or else the expression alone.</summary>
    public Expression[] Arguments => this is Group { Opener: "(" } group ? group.Items : [this];
}

/// <summary>A word, a number or a string.</summary>
internal sealed class Atom(ArraySegment<Token> tokens) : Expression(tokens)
{
    public Token Token => Tokens[0];

    /// <summary>Null unless it is a word.</summary>
    public string? Word => Token.IsWord ? Token.Text : null;
}

/// <summary>Items with commas between them. The opener is empty for a list without brackets.</summary>
internal sealed class Group(ArraySegment<Token> tokens, string opener, Expression[] items, bool hasComma) : Expression(tokens)
{
    public string Opener => opener;

    public Expression[] Items => items;

    /// <summary>Whether it is only one expression in parentheses.</summary>
    public bool OnlyEncloses => opener == "(" && items.Length == 1 && !hasComma;
}

internal sealed class Unary(ArraySegment<Token> tokens, Operation operation, Expression operand) : Expression(tokens)
{
    public Operation Operation => operation;

    public Expression Operand => operand;
}

/// <summary>Also a call, an index or a member, so that every long chain leans left and can be followed in a loop.</summary>
internal sealed class Binary(ArraySegment<Token> tokens, Operation operation, Expression left, Expression right) : Expression(tokens)
{
    public Operation Operation => operation;

    public Expression Left => left;

    public Expression Right => right;
}

/// <summary>Tokens outside the grammar, such as a loop or a function. Only what they might change is worked out.</summary>
internal sealed class Opaque(ArraySegment<Token> tokens, int stop) : Expression(tokens)
{
    /// <summary>The tokens from the first one that did not fit.</summary>
    public ArraySegment<Token> Rest => Tokens[Math.Clamp(stop, 0, Tokens.Count)..];
}
