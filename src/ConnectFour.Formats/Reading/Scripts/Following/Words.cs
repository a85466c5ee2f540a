using System.Numerics;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Gives words their values: what the script assigned, a function or constant of the language, or a monomial.</summary>
internal sealed class Words(Script script, IdealArithmetic arithmetic)
{
    private readonly Language language = script.Language;

    /// <summary>A subscript in the style of a ring's names, or null if the indices are not all natural numbers.</summary>
    public static string? Subscript(IEnumerable<Value> indices, Operation style)
    {
        List<BigInteger?> numbers = [.. indices.Select(index => (index as Number)?.Natural)];
        if (numbers.Count == 0 || numbers.Contains(null))
        {
            return null;
        }

        string list = string.Join(',', numbers);
        return style switch
        {
            Operation.Call => $"({list})",
            Operation.Brackets => $"[{list}]",
            _ => numbers.Count == 1 ? $"_{list}" : $"_({list})",
        };
    }

    public Value Lookup(Token word)
    {
        bool isVariable = script.Ring is Ring { IsInferred: false } ring && ring.Spelling.AxisOf(word.Text) >= 0;
        if (!(isVariable && language.ListsAreIdeals) && script.Read(word.Text) is { } binding)
        {
            if (binding.Value is Unknown { Code: { } code })
            {
                script.Forgetting.Apply(code, word.Offset);
            }

            return binding.Value;
        }

        if (isVariable)
        {
            return new Symbol(word.Text, word.Offset);
        }

        return language.MeaningOf(word.Text) is { } meaning
            ? new Function(word.Text, meaning, word.Offset)
            : language.Constant(word.Text, script) ?? new Symbol(word.Text, word.Offset);
    }

    /// <summary>Decides what a word is, now that no subscript and no argument follows it.</summary>
    public Value Settle(Value value) => value switch
    {
        Symbol symbol => Spell(symbol, null),
        Function { Receiver: null } function when language.ListsAreIdeals => Spell(new Symbol(function.Name, function.Offset), null),
        Function function => AsValue(function),
        _ => value,
    };

    /// <summary>The monomial that a word spells. An exponent after it goes to its last variable, as in x^2yz^3.</summary>
    public Value Spell(Symbol word, BigInteger? exponent)
    {
        if (language.RingsBindVariables && exponent is null && script.Read(VariableName.Key(word.Name)) is { } subscripted)
        {
            return subscripted.Value;
        }

        if (script.Forgetting.Doubt is { } doubt && !language.NamesBelongToRings)
        {
            return doubt;
        }

        var current = script.RingForWords();
        if (current is not Ring ring)
        {
            return ((Unknown)current).Spread(Guess.MaybeIdeal);
        }

        if (ring.Spelling.Split(word.Name) is not { } factors || factors.Exists(factor => IsReassigned(ring, factor.Axis)))
        {
            return NotSpelled(word, ring);
        }

        if (exponent is not null && (factors[^1].Exponent is not null || (language.NamesBelongToRings && factors.Count > 1)))
        {
            string cause = $"Singular raises all of {word.Name} to the power, as it reads xy^2 as x^2*y^2, but a paper means x*y^2";
            return new Unknown(word.Offset, cause, Guess.NoIdeal) { Mend = "write the product with *" };
        }

        arithmetic.Spend(1, ring.Dimension / 4);
        var monomial = new long[ring.Dimension];
        foreach (var (index, (axis, digits)) in factors.Index())
        {
            var power = digits ?? (index == factors.Count - 1 ? exponent : null) ?? 1;
            monomial[axis] = arithmetic.Checked(monomial[axis] + power);
            script.Touch(ring, axis);
        }

        return new Term(ring, monomial);
    }

    /// <summary>A method, ready to be called; Sage's R.0; or a function of a module, as in np.array.</summary>
    public Value Member(Value owner, Binary member)
    {
        var name = member.Right.Tokens[0];
        if (owner is Ring ring && name.Kind == TokenKind.Number && int.TryParse(name.Text, out int axis) && axis < ring.Dimension)
        {
            return ring.Variable(axis);
        }

        var meaning = name.IsWord ? language.MeaningOf(name.Text) : null;
        if (owner is Symbol symbol && (language.IsModule(symbol.Name) || meaning == Meaning.MakeIdeal))
        {
            return new Function(name.Text, meaning, name.Offset);
        }

        owner = Settle(owner);
        if (!language.HasMethods)
        {
            return Evaluator.NotEvaluated(member, owner);
        }

        if (owner is Items list && meaning is null && language.ListsChange)
        {
            script.Forgetting.Change(list, member.Offset);
        }

        return new Function(name.Text, meaning, name.Offset, owner);
    }

    /// <summary>A function that is not called here may be called by whatever gets it.</summary>
    private Unknown AsValue(Function function)
    {
        Effects? code = function.Meaning is Meaning.Everything or Meaning.Use
            ? new Effects { ChangesEverything = function.Meaning == Meaning.Everything, ChangesRing = true }
            : (function.Receiver as Unknown)?.Code;
        if (code is not null)
        {
            script.Forgetting.Apply(code, function.Offset);
        }

        return new Unknown(function.Offset,
            $"{SourceText.Quote(function.Name)} stands where a value should", Guess.NoIdeal)
        { Code = code };
    }

    private bool IsReassigned(Ring ring, int axis)
    {
        if (language.ListsAreIdeals || language.NamesBelongToRings)
        {
            return false;
        }

        var value = script.Find(VariableName.Key(ring.Variables[axis]))?.Value;
        return value is not null && !(value is Term term && term.Ring == ring && term.Axis == axis);
    }

    private static Unknown NotSpelled(Symbol word, Ring ring)
    {
        string variables = string.Join(", ", ring.Variables.Take(12));
        string cause = ring.Dimension == 0 || ring.IsInferred
            ? $"{SourceText.Quote(word.Name)} has no value"
            : $"{SourceText.Quote(word.Name)} is not made of the variables {variables}";
        return new Unknown(word.Offset, cause, Guess.MaybeIdeal) { Mend = "declare it, or write its value out" };
    }
}
