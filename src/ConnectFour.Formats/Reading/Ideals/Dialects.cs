using System.Globalization;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Rewrites what each system prints around its monomials as statements of the one grammar.</summary>
internal static partial class Dialects
{
    /// <summary>Starts a statement that is a system's answer to the statement before it.</summary>
    public const char Answer = '\u0001';

    public static bool IsSingular(string text) => SingularDeclaration().IsMatch(text);

    public static MappedText ToStatements(MappedText text)
    {
        text = Transcripts(Typography.ToPlain(TwoLineDisplay.Flatten(text)));
        text = WithoutComments(ShownRing(text));
        if (Refused().Match(text.Text) is { Success: true } refused)
        {
            throw text.Error(refused.Index, refused.Groups["summary"].Success
                ? "this is a summary without the generators; print them with gens(I)"
                : "an ellipsis hides generators; write every generator out");
        }

        return NewMonos(Oscar(BarMatrices(Listings(text)))).Replace(Method(), match => match.Groups[2].Success ? "gens($1)" : "ideal");
    }

    private static MappedText Transcripts(MappedText text)
    {
        text = text.Replace(Macaulay2Prompt(), match => match.Groups["answer"].Success ? Answer.ToString() : "");
        if (OtherPrompt().IsMatch(text.Text))
        {
            text = text.Replace(PromptOrAnswer(), match => match.Length == 0 ? Answer.ToString() : "");
        }

        return text.Replace(SingularPrompt(), "");
    }

    /// <summary>Singular shows a ring in comments, with a line of names for each block of the ordering.</summary>
    private static MappedText ShownRing(MappedText text) => text.Replace(RingInComments(), (match, builder) =>
    {
        if (NamesLine().Matches(match.Value) is { Count: > 0 } blocks)
        {
            builder.Insert($"vars {string.Join(' ', blocks.Select(block => block.Groups[1].Value))};\n", match.Index);
        }
    });

    /// <summary>In Macaulay2, // divides.</summary>
    private static MappedText WithoutComments(MappedText text)
    {
        bool isMacaulay2 = Macaulay2Ring().IsMatch(text.Text) && !IsSingular(text.Text);
        return text.Replace(Comment(), match => match.Value[0] == '"' || (isMacaulay2 && match.Value.StartsWith("//", StringComparison.Ordinal)) ? "$0" : " ");
    }

    /// <summary>Singular lists an ideal as I[1]=..., I[2]=..., and a missing number means a lost line.</summary>
    private static MappedText Listings(MappedText text) => text.Replace(Listing(), (match, builder) =>
    {
        var (names, numbers, entries) = (match.Groups["name"].Captures, match.Groups["number"].Captures, match.Groups["entry"].Captures);
        for (int at = 0, expected = 1; at < entries.Count; at++, expected++)
        {
            if (numbers[at].Value is "1" or "1,1")
            {
                builder.Insert(at == 0 ? ";" : "};", names[at].Index).Copy(names[at]).Insert("={", names[at].Index);
                expected = 1;
            }
            else if (at == 0 || (!numbers[at].Value.Contains(',') && numbers[at].Value != expected.ToString(CultureInfo.InvariantCulture)))
            {
                throw text.Error(numbers[at].Index, $"entry {expected} of this listing is missing; copy the whole listing");
            }

            builder.Copy(entries[at]).Insert(",", entries[at].Index);
        }

        builder.Insert("};\n", match.Index + match.Length);
    });

    private static MappedText BarMatrices(MappedText text) => text.Replace(BarRows(), (match, builder) => WriteList(builder, "matrix{", match, "}"));

    private static MappedText NewMonos(MappedText text) => text.Replace(NewMonosIdeal(), (match, builder) =>
        WriteList(builder.Insert("vars ", match.Index).Copy(match.Groups["variables"]), ";ideal(", match, ");"));

    private static MappedText Oscar(MappedText text) => text.Replace(OscarLines(), (match, builder) =>
    {
        int found = match.Groups["entry"].Captures.Count;
        if (match.Groups["count"] is { Success: true } count && count.Value != found.ToString(CultureInfo.InvariantCulture))
        {
            throw text.Error(match.Index, $"the vector has {count.Value} elements, but {found} follow; copy them all");
        }

        WriteList(builder, match.Groups["count"].Success ? "[" : "ideal[", match, "]");
    });

    private static void WriteList(MappedText.Builder builder, string opener, Match match, string closer)
    {
        builder.Insert(opener, match.Index);
        foreach (Capture entry in match.Groups["entry"].Captures)
        {
            builder.Copy(entry).Insert(",", entry.Index);
        }

        builder.Insert(closer, match.Index + match.Length);
    }

    [GeneratedRegex(@"(?:^|;)[ \t>]*(?:ring\s+\w+\s*[=;]|ideal\s+\w+\s*=)", RegexOptions.Multiline)]
    private static partial Regex SingularDeclaration();

    [GeneratedRegex(@"(?<!:)=\s*(?:QQ|ZZ|kk)[\s/\d]*\[")]
    private static partial Regex Macaulay2Ring();

    [GeneratedRegex(@"^ *(?:i\d+ :|(?<answer>o\d+ =)|o\d+ :.*|Macaulay2, version.*|with packages:.*(?:\n {8,}\w.*)*)", RegexOptions.Multiline)]
    private static partial Regex Macaulay2Prompt();

    [GeneratedRegex(@"^(?:sage:|julia>|>>>|/\*\*/) ", RegexOptions.Multiline)]
    private static partial Regex OtherPrompt();

    [GeneratedRegex(@"^(?:sage:|julia>|>>>|/\*\*/|\.\.\.\.:|\.\.\.(?= ))|^(?=\S)(?<=^(?:sage:|julia>|>>>|/\*\*/|\.\.\.).*\n)", RegexOptions.Multiline)]
    private static partial Regex PromptOrAnswer();

    [GeneratedRegex(@"^[ \t]*(?:==>|>(?= \w)|\.(?= \w))", RegexOptions.Multiline)]
    private static partial Regex SingularPrompt();

    [GeneratedRegex(@"(?:^[ \t]*//.*\n)+", RegexOptions.Multiline)]
    private static partial Regex RingInComments();

    [GeneratedRegex(@"//\s+: names\s+(.*)")]
    private static partial Regex NamesLine();

    /// <summary>Strings are matched too, so that nothing within one is a comment. Macaulay2 reads no further than "end".</summary>
    [GeneratedRegex(@"""[^""\n]*""|-\*[\s\S]*?\*-|/\*[\s\S]*?\*/|--.*|(?<![^\s;,])(?://|#).*|^end\b[ \t]*(?:--.*)?(?:\n[\s\S]*|\z)", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\.\s?\.\s?\.|[…⋯⋮]|(?<summary>[Ii]deal with \d+ generators?(?![\s\S]*(?:Vector\{|generated by)))")]
    private static partial Regex Refused();

    [GeneratedRegex(@"(?:^[ \t]*(?<name>\w+)\[(?<number>[0-9]+(?:,[0-9]+)?)\]=(?<entry>[^;\n]+)(?:\n\s*|\z)(?<=\n|\z))+", RegexOptions.Multiline)]
    private static partial Regex Listing();

    [GeneratedRegex(@"(?:(?:\{[-\d, ]+\} *)?\|(?: +(?<entry>[^\s|]+))+ +\|(?:\s*\n *(?=[{|]))?)+")]
    private static partial Regex BarRows();

    [GeneratedRegex(@"\(\s*monomial-ideal-with-order\s*\(\s*lex-order(?<variables>[^()]*)\)(?:\s*(?<entry>(?>\w+(?:\s*[*^]\s*\w+)*)))*\s*\)")]
    private static partial Regex NewMonosIdeal();

    [GeneratedRegex(@"(?:[Ii]deal generated by:?|(?<count>\d+)-element Vector\{.*\}:)(?:[ \t]*\n?[ \t]*(?<entry>(?>[^\s\u0001][^\n]*))(?<!=.*)(?:\n(?=\n*[ \t]))*)+")]
    private static partial Regex OscarLines();

    /// <summary>Sage's I.gens(), R.ideal(...), and R*(...) after R.&lt;...&gt;.</summary>
    [GeneratedRegex(@"\b(\w+)(?:\.(gens\(\))|\.ideal(?=\()|\s*\*\s*(?=[(\[])(?<=^\s*\1\.<[\s\S]*))", RegexOptions.Multiline)]
    private static partial Regex Method();
}
