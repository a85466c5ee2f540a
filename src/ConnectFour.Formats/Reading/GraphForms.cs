using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Recognises graphs in forms that we do not read, so that their owners are told which forms we do.</summary>
internal static partial class GraphForms
{
    public const string Known = "A graph is read from DOT, GraphML, GML or node-link JSON, with an integer label on each node, "
        + "as in digraph{a[label=1] b[label=2] a->b}";

    /// <summary>Refuses the forms that show themselves by how they start.</summary>
    public static void RefuseOthers(SourceText source)
    {
        if (OtherStart().Match(source.Text) is not { Success: true, Groups: var groups })
        {
            return;
        }

        string cause = groups["mermaid"].Success ? "Mermaid is not read"
            : groups["pajek"].Success ? "Pajek's format is not read"
            : groups["code"].Success ? "graph6, sparse6 and digraph6 have no node labels"
            : groups["call"].Success ? "a graph of Macaulay2 or Sage has no node labels"
            : "an edge list has no node labels";
        throw Refusal(source, source.Text.Length - source.Text.AsSpan().TrimStart().Length, cause);
    }

    /// <summary>For a text that could not be read: the refusal to give instead, if it speaks of a graph and of no ideal or ring.</summary>
    public static InputException? FindSign(SourceText source) =>
        !SignOfIdeal().IsMatch(source.Text) && Sign().Match(source.Text) is { Success: true } sign
        ? Refusal(source, sign.Index, "this looks like a graph or a poset in a form that is not read")
        : null;

    public static InputException Refusal(SourceText source, int offset, string cause) =>
        source.Error(offset, $"{cause}; write the graph in another form. {Known}");

    [GeneratedRegex("""
        \A(?>\s+|(?:%|\#|//).*)*
        (?:(?<mermaid>(?:graph|flowchart)[\ \t]+(?:TB|TD|BT|LR|RL)\b(?!\s*\{))
          |(?<pajek>\*(?i:vertices|network)\b)
          |(?<code>>>\w+6<<|[&:][?-~]+\s*\z)
          |(?<call>(?i:(?:di)?graph)\s*(?:\(|\{\s*\{\s*\w+\s*,[^=]*\z))
          |(?!ideal|monomialIdeal)\w+\ \w+\ \{(?:\}|')
          |(?>(?!ideal|Ideal|vars|use)\p{L}\w*[\ \t]+\p{L}\w*(?:[\ \t]+\d+)?[\ \t]*(?:\n\s*|\z)){2,}\z)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OtherStart();

    [GeneratedRegex(@"(?i:poset|digraph|tikzpicture|\bgraph\b|\b(?:edges|arcs|covers|relations)\s*[=:])|\w\s*(?:-+>|→|"
        + @"<-)\s*\w(?![^\n]*[()])|(?m:^\w+ *< *\w+)")]
    private static partial Regex Sign();

    [GeneratedRegex(@"(?i:ideal|partition|heights)|\^|\*\*")]
    private static partial Regex SignOfIdeal();
}
