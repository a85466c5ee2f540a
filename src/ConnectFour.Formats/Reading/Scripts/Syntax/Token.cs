namespace ConnectFour.Formats.Reading.Scripts;

internal enum TokenKind
{
    Word,
    Number,

    /// <summary>A string, without its quotes.</summary>
    Quoted,
    Symbol,

    /// <summary>A string or a comment that is never closed.</summary>
    Unclosed,
}

/// <summary>A word, number, string or symbol of a script.</summary>
/// <param name="Kind">Which of these it is.</param>
/// <param name="Text">What is written.</param>
/// <param name="Offset">Its place in the source.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset)
{
    /// <summary>The index just after it in the text that was split, which may be a rewriting of the source.</summary>
    public int End { get; init; }

    public int Column { get; init; }

    public bool StartsLine { get; init; }

    public bool FollowsSpace { get; init; }

    public bool IsWord => Kind == TokenKind.Word;

    /// <summary>The text of a word or a symbol, so that a string is never taken for either.</summary>
    public string Code => Kind is TokenKind.Word or TokenKind.Symbol ? Text : "";

    public static Token Symbol(string text, int offset) => new(TokenKind.Symbol, text, offset);

    public bool Is(string code) => Code == code;
}
