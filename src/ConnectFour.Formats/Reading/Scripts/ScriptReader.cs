using ConnectFour.Formats.Reading.Tables;
using ConnectFour.Formats.Text;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Follows a script, a transcript or plain notation, and turns what it means into a staircase.</summary>
internal static class ScriptReader
{
    /// <param name="text">The text.</param>
    /// <param name="language">Its language, or null if it shows no sign of any.</param>
    /// <param name="options">What the text cannot say.</param>
    public static StaircaseInput Read(MappedText text, Language? language, ReadOptions options)
    {
        var script = Follow(text, language, options, wantsEach: false);
        return ToInput(new Choice(script).TheOneMeant(), script, text.Source.Notes);
    }

    public static Script Follow(MappedText text, Language? language, ReadOptions options, bool wantsEach)
    {
        var script = new Script(language ?? new PlainNotation(), text.Source, options) { WantsEach = wantsEach };
        int notes = text.Source.Notes.Count;
        try
        {
            script.Follow(language is null ? text : Typography.FromUnicode(text));
            return script;
        }
        catch (InputException) when (language is null && LanguageChoice.Likeliest(text) is { } likeliest)
        {
            text.Source.Notes.RemoveRange(notes, text.Source.Notes.Count - notes);
            return Follow(text, likeliest, options, wantsEach);
        }
    }

    /// <summary>The value of a single monomial in the given variables, or null.</summary>
    public static long[]? TryReadMonomial(string text, IReadOnlyList<string> variables)
    {
        var ring = new Ring([.. variables], Coefficients.Rationals);
        try
        {
            var script = PlainNotation.Follow(new MappedText(new SourceText(null, text)), ring, new ReadOptions());
            var values = script.Bindings is [{ Name: null } only] ? only.Value : null;
            bool isOne = values is not Items { Values.Length: not 1 } && values is not (null or Ring or Unknown);
            return isOne && IdealMaker.Make([values!], ring, 0) is Ideal { Generators: [var monomial] } ? monomial : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>It only reads the script, so several candidates may be converted at once.</summary>
    public static StaircaseInput ToInput(Candidate chosen, Script script, List<string> notes)
    {
        var source = script.Source;
        var options = script.Options;
        if (chosen.Result is TableValue table)
        {
            return TableMeaning.Of(table.Table, options.As ?? TableKind.Heights, source, notes);
        }

        if (chosen.Result is not Ideal ideal)
        {
            throw Refusal((Unknown)chosen.Result, chosen, script);
        }

        if (options.As is { } kind and not (TableKind.Corners or TableKind.Cells))
        {
            throw OptionChecks.DoesNotApply(source, $"--as {kind.ToString().ToLowerInvariant()}",
                "an ideal, or anything else but a table of numbers");
        }

        if (ideal.Ring.Ambient is not null && chosen.Value is not Ring)
        {
            notes.Add("the ideal lies in a quotient ring, whose relations are counted among its generators");
        }

        return ToStaircase(ideal, chosen, script, notes);
    }

    private static StaircaseInput ToStaircase(Ideal ideal, Candidate chosen, Script script, List<string> notes)
    {
        var ring = ideal.Ring;
        int offset = chosen.Offset;
        int[] axes = [.. ring.IsInferred ? chosen.Binding.InferredAxes.Order() : Enumerable.Range(0, ring.Dimension)];
        long[][] generators = axes.Length == ring.Dimension
            ? ideal.Generators
            : [.. ideal.Generators.Select(generator => Array.ConvertAll(axes, axis => generator[axis]))];

        // The unit ideal alone names no variable, but a staircase needs an axis.
        string[] variables = axes.Length == 0 ? ["x"] : Array.ConvertAll(axes, axis => (ring.Names ?? ring.Variables)[axis]);
        generators = axes.Length == 0 ? [.. generators.Select(_ => new long[1])] : generators;
        bool asCells = script.Options.As == TableKind.Cells;
        if (script.Options.As is null)
        {
            DoubtUnit(generators, chosen.Value is Items, ring, offset, script.Source, notes);
        }

        string moreMend = ring.IsInferred ? $", or use --variables if they are not {SourceText.Some(variables)}" : "";
        var staircase = asCells
            ? StaircaseChecks.FromCells(generators, variables.Length, script.Source, _ => offset)
            : StaircaseChecks.FromGenerators(generators, variables, script.Source, offset, moreMend);
        return new StaircaseInput(staircase, variables)
        {
            ReadAs = asCells ? "a list of standard monomials" : "a monomial ideal",
            IsOrderAssumed = ring.IsInferred && axes.Length > 0,
            AreNamesAssumed = axes.Length == 0,
        };
    }

    /// <summary>A list that holds 1 and other monomials is more likely a basis, or a damaged table, than the unit ideal.</summary>
    private static void DoubtUnit(long[][] generators, bool isList, Ring ring, int offset, SourceText source, List<string> notes)
    {
        int constants = generators.Count(generator => !generator.AsSpan().ContainsAnyExcept(0));
        if (constants == 0 || constants == generators.Length)
        {
            return;
        }

        const string asUnit = "for the unit ideal, pass --as corners";
        if (isList && constants == 1 && CellSets.FindGap(generators) is null)
        {
            throw source.Error(offset,
                $"these monomials are the cells of a staircase, and not its generators; pass --as cells, or {asUnit}");
        }

        if (isList && ring.IsInferred)
        {
            throw source.Error(offset, $"the list holds both numbers and monomials; if it is a table, mend its words, and {asUnit}");
        }

        notes.Add(
            "1 is among the generators, so this is the unit ideal and the staircase is empty; if they are its cells, pass --as cells");
    }

    private static Exception Refusal(Unknown unknown, Candidate chosen, Script script)
    {
        if (unknown.Fault is { } fault)
        {
            return fault;
        }

        string name = chosen.Name ?? "I";
        string? line = script.Language.PrintingLine(unknown.IsRing ? "I" : name, unknown.IsPolynomial);
        string call = chosen.Name is null || unknown.IsRing ? "call the ideal I, " : "";
        string print = $"{call}run this in {script.Language.Name}, and give c4 what it prints: {line}";
        string mend = (unknown.IsPolynomial, unknown.Mend, line) switch
        {
            (true, _, null) =>
                "take the initial ideal first, with leadTerm in Macaulay2 or lead(std(I)) in Singular, and give its generators",
            (true, _, _) => $"for the initial ideal, {print}",
            (_, { } own, null) => own,
            (_, { } own, _) => $"{own}; or {print}",
            (_, _, null) => "write the ideal out, as in (x^2, x*y, y^3)",
            _ => print,
        };
        return script.Source.Error(unknown.Offset, $"{unknown.Cause}; {mend}");
    }
}
