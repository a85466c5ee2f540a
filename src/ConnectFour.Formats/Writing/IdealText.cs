using System.Text.RegularExpressions;
using ConnectFour.Formats.Reading.Ideals;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes staircases in one format, over variables that are spelled, or if need be renamed, to suit it.</summary>
internal sealed partial class IdealText
{
    private readonly OutputFormat format;

    public IdealText(IReadOnlyList<string> variables, OutputFormat format, List<string> notes)
    {
        this.format = format;
        Variables = [.. variables];
        if (format is OutputFormat.Text or OutputFormat.M2 or OutputFormat.Singular or OutputFormat.FourTiTwo or OutputFormat.Latex)
        {
            string?[] spelled = [.. variables.Select(Spell)];

            // A script cannot have both x and x_1.
            bool fits = spelled.All(name => name is not null) && spelled.DistinctBy(name => VariableName.Key(name!)).Count() == spelled.Length
                && (format is not (OutputFormat.M2 or OutputFormat.Singular) || !spelled.Any(name => name!.IndexOfAny(['_', '(']) is > 0 and int cut && spelled.Contains(name[..cut])));
            Variables = fits ? [.. spelled.OfType<string>()] : [.. variables.Select((_, axis) => Spell($"x_{axis + 1}")!)];
            Quoting.NoteRenaming([.. variables.Zip(Variables).Where(pair => !fits && !VariableName.Same(pair.First, pair.Second))], notes);
        }
    }

    public string[] Variables { get; }

    /// <summary>A variable in LaTeX's math mode.</summary>
    public static string Tex(string variable) => Name().Match(variable) is { Success: true, Groups: var groups }
        ? TexStem(groups["stem"].Value)
            + (groups["digits"].Length + groups["index"].Length > 0 ? $"_{{{string.Join(',', groups["index"].Captures.Select(index => index.Value).Prepend(groups["digits"].Value).Where(index => index != ""))}}}" : "")
        : $"\\mbox{{{Quoting.Tex(variable)}}}";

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
        OutputFormat.M2 => $"monomialIdeal({Generators(staircase)}{(staircase.IsEmpty || staircase.Dimension == 0 ? $"_{Unused("R")}" : "")})",
        _ => $"({Generators(staircase)})",
    };

    /// <summary>The lines of a 4ti2 matrix, with Frobby's line of names.</summary>
    public IEnumerable<string> Matrix(Staircase staircase) =>
        [$"{staircase.Vectors.Length} {staircase.Dimension}", .. staircase.Vectors.Select(corner => string.Join(' ', corner)), string.Join(' ', Variables[..staircase.Dimension])];

    /// <summary>Whether the plain generators would be read back as the same staircase without their ring.</summary>
    public bool NeedsNoRing(Staircase staircase) =>
        !staircase.IsEmpty && Variables.All(variable => SingleLetter().IsMatch(variable)) && Variables.Order(VariableName.NaturalOrder).SequenceEqual(Variables);

    private static string TexStem(string stem) => stem switch
    {
        [>= 'α' and <= 'ω' and var letter] => TexStem(Typography.GreekNames[letter - 'α']),
        [_] => stem,
        _ => Typography.GreekNames.Contains(stem) && stem != "omicron" ? $"\\{stem}" : $"\\mathit{{{stem}}}",
    };

    private string Generators(Staircase staircase) => staircase.Vectors.Length == 0 ? "0" : string.Join(", ", staircase.Vectors.Select(Monomial));

    private string Monomial(long[] exponents)
    {
        bool isTex = format == OutputFormat.Latex;
        string product = string.Join(isTex ? ' ' : '*', exponents.Zip(Variables).Where(factor => factor.First > 0)
            .Select(factor => factor.First == 1 ? factor.Second : isTex ? $"{factor.Second}^{{{factor.First}}}" : $"{factor.Second}^{factor.First}"));
        return product == "" ? "1" : product;
    }

    /// <summary>Null if the format has no safe spelling. Longer names may be commands of Macaulay2 or Singular.</summary>
    private string? Spell(string variable)
    {
        if (format == OutputFormat.Text && variable is [>= 'a' and <= 'z'])
        {
            return variable;
        }

        if (format is OutputFormat.Text or OutputFormat.Latex)
        {
            return MonomialGrammar.ParseName(variable) is not { } word || MonomialGrammar.IdealFunctions.Concat(MonomialGrammar.NeutralFunctions).Contains(word.Letters) ? null
                : format == OutputFormat.Text ? word.Text
                : Name().IsMatch(variable) ? Tex(variable)
                : null;
        }

        if (Name().Match(variable) is not { Success: true, Groups: var groups } || !char.IsAscii(variable[0])
            || (format != OutputFormat.FourTiTwo && groups["stem"].Length > 1 && !(groups["stem"].Value is "alpha" or "beta" or "gamma" or "delta")))
        {
            return null;
        }

        string stem = groups["stem"].Value + groups["digits"].Value;
        string[] indices = [.. groups["index"].Captures.Select(index => index.Value)];
        return indices.Length == 0 ? stem : format switch
        {
            OutputFormat.Singular => stem + string.Concat(indices.Select(index => $"({index})")),
            OutputFormat.M2 when indices.Length > 1 => $"{stem}_({string.Join(',', indices)})",
            _ => $"{stem}_{string.Join('_', indices)}",
        };
    }

    [GeneratedRegex(@"\A(?<stem>[A-Za-z]+|[α-ω])(?<digits>[0-9]*)(?:[_(\[{,]+(?<index>0|[1-9][0-9]{0,8})[)\]}]*)*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A\p{L}(?:_[0-9]+)?\z")]
    private static partial Regex SingleLetter();
}
