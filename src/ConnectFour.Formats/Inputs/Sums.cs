using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>Adds inputs, and finds the names and the notation of their sum.</summary>
internal static class Sums
{
    public static Input Of(Input[] terms, bool lift)
    {
        if (terms.Length == 0)
        {
            throw new ArgumentException("A sum needs at least one term.", nameof(terms));
        }

        if (Array.TrueForAll(terms, term => term is StaircaseInput))
        {
            return OfStaircases([.. terms.Cast<StaircaseInput>()], lift);
        }

        if (!Array.TrueForAll(terms, term => term is GraphInput))
        {
            throw new InputException("a graph and a staircase cannot be added; turn the staircase into a graph with c4 graph");
        }

        if (lift)
        {
            throw new InputException("--lift does not apply to graphs; leave it out");
        }

        return terms.Cast<GraphInput>().Aggregate((sum, term) => sum.CombinedWith(term, sum.Graph.Add(term.Graph)));
    }

    private static StaircaseInput OfStaircases(StaircaseInput[] terms, bool lift)
    {
        var named = Array.Find(terms, term => !term.AreNamesAssumed) ?? terms[0];
        if (Array.Find(terms, term => !HasAxesOf(named, term)) is { } other)
        {
            throw new InputException($"one staircase has the axes {string.Join(',', named.Variables)} "
                + $"and another {string.Join(',', other.Variables)}; give all the same variables in the same order");
        }

        var sum = terms.Select(term => lift ? term.Staircase.Lift() : term.Staircase).Aggregate((left, right) => left.Add(right));
        IEnumerable<string> variables = lift ? named.Variables.Add(NewAxis(named)) : named.Variables;
        var notes = terms.SelectMany(term => term.Notes).Distinct();
        if (lift)
        {
            // Parts stack along the new axis, so it no longer matters which of the old ones came last.
            notes = notes.Except(terms.Where(term => !term.Notes.IsEmpty).Select(OptionChecks.NoteOnAssumedOrder));
        }

        return new StaircaseInput(sum, named.AreNamesAssumed ? null : variables)
        {
            IsTable = Array.TrueForAll(terms, term => term.IsTable) && (!lift || HeightsText.Fits(sum)),
            Notes = [.. notes],
        };
    }

    private static bool HasAxesOf(StaircaseInput named, StaircaseInput term) =>
        term.AreNamesAssumed ? term.Variables.Length == named.Variables.Length : term.Variables.SequenceEqual(named.Variables);

    private static string NewAxis(StaircaseInput input)
    {
        var numbered = Enumerable.Range(1, input.Variables.Length + 1).Select(index => $"z{index}");
        return new[] { "z", "w", "t" }.Concat(numbered).First(name => !input.Variables.Contains(name));
    }
}
