using System.Text;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Rewrites LaTeX, and text from a PDF, as plain text.</summary>
internal static partial class Typography
{
    public static readonly string[] GreekNames =
        ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"];

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹", Subscripts = "₀₁₂₃₄₅₆₇₈₉";

    public static MappedText ToPlain(MappedText text)
    {
        if (text.Text.AsSpan().ContainsAny('\\', '$'))
        {
            text = text.Replace(TexComment(), "").Replace(TexFont(), " $1").Replace(TexFont(), " $1").Replace(TexCommand(), Translate).Replace(SentenceEnd(), "");
        }

        if (!Ascii.IsValid(text.Text))
        {
            text = text.Replace(Raised(), match => (Superscripts.Contains(match.Value[0]) ? "^" : "_") + string.Concat(match.Value.Select(digit => (Superscripts + Subscripts).IndexOf(digit) % 10)))
                .Replace(MathLetter(), match => PlainLetter(char.ConvertToUtf32(match.Value, 0)))
                .Replace(Sign(), match => match.Value switch { "⟨" or "〈" or "\u2329" => "<", "⟩" or "〉" or "\u232A" => ">", "−" => "-", "ℎ" => "h", "“" or "”" => "\"", _ => "*" });
        }

        return text;
    }

    /// <summary>Unicode's mathematical alphabets each run A to Z and then a to z.</summary>
    private static string PlainLetter(int code) => ((code - 0x1D400) % 52 is var place && place < 26 ? (char)('A' + place) : (char)('a' + place - 26)).ToString();

    private static string Translate(Match command) => command.Groups["name"].Value switch
    {
        "langle" => "<",
        "rangle" => ">",
        "{" or "lbrace" => "{",
        "}" or "rbrace" => "}",
        "cdot" or "times" => "*",
        "cap" => "∩",
        "subset" or "subseteq" or "triangleleft" => "⊂",
        "ldots" or "dots" or "cdots" or "dotsc" => "…",
        "coloneqq" => "=",
        "Bbbk" => "k",
        "\\" => ",",
        "," or ";" or ":" or " " or "quad" or "qquad" => " ",
        "left" or "right" or "big" or "Big" or "bigl" or "bigr" or "Bigl" or "Bigr" or "displaystyle" or "!" or "[" or "]" or "(" or ")" => "",
        "" => command.Value == "&" ? "," : command.Value == "~" ? " " : "",
        var name => Array.IndexOf(GreekNames, name) is >= 0 and int place ? ((char)('α' + place)).ToString() : "$0",
    };

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex TexComment();

    [GeneratedRegex(@"\\(?:texttt|textit|textsf|text|textrm|mathrm|mathit|mathtt|mathbf|mathbb|mathfrak|mathcal|Bold|mbox|operatorname)\s*\{([^{}]*)\}(?:\{\})?")]
    private static partial Regex TexFont();

    [GeneratedRegex(@"\\begin\{array\}\{[^{}]*\}|\\(?:begin|end)\{[\w*]+\}|\\(?<name>[A-Za-z]+|.)|&\s*(?==)|[$&~]")]
    private static partial Regex TexCommand();

    [GeneratedRegex(@"(?<=[)>\]}]\s*)[.,]\s*\z")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex($"[{Superscripts}]+|[{Subscripts}]+")]
    private static partial Regex Raised();

    [GeneratedRegex("\uD835[\uDC00-\uDEA3]")]
    private static partial Regex MathLetter();

    [GeneratedRegex("[⟨〈\u2329⟩〉\u232A−ℎ“”⋅·×∗]")]
    private static partial Regex Sign();
}
