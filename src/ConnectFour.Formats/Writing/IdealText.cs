namespace ConnectFour.Formats.Writing;

/// <summary>Writes staircases in one format, over variables that are spelled, or if need be renamed, to suit it.</summary>
internal sealed class IdealText(IReadOnlyList<string> variables, OutputFormat format, List<string> notes)
{
    public string[] Variables { get; } = VariableSpelling.For(format, variables, notes);

    public bool IsTable => format == OutputFormat.Heights;

    /// <summary>What comes between two corners.</summary>
    public string Between => format switch
    {
        OutputFormat.Json or OutputFormat.Jsonl => ",",
        OutputFormat.FourTiTwo => " ",
        _ => ", ",
    };

    /// <summary>A name for a ring or an ideal that no variable has.</summary>
    public string Unused(string name) => Variables.Any(variable => variable.Split('_', '(')[0] == name) ? Unused(name + "c4") : name;

    /// <summary>The statement that declares a ring in the first so many variables.</summary>
    public string Ring(int dimension) => format == OutputFormat.M2
        ? $"{Unused("R")} = QQ[{string.Join(", ", Variables[..dimension])}];"
        : $"ring {Unused("R")} = 0, ({string.Join(", ", Variables[..Math.Max(1, dimension)])}), dp;";

    /// <summary>The staircase, which may lack the last variable, on one line.</summary>
    public string Of(Staircase staircase)
    {
        if (IsTable)
        {
            return HeightsText.Of(staircase);
        }

        if (format == OutputFormat.FourTiTwo)
        {
            return string.Join(' ', Matrix(staircase));
        }

        if (format is OutputFormat.Json or OutputFormat.Jsonl)
        {
            return staircase.ToString();
        }

        string corners = staircase.Vectors.Length == 0 ? "0" : string.Join(Between, staircase.Vectors.Select(Corner));

        // Macaulay2 needs to be told the ring of a constant.
        string ring = format == OutputFormat.M2 && (staircase.IsEmpty || staircase.Dimension == 0) ? $"_{Unused("R")}" : "";
        return Open(staircase.Vectors.Length, staircase.Dimension) + corners + ring + Close(staircase.Dimension);
    }

    /// <summary>What comes before the corners, if it is no table.</summary>
    public string Open(int corners, int dimension) => format switch
    {
        OutputFormat.Json or OutputFormat.Jsonl => "[",
        OutputFormat.FourTiTwo => $"{corners} {dimension} ",
        OutputFormat.Latex => "\\langle ",
        OutputFormat.Singular => "ideal(",
        OutputFormat.M2 => "monomialIdeal(",
        _ => "(",
    };

    public string Corner(long[] corner) => format switch
    {
        OutputFormat.Json or OutputFormat.Jsonl => $"[{string.Join(',', corner)}]",
        OutputFormat.FourTiTwo => string.Join(' ', corner),
        _ => MonomialText.Of(1, corner, Variables, isTex: format == OutputFormat.Latex),
    };

    public string Close(int dimension) => format switch
    {
        OutputFormat.Json or OutputFormat.Jsonl => "]",
        OutputFormat.FourTiTwo => " " + string.Join(' ', Variables[..dimension]),
        OutputFormat.Latex => " \\rangle",
        _ => ")",
    };

    /// <summary>The lines of a 4ti2 matrix, with Frobby's line of names.</summary>
    public IEnumerable<string> Matrix(Staircase staircase) =>
    [
        $"{staircase.Vectors.Length} {staircase.Dimension}",
        .. staircase.Vectors.Select(corner => string.Join(' ', corner)),
        string.Join(' ', Variables[..staircase.Dimension]),
    ];

    /// <summary>Whether the plain generators would be read back as the same staircase without their ring.</summary>
    public bool NeedsNoRing(Staircase staircase) => !staircase.IsEmpty && VariableSpelling.AreReadWithoutRing(Variables);
}
