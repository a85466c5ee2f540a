namespace ConnectFour.Formats.Writing;

/// <summary>Writes staircases in one format, over variables that are spelled, or if need be renamed, to suit it.</summary>
internal sealed class IdealText(IReadOnlyList<string> variables, OutputFormat format, List<string> notes)
{
    public string[] Variables { get; } = VariableSpelling.For(format, variables, notes);

    /// <summary>A name for a ring or an ideal that no variable has.</summary>
    public string Unused(string name) => Variables.Any(variable => variable.Split('_', '(')[0] == name) ? Unused(name + "c4") : name;

    /// <summary>The statement that declares a ring in the first so many variables.</summary>
    public string Ring(int dimension) => format == OutputFormat.M2
        ? $"{Unused("R")} = QQ[{string.Join(", ", Variables[..dimension])}];"
        : $"ring {Unused("R")} = 0, ({string.Join(", ", Variables[..Math.Max(1, dimension)])}), dp;";

    /// <summary>The staircase, which may lack the last variable, on one line.</summary>
    public string Of(Staircase staircase) => format switch
    {
        OutputFormat.Json or OutputFormat.Jsonl => staircase.ToString(),
        OutputFormat.Heights => HeightsText.Of(staircase),
        OutputFormat.FourTiTwo => string.Join(' ', Matrix(staircase)),
        OutputFormat.Latex => $"\\langle {Generators(staircase)} \\rangle",
        OutputFormat.Singular => $"ideal({Generators(staircase)})",

        // Macaulay2 needs to be told the ring of a constant.
        OutputFormat.M2 when staircase.IsEmpty || staircase.Dimension == 0 => $"monomialIdeal({Generators(staircase)}_{Unused("R")})",
        OutputFormat.M2 => $"monomialIdeal({Generators(staircase)})",
        _ => $"({Generators(staircase)})",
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

    private string Generators(Staircase staircase) =>
        staircase.Vectors.Length == 0 ? "0" : string.Join(", ", staircase.Vectors.Select(Monomial));

    private string Monomial(long[] exponents) => MonomialText.Of(1, exponents, Variables, isTex: format == OutputFormat.Latex);
}
