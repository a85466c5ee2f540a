using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Tables;

/// <summary>Finds nested lists of numbers after a title, a name, or a constructor that is known to make a table of them.</summary>
internal static partial class BracketedTable
{
    private static readonly HashSet<string> TableWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "matrix", "array", "asarray", "tensor", "DataFrame", "table", "tableau", "list", "tuple", "vector", "heights", "staircase",
        "partition", "PlanePartition", "SolidPartition", "plane_partition", "ydiagram", "yng", "points", "corners", "cells", "exponents",
    };

    /// <summary>Null if the text is anything else.</summary>
    public static Table? TryRead(MappedText text)
    {
        if (Nested().Match(text.Text) is not { Success: true, Groups: var groups })
        {
            return null;
        }

        string lead = groups["lead"].Value;
        int lastLine = lead.TrimEnd().LastIndexOf('\n') + 1;
        if (lead.AsSpan(0, lastLine).Contains('=') || lead.AsSpan().Count('=') > 1)
        {
            return null;
        }

        if (GraphName().Match(lead) is { Success: true } graph)
        {
            throw GraphForms.Refusal(text.Source, text.Origin(graph.Index), "these pairs are a graph without node labels");
        }

        // What stands before the numbers on their line, after any name, could be a function of them.
        string[] words = Word().Matches(lead[(lead.LastIndexOfAny(['=', ':', '\n']) + 1)..]).Select(word => word.Value).ToArray();
        bool isProse = !lead.Contains('=') && words.Any(TableWords.Contains) && !words.Contains("transpose");
        bool isTable = (isProse || words.All(TableWords.Contains))
            && groups["maker"].Captures.All(maker => TableWords.Contains(maker.Value));
        return isTable ? NestedLists.Read(text.Slice(groups["lists"])) : null;
    }

    [GeneratedRegex("""
        \A(?<lead>[^\[\]{}()^*]*[\s=:])?
        (?:(?:\w+\.)*(?<maker>(?>\w{3,}))\(\s*(?:(?:ZZ|QQ|RR)\s*,\s*)?(?<lists>[\[{][-+−./\deE\s,;\[\]{}()]*)\)
          |\$?(?:\\?(?<maker>(?>[A-Za-z]{3,})))?(?<lists>[\[{(](?:[-+−./\d\s,;\[\]{}()]|(?<=\d)[eE])*[\]})])\$?)
        [\s;]*\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Nested();

    [GeneratedRegex(@"(?i)\b(?:edges|arcs|covers|relations|poset|(?:di)?graph)\s*[=:]?\s*\z")]
    private static partial Regex GraphName();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}
