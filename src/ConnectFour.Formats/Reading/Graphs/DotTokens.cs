using System.Text;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Graphs;

/// <summary>The tokens of DOT, one at a time.</summary>
internal sealed class DotTokens
{
    private readonly SourceText source;
    private readonly string text;
    private int at;

    public DotTokens(SourceText source)
    {
        this.source = source;
        text = source.Text;
        Advance();
    }

    public enum Kind
    {
        End,
        Symbol,
        Word,
        Quoted,
    }

    public Kind Current { get; private set; }

    public string Text { get; private set; } = "";

    public int Offset { get; private set; }

    public bool IsId => Current == Kind.Quoted || (Current == Kind.Word && !IsKeyword);

    private bool IsKeyword => Is("node") || Is("edge") || Is("graph") || Is("digraph") || Is("subgraph") || Is("strict");

    /// <summary>Whether this is the symbol, or the keyword in any case.</summary>
    public bool Is(string token) => Current is Kind.Symbol or Kind.Word && Text.Equals(token, StringComparison.OrdinalIgnoreCase);

    public bool Take(string token)
    {
        bool found = Is(token);
        if (found)
        {
            Advance();
        }

        return found;
    }

    public void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected($"'{token}'");
        }
    }

    public string TakeId()
    {
        string id = IsId ? Text : throw Unexpected("a name or a number");
        bool joins = Current == Kind.Quoted;
        Advance();
        while (joins && Take("+"))
        {
            id += Current == Kind.Quoted ? Text : throw Unexpected("a quoted string");
            Advance();
        }

        return id;
    }

    public InputException Unexpected(string expected)
    {
        string found = Current == Kind.End ? "the text ends" : $"finds {SourceText.Quote(Text)}";
        return source.Error(Offset, $"DOT needs {expected} here, but {found}; mend the syntax, and put unusual names in double quotes");
    }

    private static bool IsWordLetter(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter == '_' || (letter > 127 && !char.IsWhiteSpace(letter));

    private void Advance()
    {
        SkipSpace();
        Offset = at;
        var rest = text.AsSpan(at);
        (Current, Text) = rest switch
        {
            [] => (Kind.End, ""),
            ['"', ..] => (Kind.Quoted, ReadQuoted()),
            ['<', ..] => (Kind.Quoted, ReadHtml()),
            ['-', '>' or '-', ..] => (Kind.Symbol, ReadSymbol(2)),
            ['-', '.', >= '0' and <= '9', ..] or ['-' or '.', >= '0' and <= '9', ..] or [>= '0' and <= '9', ..] =>
                (Kind.Word, ReadNumeral()),
            _ when IsWordLetter(rest[0]) => (Kind.Word, ReadWhile(IsWordLetter)),
            _ => (Kind.Symbol, ReadSymbol(1)),
        };
    }

    private void SkipSpace()
    {
        while (at < text.Length)
        {
            var rest = text.AsSpan(at);
            if (rest is ['#', ..] or ['/', '/', ..])
            {
                at += rest.IndexOf('\n') is >= 0 and int length ? length : rest.Length;
            }
            else if (rest is ['/', '*', ..])
            {
                int length = rest[2..].IndexOf("*/");
                if (length < 0)
                {
                    throw source.Error(at, "a comment is not closed; end it with */");
                }

                at += length + 4;
            }
            else if (char.IsWhiteSpace(rest[0]))
            {
                at++;
            }
            else
            {
                return;
            }
        }
    }

    private string ReadSymbol(int length)
    {
        at += length;
        return text[Offset..at];
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        do
        {
            at++;
        }
        while (at < text.Length && belongs(text[at]));

        return text[Offset..at];
    }

    /// <summary>Graphviz splits 2a into two names, with a warning, which is never what was meant.</summary>
    private string ReadNumeral()
    {
        string numeral = ReadWhile(letter => char.IsAsciiDigit(letter) || letter == '.');
        return (at < text.Length && IsWordLetter(text[at])) || numeral.AsSpan().Count('.') > 1
            ? throw source.Error(Offset, "a name that starts with a digit goes on with something else; put it in double quotes")
            : numeral;
    }

    private string ReadQuoted()
    {
        var value = new StringBuilder();
        for (at++; at < text.Length; at++)
        {
            switch (text.AsSpan(at))
            {
                case ['"', ..]:
                    at++;
                    return value.ToString();
                case ['\\', '"' or '\n' or '\\', ..]:
                    at++;
                    value.Append(text[at] switch { '"' => "\"", '\n' => "", _ => @"\\" });
                    break;
                default:
                    value.Append(text[at]);
                    break;
            }
        }

        throw source.Error(Offset, "a string is not closed; end it with \"");
    }

    private string ReadHtml()
    {
        for (int depth = 0; at < text.Length; at++)
        {
            depth += text[at] switch { '<' => 1, '>' => -1, _ => 0 };
            if (depth == 0)
            {
                at++;
                return text[(Offset + 1)..(at - 1)];
            }
        }

        throw source.Error(Offset, "an HTML string is not closed; end it with >");
    }
}
