using System.Text.RegularExpressions;
using ConnectFour.Formats.Reading.Graphs;
using ConnectFour.Formats.Reading.Ideals;
using ConnectFour.Formats.Reading.Tables;

namespace ConnectFour.Formats.Reading;

/// <summary>Tells the formats apart, hands the text to the right reader, and applies the options that they share.</summary>
internal static partial class InputReader
{
    public static Input Read(SourceText source, ReadOptions options)
    {
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            throw source.Error(0, "there is no input; give a table of heights, an ideal or a graph, such as [[3,2],[2,1]]");
        }

        if (options.Variables is { } names && (names.Count == 0 || names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < names.Count))
        {
            throw new InputException("--variables has an empty or repeated name; give each variable once, as in x,y,z");
        }

        var input = ReadAny(source, options);
        if (input is StaircaseInput staircase)
        {
            Refuse(source, options.LabelAttribute is not null ? "--label-attribute" : options.Reverse ? "--reverse" : null, "a staircase");
            input = Arranged(staircase, source, options);
        }
        else
        {
            Refuse(source, options.As is not null ? "--as" : options.Variables is not null ? "--variables" : options.Axis is not null ? "--axis" : options.Ideal is not null ? "--ideal" : null, "a graph");
        }

        input.Notes = [.. source.Notes];
        return input;
    }

    public static void Refuse(SourceText source, string? option, string kind)
    {
        if (option is not null)
        {
            throw new InputException($"{source.Name}: {option} does not apply to {kind}, which this is; leave the option out");
        }
    }

    public static string NoteOnAssumedOrder(StaircaseInput input) =>
        $"no ring is declared, so the variables are taken as {SourceText.Some(input.Variables)}, and parts stack along the axis {input.Variables[^1]}; --variables or --axis changes that";

    private static Input ReadAny(SourceText source, ReadOptions options)
    {
        // Numbers in brackets are the commonest input, and need none of the patterns, which are slow to start.
        var start = source.Text.AsSpan().TrimStart();
        if (start[0] == '{' && start[1..].TrimStart() is ['"', ..])
        {
            return JsonReader.Read(source, options);
        }

        if (NestedLists.IsPlain(source.Text))
        {
            return TableReader.Read(NestedLists.Read(new MappedText(source)), source, options);
        }

        var graph = GraphStart().Match(source.Text).Groups;
        if (graph[0].Success)
        {
            return graph["json"].Success ? JsonReader.Read(source, options)
                : graph["xml"].Success ? GraphMLReader.Read(source, options)
                : graph["gml"].Success ? GmlReader.Read(source, options)
                : DotReader.Read(source, options);
        }

        RefuseLongRuns(source);
        if (EdgeList().IsMatch(source.Text))
        {
            throw source.Error(0, "an edge list has no node labels; write the graph as GraphML or node-link JSON, with a label on each node");
        }

        var text = new MappedText(source).Replace(OddSpace(), "").Replace(WideSpace(), " ");
        text.RefuseDeepNesting();
        return TableReader.TryRead(text, options) ?? IdealReader.Read(text, options);
    }

    /// <summary>The patterns that tell tables and dialects apart take quadratic time within one word or one gap.</summary>
    private static void RefuseLongRuns(SourceText source)
    {
        for (int at = 0, word = 0, gap = 0; at < source.Text.Length; at++)
        {
            word = char.IsLetterOrDigit(source.Text[at]) || source.Text[at] is '_' or '.' ? word + 1 : 0;
            gap = char.IsWhiteSpace(source.Text[at]) ? gap + 1 : 0;
            if (Math.Max(word, gap) > Limits.Run)
            {
                throw source.Limit(at - Limits.Run, $"a word, or a stretch of white space, is longer than the limit of {Limits.Run} characters");
            }
        }
    }

    private static StaircaseInput Arranged(StaircaseInput input, SourceText source, ReadOptions options)
    {
        if (options.Variables is { } given && !given.SequenceEqual(input.Variables))
        {
            string[] own = [.. given.Select(name => input.Variables.FirstOrDefault(variable => VariableName.Same(variable, name))).OfType<string>().Distinct()];
            input = given.Count != input.Variables.Length
                    ? throw new InputException($"{source.Name}: --variables names {given.Count}, but the staircase has {input.Variables.Length} axes; name each axis")
                : input.AreNamesAssumed ? new StaircaseInput(input.Staircase, given) { IsTable = input.IsTable, ReadAs = input.ReadAs }
                : own.Length == given.Count ? input.Reordered(own)
                : throw new InputException($"{source.Name}: --variables differs from the input's own variables, {SourceText.Some(input.Variables)}; give these in the order that you want");
        }

        if (options.Axis is { } wanted)
        {
            string axis = input.Variables.FirstOrDefault(variable => VariableName.Same(variable, wanted))
                ?? throw new InputException($"{source.Name}: --axis {SourceText.Quote(wanted)} is no variable of the input; choose among {SourceText.Some(input.Variables)}");
            return input.Reordered([.. input.Variables.Remove(axis), axis]);
        }

        if (input.IsOrderAssumed)
        {
            source.Notes.Add(NoteOnAssumedOrder(input));
        }

        return input;
    }

    [GeneratedRegex("""
        \A(?>\s+|//.*|\#.*|/\*[\s\S]*?\*/)*
        (?:(?<json>\{\s*"[^"]*"\s*:)
          |(?<xml><\?xml|<!|<(?:\w+:)?graphml)
          |(?<gml>(?>(?:Creator|Version|comment)\s+(?:"[^"]*"|\S+)\s+)*graph\s*\[)
          |(?:strict\s+)?digraph\b|strict\s+graph\b|graph\b\s*(?:"[^"]*"|\w*)\s*\{)
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex GraphStart();

    [GeneratedRegex(@"\A\s*(?!ideal|monomialIdeal)\w+ \w+ \{(?:\}|')")]
    private static partial Regex EdgeList();

    /// <summary>Invisible characters, a terminal's colour codes, and the fences of Markdown.</summary>
    [GeneratedRegex("[\u200B-\u200D\u2060\uFEFF\u00AD]|\u001B\\[[0-9;]*m|^```.*", RegexOptions.Multiline)]
    private static partial Regex OddSpace();

    [GeneratedRegex(@"[^\S \t\n]")]
    private static partial Regex WideSpace();
}
