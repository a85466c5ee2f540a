namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>How a language writes its comments, strings, names and operators.</summary>
internal sealed record Lexicon
{
    public string[] LineComments { get; init; } = [];

    /// <summary>Marks that start a comment only where they cannot be another language's operator.</summary>
    public string[] DoubtfulComments { get; init; } = [];

    public (string Opener, string Closer)[] BlockComments { get; init; } = [];

    public bool CommentsNest { get; init; }

    /// <summary>The marks around a string, longest first.</summary>
    public string[] Quotes { get; init; } = ["\""];

    /// <summary>Whether 'x' is a character, though a lone prime is an operator.</summary>
    public bool HasCharacters { get; init; }

    /// <summary>The symbols of several characters, longest first.</summary>
    public string[] LongSymbols { get; init; } = [];

    /// <summary>What may start a name, besides a letter.</summary>
    public string NameStarts { get; init; } = "";

    /// <summary>What may go on with a name, besides letters and digits.</summary>
    public string NameLetters { get; init; } = "";

    /// <summary>Whether x_{1}, x(1) and x[1] are single names.</summary>
    public bool NamesHaveSubscripts { get; init; }

    /// <summary>Whether 1/2 is a single number.</summary>
    public bool HasFractions { get; init; }

    /// <summary>Whether a backslash joins the next line to this one.</summary>
    public bool JoinsLines { get; init; }
}
