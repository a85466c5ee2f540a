using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>What an expression stands for: a monomial, a list of monomials, or an ideal. Zero has no generator.</summary>
internal sealed record IdealValue(IdealValue.Shape Kind, long[][] Generators, BigInteger? Integer = null)
{
    public enum Shape
    {
        Monomial,
        List,
        Ideal,
    }
}

/// <summary>Works out one definition, and those that it names, in one set of variables.</summary>
internal sealed class IdealEvaluator
{
    private readonly Dictionary<Definition, IdealValue> known = [];
    private readonly Definition root;
    private readonly Spelling spelling;
    private readonly IdealArithmetic arithmetic;
    private readonly bool isSingular;
    private Definition current;
    private int index;

    public IdealEvaluator(Definition definition, IReadOnlyList<string>? givenVariables, bool isSingular)
    {
        (root, current, this.isSingular) = (definition, definition, isSingular);
        Variables = definition.Ring is { } ring ? ring.Fault is null ? ring.Variables : throw ring.Fault : givenVariables ?? Inferred();
        StaircaseChecks.RefuseDimension(Variables.Count, definition.Text.Source, definition.Text.Origin(0));
        spelling = new Spelling(Variables);
        arithmetic = new IdealArithmetic(Variables.Count, message => current.Text.Source.Limit(current.Text.Origin(index), message));
    }

    public IReadOnlyList<string> Variables { get; }

    private long[] One => new long[Variables.Count];

    public static bool CanEvaluate(Definition definition)
    {
        try
        {
            return new IdealEvaluator(definition, null, isSingular: false).Evaluate() is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    public IdealValue Evaluate() => Evaluate(root);

    /// <summary>The arguments that are generators: in OSCAR's ideal(R, [...]) and in R/(...), the first word is the ring.</summary>
    private static IEnumerable<Syntax> WithoutRing(Syntax syntax) => syntax switch
    {
        Call { Argument: Group { Items: [Word, Group { Opener: '[' } generators] } } => [generators],
        Product { Factors: [(_, Word), ('/', var ideal and not Number)] } => [ideal],
        _ => syntax.Children,
    };

    private string[] Inferred()
    {
        List<Word> words = [];
        HashSet<Definition> seen = [root];
        var pending = new Stack<(Definition Definition, Syntax Syntax)>([(root, root.Syntax)]);
        while (pending.TryPop(out var next))
        {
            if (next.Syntax is not Word word)
            {
                foreach (var child in next.Syntax is Power { Exponent: Word unknown } power && !next.Definition.Scope.ContainsKey(unknown.Text) ? [power.Base] : WithoutRing(next.Syntax))
                {
                    pending.Push((next.Definition, child));
                }
            }
            else if (!next.Definition.Scope.TryGetValue(word.Text, out var named))
            {
                words.Add(word);
            }
            else if (named is not null && seen.Add(named))
            {
                pending.Push((named, named.Syntax));
            }
        }

        return Spelling.Infer(words, string.Concat(seen.Select(definition => definition.Text.Text)), message => root.Text.Error(0, message));
    }

    private IdealValue Evaluate(Definition definition)
    {
        if (!known.TryGetValue(definition, out var value))
        {
            var outer = current;
            value = known[definition] = Evaluate((current = definition).Syntax);
            current = outer;
        }

        return value;
    }

    private IdealValue Evaluate(Syntax syntax)
    {
        index = syntax.Index;
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw current.Text.Source.Limit(current.Text.Origin(index), "definitions build on each other too deeply");
        }

        return syntax switch
        {
            Number number => Constant(number.Value),
            Word word => Evaluate(word, null),
            Group { Opener: '(' or '{', Items: [var only] } => Evaluate(only),
            Group group => Union(group.Opener == '<' ? IdealValue.Shape.Ideal : IdealValue.Shape.List, group.Items.Select(Evaluate)),
            Call call => Evaluate(call),
            Power power => Evaluate(power),
            Product product => Evaluate(product),
            _ => Evaluate((Sum)syntax),
        };
    }

    private IdealValue Constant(BigInteger value)
    {
        var characteristic = root.Ring?.Characteristic ?? 0;
        bool isZero = characteristic.IsZero ? value.IsZero : !BigInteger.GreatestCommonDivisor(value, characteristic).IsOne;
        return new(IdealValue.Shape.Monomial, isZero ? [] : [One], value);
    }

    private IdealValue Union(IdealValue.Shape kind, IEnumerable<IdealValue> values)
    {
        List<long[]> generators = [];
        foreach (var value in values)
        {
            generators.AddRange(value.Generators);
            arithmetic.Spend(value.Kind == IdealValue.Shape.Monomial ? 1 : (value.Generators.Length / 4) + 1);
        }

        return new(kind, [.. generators]);
    }

    /// <summary>An exponent after a word goes to its last variable, as in x^2yz^3.</summary>
    private IdealValue Evaluate(Word word, BigInteger? exponent)
    {
        if (!spelling.IsVariable(word) && current.Scope.TryGetValue(word.Text, out var named))
        {
            var value = named is null ? throw Error(word, $"the ring {word.Text} stands where a monomial should; write ideal vars {word.Text} for the ideal of its variables")
                : named.Ring is not null && !named.Ring.Variables.SequenceEqual(Variables) ? throw Error(word, $"{word.Text} belongs to another ring; write the ideal out in one ring")
                : Evaluate(named);
            return exponent is { } times ? Raise(value, times) : value;
        }

        var factors = spelling.Split(word) ?? throw Error(word,
            $"{SourceText.Quote(word.Text)} is not made of the variables {string.Join(", ", Variables.Take(12))}; declare it, or, if it is a function, print its result and give that");
        if (exponent is not null && (factors[^1].Exponent is not null || (isSingular && factors.Count > 1)))
        {
            throw Error(word, $"Singular raises all of {word.Text} to the power, as it reads xy^2 as x^2*y^2, but a paper means x*y^2; write the product with *");
        }

        long[] monomial = One;
        for (int at = 0; at < factors.Count; at++)
        {
            monomial[factors[at].Axis] = arithmetic.Checked(monomial[factors[at].Axis] + (factors[at].Exponent ?? (at == factors.Count - 1 ? exponent : null) ?? 1));
        }

        return new(IdealValue.Shape.Monomial, [monomial]);
    }

    private IdealValue Evaluate(Call call)
    {
        Syntax[] arguments = WithoutRing(call).Single() is var argument && argument is Group { Opener: '(' } group ? group.Items : [argument];
        long[][] variables = call.Function is "maxideal" or "vars" or "gens" or "generators" ? [.. Variables.Select((_, axis) => Monomials.Power(Variables.Count, axis, 1))] : [];
        return (call.Function, arguments) switch
        {
            ("maxideal", [var degree]) when root.Ring is not null || Variables.Count > 0 => new(IdealValue.Shape.Ideal, arithmetic.Power(variables, IntegerOf(degree))),
            ("vars" or "gens" or "generators", [Word ring]) when current.Scope.TryGetValue(ring.Text, out var named) && named is null => new(IdealValue.Shape.List, variables),
            ("maxideal" or "vars", _) => throw Error(call, $"{call.Function} needs a ring; declare one before it"),
            ("intersect", [_, ..]) => new(IdealValue.Shape.Ideal, arguments.Select(ideal => Evaluate(ideal).Generators).Aggregate(arithmetic.Intersection)),
            ("ideal" or "Ideal" or "monomialIdeal", _) => Union(IdealValue.Shape.Ideal, arguments.Select(Evaluate)),
            (_, [var only]) => Evaluate(only) is var value && value.Kind == IdealValue.Shape.Monomial ? value with { Kind = IdealValue.Shape.List } : value,
            _ => throw Error(call, $"{call.Function} with these arguments cannot be worked out; print its result, and give that"),
        };
    }

    private IdealValue Evaluate(Power power)
    {
        if (power.Exponent is Group { Opener: '[', Items: [var bracketed] })
        {
            var times = IntegerOf(bracketed);
            return new(IdealValue.Shape.Ideal, [.. Evaluate(power.Base).Generators.Select(generator => arithmetic.Raised(generator, times))]);
        }

        if (isSingular && power.Base is Group { Items.Length: > 1 })
        {
            throw Error(power, "Singular raises each entry of a list to the power, but a paper means the power of the ideal; write ideal(...)^n for that");
        }

        var exponent = IntegerOf(power.Exponent);
        index = power.Index;
        return power.Base is Word word ? Evaluate(word, exponent) : Raise(Evaluate(power.Base), exponent, power.Index);
    }

    private IdealValue Raise(IdealValue value, BigInteger exponent, int? at = null)
    {
        index = at ?? index;
        return new(value.Kind == IdealValue.Shape.Monomial ? value.Kind : IdealValue.Shape.Ideal, arithmetic.Power(value.Generators, exponent));
    }

    private BigInteger IntegerOf(Syntax syntax) =>
        (syntax is Word word && !current.Scope.ContainsKey(word.Text) ? null : Evaluate(syntax).Integer) is { } integer && !IsNegated(syntax)
            ? integer
            : throw Error(syntax, "an exponent must be a whole number, 0 or more; write the number itself");

    /// <summary>The grammar drops a leading minus sign, which means nothing on a generator.</summary>
    private bool IsNegated(Syntax syntax) => syntax switch
    {
        Group { Items: [var only] } => IsNegated(only),
        Word word when current.Scope.GetValueOrDefault(word.Text) is { } named => named.Text.Text.Contains('-'),
        _ => current.Text.Text.AsSpan(0, syntax.Index).TrimEnd() is [.., '-'],
    };

    private IdealValue Evaluate(Product product)
    {
        if (WithoutRing(product).ToList() is [var ideal])
        {
            return ReferenceEquals(product, current.Syntax) && Evaluate(ideal) is var quotient && (quotient.Kind != IdealValue.Shape.Monomial || ideal is Group)
                ? quotient with { Kind = IdealValue.Shape.Ideal }
                : throw Error(ideal, "a monomial is divided by another; write the quotient out");
        }

        var result = Constant(1) with { Integer = null };
        for (int at = 0; at < product.Factors.Length; at++)
        {
            var (sign, factor) = product.Factors[at];
            if (sign == ' ' && current.Text.Text.AsSpan(0, factor.Index) is var before && before[before.TrimEnd().Length..].Contains('\n'))
            {
                throw Error(factor, "a comma or a * is missing before this line; add the one that is meant");
            }

            if ((sign == ' ' && factor is Number) || (sign == '/' && factor is not Number { Value.IsZero: false }) || (sign == '∩' && at != product.Factors.Length - 1 && product.Factors[at + 1].Sign != '∩'))
            {
                throw Error(factor, "this factor could be read in several ways; write exponents with ^, and products in brackets or with *");
            }

            // In Macaulay2's short notation, x[1]2 is a square.
            bool takesDigits = factor is Word { Subscript: ['[', ..] } && at + 1 < product.Factors.Length && product.Factors[at + 1] is (' ', Number);
            var value = takesDigits ? Evaluate((Word)factor, ((Number)product.Factors[++at].Factor).Value) : Evaluate(factor);
            result = result.Kind == IdealValue.Shape.Monomial && value.Kind == IdealValue.Shape.Monomial && sign != '∩'
                ? result with { Generators = [.. result.Generators.Zip(value.Generators, arithmetic.Times)] }
                : new(IdealValue.Shape.Ideal, sign == '∩' ? arithmetic.Intersection(result.Generators, value.Generators) : arithmetic.Product(result.Generators, value.Generators));
        }

        return result;
    }

    private IdealValue Evaluate(Sum sum)
    {
        IdealValue[] terms = [.. sum.Terms.Select(term => Evaluate(term.Term))];
        bool isOfIdeals = terms.Any(term => term.Kind != IdealValue.Shape.Monomial) || (ReferenceEquals(sum, current.Syntax) && sum.Children.All(term => term is Group or Power { Base: Group }));
        return isOfIdeals && sum.Terms.All(term => term.Sign == '+') && sum.Children.Zip(terms).Count(term => term.Second.Kind == IdealValue.Shape.Monomial && term.First is not (Group or Power { Base: Group })) <= 1
            ? Union(IdealValue.Shape.Ideal, terms)
            : throw Error(sum, "this generator is a polynomial, not a monomial; take the initial ideal first, with leadTerm in Macaulay2 or lead(std(I)) in Singular, and give its generators");
    }

    private InputException Error(Syntax syntax, string message) => current.Text.Error(syntax.Index, message);
}
