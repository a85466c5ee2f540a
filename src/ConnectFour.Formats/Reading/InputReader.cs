using System.Text;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Reading.Graphs;
using ConnectFour.Formats.Reading.Scripts;
using ConnectFour.Formats.Reading.Tables;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Tells the formats apart, and hands the text to the right reader.</summary>
internal static partial class InputReader
{
    public static Input Read(SourceText source, ReadOptions options)
    {
        Begin(source, options);
        return OptionChecks.Apply(ReadAny(source, options), source, options, source.Notes);
    }

    /// <summary>Refuses what no reader could take.</summary>
    public static void Begin(SourceText source, ReadOptions options)
    {
        source.Cancellation = options.CancellationToken;
        source.Cancellation.ThrowIfCancellationRequested();
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            throw source.Error(0, "there is no input; give a table of heights, an ideal or a graph, such as [[3,2],[2,1]]");
        }

        OptionChecks.RefuseBadVariables(options);
    }

    public static bool IsGraph(string text) => GraphStart().IsMatch(text);

    /// <summary>The text of a table or an ideal, without what cannot be seen in it.</summary>
    public static MappedText Cleaned(SourceText source)
    {
        RefuseLongRuns(source);
        var text = new MappedText(source);
        bool isClean = Ascii.IsValid(source.Text) && !source.Text.AsSpan().ContainsAny("`\u001B\f\v");
        return isClean ? text : text.Replace(Invisible(), "").Replace(WideSpace(), " ");
    }

    private static Input ReadAny(SourceText source, ReadOptions options)
    {
        // The commonest inputs need none of the patterns, which are slow to start.
        if (source.Text.AsSpan().TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..])
        {
            return JsonReader.Read(source, options);
        }

        if (NestedLists.IsPlain(source.Text))
        {
            return TableReader.Read(NestedLists.Read(new MappedText(source)), source, options);
        }

        if (LanguageChoice.IsOneFormula(source.Text) && !source.Text.Contains('{'))
        {
            return ScriptReader.Read(Cleaned(source), null, options);
        }

        GraphForms.RefuseOthers(source);
        if (GraphStart().Match(source.Text) is { Success: true, Groups: var graph })
        {
            return graph["json"].Success ? JsonReader.Read(source, options)
                : graph["xml"].Success ? GraphMLReader.Read(source, options)
                : graph["gml"].Success ? GmlReader.Read(source, options)
                : DotReader.Read(source, options);
        }

        var text = Cleaned(source);
        var language = LanguageChoice.Of(text);
        try
        {
            return (language is null ? TableReader.TryRead(text, options) : null) ?? ScriptReader.Read(text, language, options);
        }
        catch (InputException) when (GraphForms.FindSign(source) is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>The patterns that tell tables and languages apart take quadratic time within one word or one gap.</summary>
    private static void RefuseLongRuns(SourceText source)
    {
        int word = 0;
        int gap = 0;
        for (int at = 0; at < source.Text.Length; at++)
        {
            char letter = source.Text[at];
            word = char.IsLetterOrDigit(letter) || letter is '_' or '.' ? word + 1 : 0;
            gap = char.IsWhiteSpace(letter) ? gap + 1 : 0;
            if (Math.Max(word, gap) > Limits.Run)
            {
                throw source.Limit(at - Limits.Run,
                    $"a word, or a stretch of white space, is longer than the limit of {Limits.Run} characters");
            }
        }
    }

    [GeneratedRegex("""
        \A(?>\s+|//.*|\#.*|/\*[\s\S]*?\*/)*
        (?:(?<json>\{\s*"[^"]*"\s*:)
          |(?<xml><\?xml|<!|<(?:\w+:)?graphml)
          |(?<gml>(?>(?:Creator|Version|comment)\s+(?:"[^"]*"|\S+)\s+)*graph\s*\[)
          |(?:strict\s+)?digraph\b|strict\s+graph\b|graph\b\s*(?:"[^"]*"|\w*)\s*\{)
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex GraphStart();

    /// <summary>Invisible characters, a terminal's colour codes, and the fences of Markdown.</summary>
    [GeneratedRegex("[\u200B-\u200D\u2060\uFEFF\u00AD]|\u001B\\[[0-9;]*m|^```.*", RegexOptions.Multiline)]
    private static partial Regex Invisible();

    [GeneratedRegex(@"[^\S \t\n]")]
    private static partial Regex WideSpace();
}
