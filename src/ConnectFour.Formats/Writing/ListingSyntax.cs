using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>
/// How lists of one input's parts look in one format. A script's footer closes what its header opens, so one that was cut
/// short does not load. Only the notation applies to json; see <see cref="DecompositionDocument"/>.
/// </summary>
internal sealed class ListingSyntax(Input input, OutputFormat format, List<string> notes)
{
    /// <summary>The list that a script of decompositions defines.</summary>
    public const string DecompositionsName = "decompositions";

    /// <summary>Starts the statement that adds one more result to a list in Singular.</summary>
    public const string SingularAppend = "c4read[size(c4read) + 1] = ";

    public Input Input => input;

    public OutputFormat Format => format;

    public PartNotation Notation { get; } = input.PartNotation(format, notes);

    public Punctuation Punctuation => field ??= format switch
    {
        OutputFormat.Jsonl => new("[", ",", "]", "{\"multiplicity\":", $",\"{Notation.JsonKey}\":", "}"),
        OutputFormat.M2 => new("{", ", ", "},", "(", ", ", ")"),
        OutputFormat.Singular => new(SingularAppend + "list(", ", ", ");", "list(", ", ", ")"),
        OutputFormat.Latex => new("\\[ ", " \\oplus ", " \\]", "", " \\cdot ", "") { OmitsOne = true, Nothing = "\\emptyset" },
        OutputFormat.FourTiTwo => new("", "  ", "", "", "", "") { OmitsOne = true, Repeats = true },
        _ => new("", " ⊕ ", "", "", "*", "") { OmitsOne = true, Nothing = "∅" },
    };

    /// <param name="name">The name of the list that a script defines.</param>
    public string Header(string name) => format switch
    {
        OutputFormat.Bits => "# c4 bits 1: parts as hexadecimal masks, with *multiplicity\n"
            + string.Concat(Notation.DescribeNodes().Select((node, bit) => $"# bit {bit}: {node}\n")),
        OutputFormat.M2 => $"{Notation.Preamble}{name} = delete(null, {{\n",
        OutputFormat.Singular => $"{Notation.Preamble}list c4read;\n",
        _ => "",
    };

    /// <inheritdoc cref="Header"/>
    public string Footer(string name) => format switch
    {
        OutputFormat.M2 => "});\n",
        OutputFormat.Singular => $"list {name} = c4read; kill c4read;\n",
        _ => "",
    };

    /// <summary>The lines of decompositions that come one by one, each with distinct masks of so many words.</summary>
    public IEnumerable<string> Lines(IEnumerable<List<Step>> decompositions, int words, RunOptions run)
    {
        if (format == OutputFormat.Bits)
        {
            return decompositions.Select(steps => string.Join(' ', Enumerable.Reverse(steps).Select(HexLines.TextOf)));
        }

        var lines = new PartLines(Punctuation, Notation.Spelling, words, ListingOptions.For(run, 1).CacheBytes);
        return decompositions.Select(lines.TextOf);
    }
}
