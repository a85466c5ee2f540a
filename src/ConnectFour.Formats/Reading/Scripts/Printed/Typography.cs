using System.Text;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Rewrites LaTeX, and text from a PDF, as plain text.</summary>
internal static partial class Typography
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉";

    /// <summary>The first letter of Unicode's mathematical alphabets, each of which runs A to Z and then a to z.</summary>
    private const int BoldCapitalA = 0x1D400;

    /// <summary>No system gives these characters another meaning, so they are replaced in any language.</summary>
    public static MappedText FromUnicode(MappedText text) => Ascii.IsValid(text.Text) ? text : text
        .Replace(Raised(), match => Lowered(match.Value))
        .Replace(MathLetter(), match => PlainLetter(char.ConvertToUtf32(match.Value, 0)))
        .Replace(Sign(), match => PlainSign(match.Value));

    public static MappedText FromLatex(MappedText text)
    {
        if (text.Text.AsSpan().ContainsAny('\\', '$'))
        {
            text = text.Replace(TexComment(), "");

            // One font may stand within another.
            text = text.Replace(TexFont(), " $1").Replace(TexFont(), " $1");
            text = text.Replace(TexFraction(), "$1/($2)").Replace(TexCommand(), Translate).Replace(SentenceEnd(), "");
        }

        return FromUnicode(text);
    }

    private static string Lowered(string digits)
    {
        string sign = Superscripts.Contains(digits[0]) ? "^" : "_";
        return sign + string.Concat(digits.Select(digit => (Superscripts + Subscripts).IndexOf(digit) % 10));
    }

    private static string PlainLetter(int code)
    {
        int place = (code - BoldCapitalA) % 52;
        return char.ToString((char)(place < 26 ? 'A' + place : 'a' + place - 26));
    }

    private static string PlainSign(string sign) => sign switch
    {
        "⟨" or "〈" or "\u2329" => "<",
        "⟩" or "〉" or "\u232A" => ">",
        "−" => "-",
        "ℎ" => "h",
        "“" or "”" => "\"",
        _ => "*",
    };

    private static string Translate(Match command) => command.Groups["name"].Value switch
    {
        "langle" => "<",
        "rangle" => ">",
        "{" or "lbrace" => "{",
        "}" or "rbrace" => "}",
        "cdot" or "times" => "*",
        "cap" => "∩",
        "colon" => ":",
        "subset" or "subseteq" or "triangleleft" => "⊂",
        "ldots" or "dots" or "cdots" or "dotsc" => "…",
        "coloneqq" => "=",
        "Bbbk" => "k",
        "\\" => ",",
        "," or ";" or ":" or " " or "quad" or "qquad" => " ",
        "left" or "right" or "big" or "Big" or "bigl" or "bigr" or "Bigl" or "Bigr" or "displaystyle" => "",
        "!" or "[" or "]" or "(" or ")" => "",
        "" => command.Value switch { "&" => ",", "~" => " ", _ => "" },
        var name => Array.IndexOf(VariableName.GreekLetters, name) is >= 0 and int place ? char.ToString((char)('α' + place)) : "$0",
    };

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex TexComment();

    [GeneratedRegex(@"\\(?:text(?:tt|it|sf|rm)?|math(?:rm|it|tt|bf|bb|frak|cal)|Bold|mbox|operatorname)\s*\{([^{}]*)\}(?:\{\})?")]
    private static partial Regex TexFont();

    /// <summary>A ring over its ideal. Any other fraction stays as it is, and is refused.</summary>
    [GeneratedRegex(@"\\[dt]?frac\s*\{((?>[^{}]+|\{[^{}]*\})*(?<=\]\s*|\{\s*[A-Z]\s*))\}\s*\{((?>[^{}]+|\{[^{}]*\})*)\}")]
    private static partial Regex TexFraction();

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
