namespace ConnectFour.Formats.Writing;

/// <summary>
/// What stands around the parts in a listing. A line is <see cref="Open"/>, the parts with <see cref="Between"/>, and
/// <see cref="Close"/>. A script's footer closes what its header opens, so one that was cut short does not load.
/// </summary>
internal sealed record LineSyntax(string Open, string Between, string Close, string BeforeCount, string AfterCount, string AfterPart)
{
    public string Header { get; init; } = "";

    public string Footer { get; init; } = "";

    /// <summary>What stands for no parts at all.</summary>
    public string Nothing { get; init; } = "";

    /// <summary>Whether a multiplicity of 1 is left out.</summary>
    public bool OmitsOne { get; init; }

    /// <summary>Whether a part is written as often as it occurs, since the format has no multiplicities.</summary>
    public bool Repeats { get; init; }

    /// <summary>Ends the last list of a JSON document.</summary>
    public static string JsonFooter(bool isComplete) => $"],\"complete\":{(isComplete ? "true" : "false")}}}\n";

    /// <param name="format">Any format but bits and json.</param>
    /// <param name="notation">The notation of parts.</param>
    /// <param name="name">The name of the list that a script defines.</param>
    public static LineSyntax For(OutputFormat format, PartNotation notation, string name = "decompositions") => format switch
    {
        OutputFormat.Jsonl => new("[", ",", "]", "{\"multiplicity\":", $",\"{notation.JsonKey}\":", "}"),
        OutputFormat.M2 => new("{", ", ", "},", "(", ", ", ")") { Header = $"{notation.Preamble}{name} = delete(null, {{\n", Footer = "});\n" },
        OutputFormat.Singular => new($"c4read[size(c4read) + 1] = list(", ", ", ");", "list(", ", ", ")")
        {
            Header = $"{notation.Preamble}list c4read;\n",
            Footer = $"list {name} = c4read; kill c4read;\n",
        },
        OutputFormat.Latex => new("\\[ ", " \\oplus ", " \\]", "", " \\cdot ", "") { OmitsOne = true, Nothing = "\\emptyset" },
        OutputFormat.FourTiTwo => new("", "  ", "", "", "", "") { OmitsOne = true, Repeats = true },
        _ => new("", " ⊕ ", "", "", "*", "") { OmitsOne = true, Nothing = "∅" },
    };
}
