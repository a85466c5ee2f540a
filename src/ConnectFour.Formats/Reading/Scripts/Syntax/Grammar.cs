namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What an operator does, whatever a language calls it.</summary>
internal enum Operation
{
    /// <summary>Parsed, and not evaluated.</summary>
    Other,
    Assign,

    /// <summary>A comparison, or anything else whose result is certainly no ideal.</summary>
    Test,

    /// <summary>An ideal with its ring, as in (x, y) ⊂ k[x, y].</summary>
    Within,

    /// <summary>An option, as in Degrees => {1, 1}.</summary>
    Pair,
    Range,
    Colon,
    Concatenate,
    Add,
    Subtract,
    Intersect,
    Multiply,

    /// <summary>A product without a sign.</summary>
    Juxtapose,
    Divide,
    WholeQuotient,
    Remainder,
    Power,
    Call,

    /// <summary>Square brackets after a value: the variables of a ring, or an index.</summary>
    Brackets,
    Subscript,
    Member,
    Negate,
    Length,

    /// <summary>A name that stands for itself, as in symbol x or :x.</summary>
    Quote,

    /// <summary>A list whose items take its place, as in f(*items).</summary>
    Spread,
    Generators,
}

/// <summary>An operator: what it does, and how tightly it binds.</summary>
internal readonly record struct Operator(Operation Operation, int Precedence, bool GroupsRight = false);

/// <summary>How a language puts its tokens together.</summary>
internal sealed record Grammar
{
    /// <summary>Binds more tightly than any operator with a sign.</summary>
    public const int Tightest = 100;

    public required Lexicon Lexicon { get; init; }

    public required Dictionary<string, Operator> Infix { get; init; }

    public Dictionary<string, Operator> Prefix { get; init; } = [];

    public Dictionary<string, Operator> Postfix { get; init; } = [];

    /// <summary>The operator between two tokens that have no sign between them, or null if they cannot stand so.</summary>
    public required Func<Token, Token, Operator?> Adjacent { get; init; }

    /// <summary>The symbols that give a name a value.</summary>
    public required HashSet<string> Assignments { get; init; }

    /// <summary>Words that are never names.</summary>
    public HashSet<string> Keywords { get; init; } = [];

    /// <summary>Keywords whose block runs to a matching "end".</summary>
    public HashSet<string> BlockOpeners { get; init; } = [];

    /// <summary>Each opening bracket, followed by its closer.</summary>
    public string Brackets { get; init; } = "()[]{}";

    /// <summary>Whether a semicolon within brackets is as good as a comma.</summary>
    public bool SemicolonsSeparate { get; init; }

    /// <summary>The words of a text, as a set.</summary>
    public static HashSet<string> Words(string text) => [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>A table of operators from rows of signs, with spaces between them, that do the same.</summary>
    public static Dictionary<string, Operator> Table(params ReadOnlySpan<(string Signs, Operator Operator)> rows)
    {
        Dictionary<string, Operator> table = [];
        foreach (var (signs, meaning) in rows)
        {
            foreach (string sign in signs.Split(' '))
            {
                table.Add(sign, meaning);
            }
        }

        return table;
    }

    public bool Opens(Token token) => BracketIndex(token) is >= 0 and int index && index % 2 == 0;

    public bool Closes(Token token) => BracketIndex(token) % 2 == 1;

    public bool Matches(Token opener, Token closer) => BracketIndex(closer) == BracketIndex(opener) + 1;

    private int BracketIndex(Token token) => token is { Kind: TokenKind.Symbol, Text: [var only] } ? Brackets.IndexOf(only) : -1;
}
