using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>Spells the names of variables as each format needs them.</summary>
internal static partial class VariableSpelling
{
    /// <summary>If any name has no safe spelling, all become x_1, x_2, ..., and a note says so.</summary>
    public static string[] For(OutputFormat format, IReadOnlyList<string> variables, List<string> notes)
    {
        if (format is not (OutputFormat.Text or OutputFormat.M2 or OutputFormat.Singular or OutputFormat.FourTiTwo or OutputFormat.Latex))
        {
            return [.. variables];
        }

        string[] spelled = [.. variables.Select(variable => Spell(variable, format)).OfType<string>()];
        if (spelled.Length == variables.Count && CanStandTogether(spelled, format))
        {
            return spelled;
        }

        string[] renamed = [.. variables.Select((_, axis) => Spell($"x_{axis + 1}", format)!)];
        Quoting.NoteRenaming([.. variables.Zip(renamed).Where(pair => !VariableName.Same(pair.First, pair.Second))], notes);
        return renamed;
    }

    /// <summary>Whether a reader that is told no ring takes just these names, in this order.</summary>
    public static bool AreReadWithoutRing(string[] variables) =>
        variables.All(variable => SingleLetter().IsMatch(variable)) && variables.Order(VariableName.NaturalOrder).SequenceEqual(variables);

    /// <summary>A variable in LaTeX's math mode.</summary>
    public static string Tex(string variable)
    {
        if (Pieces.Of(variable) is not var (stem, digits, indices))
        {
            return $"\\mbox{{{Quoting.Tex(variable)}}}";
        }

        string[] subscripts = digits == "" ? indices : [digits, .. indices];
        return subscripts.Length == 0 ? TexStem(stem) : $"{TexStem(stem)}_{{{string.Join(',', subscripts)}}}";
    }

    private static bool CanStandTogether(string[] names, OutputFormat format)
    {
        if (names.DistinctBy(name => VariableName.Key(name)).Count() < names.Length)
        {
            return false;
        }

        // A script cannot have both x and x_1.
        bool isScript = format is OutputFormat.M2 or OutputFormat.Singular;
        return !isScript || !names.Any(name => name.IndexOfAny(['_', '(']) is > 0 and int cut && names.Contains(name[..cut]));
    }

    private static string TexStem(string stem) => stem switch
    {
        [>= 'α' and <= 'ω' and var letter] => TexStem(VariableName.GreekLetters[letter - 'α']),
        [_] => stem,
        _ => VariableName.GreekLetters.Contains(stem) && stem != "omicron" ? $"\\{stem}" : $"\\mathit{{{stem}}}",
    };

    /// <summary>Null if the format has no safe spelling.</summary>
    private static string? Spell(string variable, OutputFormat format) => format switch
    {
        OutputFormat.Text when variable is [>= 'a' and <= 'z'] => variable,
        OutputFormat.Text => VariableName.InPlainNotation(variable),
        OutputFormat.Latex => VariableName.InPlainNotation(variable) is not null && Name().IsMatch(variable) ? Tex(variable) : null,
        _ => ForProgram(variable, format),
    };

    private static string? ForProgram(string variable, OutputFormat format)
    {
        if (Pieces.Of(variable) is not var (stem, digits, indices) || !char.IsAscii(variable[0]))
        {
            return null;
        }

        // Longer names may be commands of Macaulay2 or Singular.
        if (format != OutputFormat.FourTiTwo && stem.Length > 1 && stem is not ("alpha" or "beta" or "gamma" or "delta"))
        {
            return null;
        }

        string name = stem + digits;
        return format switch
        {
            _ when indices.Length == 0 => name,
            OutputFormat.Singular => name + string.Concat(indices.Select(index => $"({index})")),
            OutputFormat.M2 when indices.Length > 1 => $"{name}_({string.Join(',', indices)})",
            _ => $"{name}_{string.Join('_', indices)}",
        };
    }

    [GeneratedRegex(@"\A(?<stem>[A-Za-z]+|[α-ω])(?<digits>[0-9]*)(?:[_(\[{,]+(?<index>0|[1-9][0-9]{0,8})[)\]}]*)*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A\p{L}(?:_[0-9]+)?\z")]
    private static partial Regex SingleLetter();

    /// <summary>Of x2_(3,4): x, 2, and 3 and 4.</summary>
    private sealed record Pieces(string Stem, string Digits, string[] Indices)
    {
        public static Pieces? Of(string variable) => Name().Match(variable) is { Success: true, Groups: var groups }
            ? new(groups["stem"].Value, groups["digits"].Value, [.. groups["index"].Captures.Select(index => index.Value)])
            : null;
    }
}
