using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Decides the language of a text before anything in it is read.</summary>
internal static partial class LanguageChoice
{
    /// <summary>Signs within comments are passed over, but a text that is all such comments is not searched to its end.</summary>
    private const int MostSignsTried = 20;

    /// <summary>The system whose script or transcript the text is, or null if it shows none.</summary>
    public static Language? Of(MappedText text)
    {
        if (IsOneFormula(text.Text))
        {
            return null;
        }

        // Of several that claim a text, the first wins, so those whose signs others share come last.
        Language[] languages = [new Julia(), new Python(), new Singular(), new Cocoa(), new Macaulay2()];
        if (Array.Find(languages, language => language.Prompt?.IsMatch(text.Text) == true) is { } prompting)
        {
            return prompting;
        }

        var claims = languages.Select(language => (Language: language, Index: FirstSign(language.Sign!, language, text))).ToList();
        claims.RemoveAll(claim => claim.Index < 0);
        var chosen = claims.Find(claim => !claims.Exists(other => other != claim && Hides(other.Language, text, claim.Index))).Language
            ?? claims.FirstOrDefault().Language;
        RefuseOtherSystems(text, chosen ?? new PlainNotation());
        return chosen;
    }

    /// <summary>The system that a text of several statements with no sign of any, and beyond plain notation, is most like.</summary>
    public static Language? Likeliest(MappedText text)
    {
        if (!text.Text.Contains('=') || !text.Text.AsSpan().Trim().TrimEnd(';').ContainsAny('\n', ';'))
        {
            return null;
        }

        return LikeMacaulay2().IsMatch(text.Text) ? new Macaulay2() : LikePython().IsMatch(text.Text) ? new Python() : null;
    }

    /// <summary>The commonest input needs none of the patterns, which are slow to start.</summary>
    public static bool IsOneFormula(string text)
    {
        string line = text.Trim();
        return line.AsSpan().ContainsAny('^', '*') && !"\n=;:.\\<|\"'".Any(line.Contains);
    }

    private static int FirstSign(Regex sign, Language language, MappedText text)
    {
        var shown = sign.Matches(text.Text).Take(MostSignsTried)
            .Select(match => match.Index + match.Length - match.Value.TrimStart().Length);
        return shown.FirstOrDefault(index => !Hides(language, text, index), -1);
    }

    private static bool Hides(Language language, MappedText text, int index) => new Lexer(text, language.Grammar.Lexicon).Hides(index);

    private static void RefuseOtherSystems(MappedText text, Language reader)
    {
        var shown = OtherSystem().Matches(text.Text).Take(MostSignsTried).FirstOrDefault(match => !Hides(reader, text, match.Index));
        if (shown is not null)
        {
            string system = shown.Groups.Values.Skip(1).First(group => group.Success).Name.Replace("Or", " or ", StringComparison.Ordinal);
            throw text.Error(
                shown.Index,
                $"this is a script of {system}, which c4 does not follow; print the generators there, and give them "
                + "with the variables in their order, as in (x^2, x*y, y^3) in k[x,y]");
        }
    }

    [GeneratedRegex("""
        (?<Magma>\w+<[\w,\ \[\]]+>\s*:=|ideal\s*<\s*\w+\s*\||\bend\ (?:for|if|while|function)\s*;)
        |(?<GAP>^gap>|\bIndeterminate\w*\()
        |(?<MagmaOrGAP>:=\s*PolynomialRing\s*\()
        |(?<MapleOrGAP>\b(?:od|fi)\s*[;:])
        |(?<Maple>\bwith\(\w+\)\s*[:;]|\bPolynomialIdeal\(|\bend\ (?:do|proc)\s*[;:])
        |(?<Mathematica>^In\[\d+\]:=|\b(?:Table|Module|Do|For|If|GroebnerBasis|Join|Flatten|Append|AppendTo)\[)
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OtherSystem();

    [GeneratedRegex(@"\b(?:ideal|monomialIdeal)\b|\b(?:QQ|ZZ|kk)\b|=\s*(?:matrix\s*)?\{")]
    private static partial Regex LikeMacaulay2();

    [GeneratedRegex(@"(?<!:)=\s*(?:[\w.]+\(\s*)?[\[(]")]
    private static partial Regex LikePython();
}
