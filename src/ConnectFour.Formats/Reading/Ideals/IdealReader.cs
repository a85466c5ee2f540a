using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Finds the one monomial ideal that a text means, and turns it into a staircase.</summary>
internal static class IdealReader
{
    public static StaircaseInput Read(MappedText text, ReadOptions options)
    {
        var source = text.Source;
        InputReader.Refuse(source, options.As is null or TableKind.Corners or TableKind.Cells ? null : $"--as {options.As.Value.ToString().ToLowerInvariant()}", "an ideal, or anything else but a table of numbers");
        text = Dialects.ToStatements(text);
        text.RefuseDeepNesting();
        bool isSingular = Dialects.IsSingular(text.Text);
        var definitions = new Script(text, isSingular).Definitions;
        var chosen = Choose([.. definitions.Select(definition => new Candidate(definition, options, isSingular))], source, options);
        if (options.Ideal is null && chosen.Definition.Name is { } name && definitions.Exists(definition => definition.IsUsed))
        {
            source.Notes.Add($"the ideal {name} is read; --ideal picks another");
        }

        return ToStaircase(chosen, source, options);
    }

    /// <summary>The value of a single monomial in the given variables, or null.</summary>
    public static long[]? TryReadMonomial(string text, IReadOnlyList<string> variables)
    {
        var definition = new Definition(null, new MappedText(new SourceText(null, text)), null, []);
        definition.Text.RefuseDeepNesting();
        return new Candidate(definition, new ReadOptions { Variables = variables }, isSingular: false).TryEvaluate() is { Value: { Kind: IdealValue.Shape.Monomial, Generators: [var monomial] } } ? monomial : null;
    }

    private static Candidate Choose(List<Candidate> all, SourceText source, ReadOptions options)
    {
        foreach (var sharing in all.GroupBy(candidate => candidate.Definition.Name))
        {
            foreach (var (index, candidate) in sharing.Index())
            {
                candidate.Label = sharing.Key is null ? $"#{index + 1}" : sharing.Count() == 1 ? sharing.Key : $"{sharing.Key}#{index + 1}";
            }
        }

        List<Candidate> left = options.Ideal is { } wanted
            ? all.FindAll(candidate => candidate.Label == wanted || candidate.Definition.Name == wanted)
            : all;
        left = left.Count > 1 && left.FindAll(candidate => !candidate.Definition.IsUsed && candidate.MayBeIdeal()) is { Count: > 0 } final ? final : left;
        if (left.Count > 0 && left.TrueForAll(candidate => candidate == left[0] || candidate.IsSameAs(left[0])))
        {
            return left[0];
        }

        // Where nothing can be read, the reason is of more use than a choice.
        if (left.Count > 0 && left.TrueForAll(candidate => candidate.TryEvaluate() is null))
        {
            return left.Find(candidate => candidate.Definition.Name is not null) ?? left[0];
        }

        var offered = left.Count > 0 ? left : all;
        string names = offered.Count == 0 ? "" : SourceText.Some([.. offered.Select((candidate, at) => at < 10 ? $"{candidate.Label} (line {source.LineOf(candidate.Offset)})" : "")]);
        throw offered.Count == 0 ? source.Error(0, "no ideal, table or graph was found; give one, such as (x^2, x*y, y^3)")
            : left.Count == 0 ? new InputException($"{source.Name}: there is no ideal {SourceText.Quote(options.Ideal)}; choose among {names}")
            : source.Error(left[1].Offset, $"there are several ideals, {names}; choose one, as in --ideal '{left[0].Label}'");
    }

    private static StaircaseInput ToStaircase(Candidate chosen, SourceText source, ReadOptions options)
    {
        var (value, spelled) = chosen.Evaluate();
        var ring = chosen.Definition.Ring;

        // The unit ideal alone names no variable, but a staircase needs an axis.
        IReadOnlyList<string> variables = spelled.Count == 0 ? ["x"] : ring?.Names ?? spelled;
        long[][] generators = spelled.Count == 0 ? [.. value.Generators.Select(_ => new long[1])] : value.Generators;
        bool isInferred = ring is null && options.Variables is null;
        if (options.As is null && generators.Any(generator => !generator.AsSpan().ContainsAnyExcept(0)) && generators.Any(generator => generator.AsSpan().ContainsAnyExcept(0)))
        {
            source.Notes.Add(value.Kind == IdealValue.Shape.List && (ring is null || CellSets.FindGap(generators) is null)
                ? throw source.Error(chosen.Offset, "the list holds both numbers and monomials; if it is a table, mend its words; if it is the cells of a staircase, pass --as cells; for the unit ideal, pass --as corners")
                : "1 is among the generators, so this is the unit ideal and the staircase is empty; if they are its cells, pass --as cells");
        }

        var staircase = options.As == TableKind.Cells
            ? StaircaseChecks.FromCells(generators, variables.Count, source, _ => chosen.Offset)
            : StaircaseChecks.FromGenerators(generators, variables, source, chosen.Offset, isInferred ? $", or use --variables if they are not {SourceText.Some([.. variables])}" : "");
        return new StaircaseInput(staircase, variables)
        {
            ReadAs = options.As == TableKind.Cells ? "a list of standard monomials" : "a monomial ideal",
            IsOrderAssumed = isInferred && spelled.Count > 0,
            AreNamesAssumed = spelled.Count == 0,
        };
    }

    private sealed class Candidate(Definition definition, ReadOptions options, bool isSingular)
    {
        private (IdealValue Value, IReadOnlyList<string> Variables)? result;
        private InputException? fault;

        public Definition Definition => definition;

        public string Label { get; set; } = "";

        public int Offset => definition.Text.Origin(definition.Text.Text.Length - definition.Text.Text.AsSpan().TrimStart().Length);

        public (IdealValue Value, IReadOnlyList<string> Variables) Evaluate() => TryEvaluate() ?? throw fault!;

        public (IdealValue Value, IReadOnlyList<string> Variables)? TryEvaluate()
        {
            try
            {
                if (result is null && fault is null)
                {
                    var evaluator = new IdealEvaluator(definition, options.Variables, isSingular);
                    result = (evaluator.Evaluate(), evaluator.Variables);
                }
            }
            catch (InputException error)
            {
                fault = error;
            }

            return result;
        }

        /// <summary>A number or a polynomial that is given a name is no rival to an ideal.</summary>
        public bool MayBeIdeal() => definition.Name is null || (TryEvaluate() is var (value, _)
            ? value.Kind != IdealValue.Shape.Monomial
            : definition.Fault is not null || definition.Text.Text.Any("({[<,\"".Contains) || definition.Text.Text.Split(' ').Any(definition.Scope.ContainsKey));

        public bool IsSameAs(Candidate other) => TryEvaluate() is var (value, variables) && other.TryEvaluate() is var (otherValue, otherVariables)
            && variables.SequenceEqual(otherVariables) && Key(value).SequenceEqual(Key(otherValue));

        private IEnumerable<long> Key(IdealValue value) => (options.As == TableKind.Cells ? value.Generators : Monomials.Minimal(value.Generators)).SelectMany(generator => generator);
    }
}
