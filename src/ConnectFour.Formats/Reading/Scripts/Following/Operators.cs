using System.Numerics;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>The operators, each evaluated only for the types for which its meaning is certain.</summary>
internal sealed class Operators(Evaluator evaluator)
{
    private readonly Language language = evaluator.Language;
    private readonly IdealArithmetic arithmetic = evaluator.Arithmetic;

    public Value Apply(Unary unary)
    {
        if (unary.Operation == Operation.Quote)
        {
            return unary.Operand is Atom { Word: { } word } ? new Quoted(word, unary.Offset) : Evaluator.NotEvaluated(unary);
        }

        var operand = evaluator.Evaluate(unary.Operand);
        return (unary.Operation, operand) switch
        {
            (Operation.Negate, Number number) => new Number(number.Value with { Numerator = -number.Value.Numerator }, unary.Offset),
            (Operation.Negate, Term) => operand,
            (Operation.Length, Items { IsOrdered: true, Kind: <= ListKind.Tuple } list) =>
                new Number(new(list.Values.Length, 1), unary.Offset),
            (Operation.Length, _) => Evaluator.NotEvaluated(unary, operand).Spread(Guess.NoIdeal),
            (Operation.Generators, _) => Calls.GeneratorsOf(operand, ListKind.List, unary),
            _ => Evaluator.NotEvaluated(unary, operand),
        };
    }

    public Value Apply(Value unsettled, Binary binary)
    {
        var left = evaluator.Words.Settle(unsettled);
        var right = evaluator.Evaluate(binary.Right);
        if (left is Number first && right is Number second)
        {
            return Calculate(binary, first, second);
        }

        return binary.Operation switch
        {
            Operation.Multiply => Multiply(left, right, binary),
            Operation.Divide => Divide(left, right, binary),
            Operation.Subtract when IsElement(left) && IsElement(right) => Polynomial(binary, left, right),
            Operation.Intersect or Operation.Colon when IsIdealLike(left) => OnIdeals(binary.Operation, [left, right], binary),
            Operation.Concatenate => Concatenate([left, right], binary),
            Operation.Test or Operation.Pair or Operation.Remainder => Evaluator.NotEvaluated(binary, left, right).Spread(Guess.NoIdeal),
            _ => Unsure(binary, left, right),
        };
    }

    public Value Add(List<(Value Value, Expression Expression)> summands, Binary sum)
    {
        Value[] values = [.. summands.Select(summand => summand.Value)];
        if (Array.TrueForAll(values, value => value is Number))
        {
            return values.Aggregate((total, next) => total is Number known ? Calculate(sum, known, (Number)next) : total);
        }

        if (language.PlusJoinsLists && values[0] is Items)
        {
            return Concatenate(values, sum);
        }

        // In a paper, (x^2) is an ideal; and a bare monomial beside ideals is one too, unless there are several.
        int bare = summands.Count(summand => IsElement(summand.Value) && summand.Expression is not (Group or Binary { Left: Group }));
        bool startsWithIdeal = IsIdealLike(values[0]) || IsIdealLike(values[1]);
        bool isOfIdeals = language.ListsAreIdeals ? values.Any(IsIdealLike) && bare <= 1 : startsWithIdeal;
        if (isOfIdeals && Array.TrueForAll(values, value =>
            IsIdealLike(value) || value is Term or Number or Unknown || (value is Items && language.PlusJoinsLists)))
        {
            return IdealMaker.Make(values, null, sum.Offset);
        }

        return values.Count(IsElement) > 1 ? Polynomial(sum, values) : Unsure(sum, values);
    }

    /// <summary>A product without a sign, which a slip can easily make.</summary>
    public Value Juxtapose(Value left, Binary binary)
    {
        var start = binary.Right.Tokens[0];
        var right = evaluator.Evaluate(binary.Right);
        if (start.StartsLine)
        {
            return new Unknown(start.Offset, "a comma or a * is missing before this line", Guess.NoIdeal)
            {
                Mend = "add the one that is meant",
            };
        }

        bool mayBeCall = binary.Operation == Operation.Call && left is not Number && right is Items;
        return right is Number || mayBeCall ? Ambiguous(binary.Right) : Multiply(left, right, binary);
    }

    public Value Raise(Value unsettled, Binary power)
    {
        if (power.Right is Group { Opener: "[" } brackets && language.ReadsPaperNotation)
        {
            return BracketPower(evaluator.Words.Settle(unsettled), evaluator.EvaluateAll(brackets.Items), power);
        }

        // LaTeX puts an exponent in braces.
        var written = power.Right is Group { Opener: "{", Items: [var only] } && language.ListsAreIdeals ? only : power.Right;
        var right = evaluator.Unsettled(written);
        right = right is Symbol && language.ListsAreIdeals ? right : evaluator.Words.Settle(right);
        var exponent = (right as Number)?.Natural;
        if (unsettled is Symbol word && exponent is not null && !(language.RingsBindVariables && word.Name.Contains('_')))
        {
            return evaluator.Words.Spell(word, exponent);
        }

        var left = evaluator.Words.Settle(unsettled);
        if (left is Number number && right is Number times)
        {
            return Calculate(power, number, times);
        }

        if (exponent is null && right is not Unknown && left is Term or Ideal or Items)
        {
            var guess = left is Term ? Guess.NoIdeal : Guess.LikelyIdeal;
            return new Unknown(written.Offset, "an exponent must be a whole number, 0 or more", guess) { Mend = "write the number itself" };
        }

        arithmetic.Offset = power.Offset;
        return exponent is { } natural ? Raise(left, natural, power) : Unsure(power, left, right);
    }

    /// <summary>An item of a list, a variable of a ring, a constant of a ring, or a name with a subscript.</summary>
    public Value Index(Value left, Binary binary)
    {
        Expression[] written = binary.Right is Group group && (left is Symbol || binary.Operation == Operation.Brackets)
            ? group.Items
            : [binary.Right];
        Value[] indices = [.. written.Select(evaluator.Unsettled)];
        if (left is Symbol symbol && Words.Subscript(indices, binary.Operation) is { } subscript)
        {
            return new Symbol(symbol.Name + subscript, symbol.Offset);
        }

        // A printed 1_R need not come with its ring.
        if (left is Number && indices is [Symbol] && language.ReadsPaperNotation)
        {
            return left;
        }

        left = evaluator.Words.Settle(left);
        indices = Array.ConvertAll(indices, evaluator.Words.Settle);
        var position = indices is [Number { Natural: { } natural }] ? natural - language.FirstIndex : -1;
        return (left, indices) switch
        {
            (Items { IsOrdered: true, Kind: <= ListKind.Tuple } list, _) when position >= 0 && position < list.Values.Length =>
                list.Values[(int)position],
            (Ring ring, _) when binary.Operation == Operation.Subscript && position >= 0 && position < ring.Dimension =>
                ring.Variable((int)position),
            (Ring ring, [Items { Kind: ListKind.List } exponents]) when Exponents(exponents.Values, ring) is { } vector =>
                new Term(ring, vector),
            (Number number, [Ring ring]) => new Term(ring, new long[ring.Dimension], ring.Coefficients.KindOf(number.Value)),
            (Ideal, _) => Evaluator.NotEvaluated(binary, left).Spread(Guess.NoIdeal),
            _ => Part(left, indices, binary),
        };
    }

    /// <summary>The intersection of ideals, or the colon of two.</summary>
    public Value OnIdeals(Operation operation, Value[] operands, Expression expression)
    {
        if (!Array.TrueForAll(operands, operand => IsIdealLike(operand) || operand is Term))
        {
            return Evaluator.NotEvaluated(expression, operands).Spread(Guess.LikelyIdeal);
        }

        var result = IdealMaker.Certain(operands[0], expression.Offset);
        foreach (var operand in operands.Skip(1))
        {
            var next = IdealMaker.Certain(operand, expression.Offset);
            if (result is not Ideal left || next is not Ideal right)
            {
                return result as Unknown ?? next;
            }

            if (left.Ring != right.Ring)
            {
                return MixedRings(expression, Guess.LikelyIdeal);
            }

            // A monomial of a quotient ring stands for its preimage too.
            result = left.Ring.IdealOf(operation switch
            {
                Operation.Colon => arithmetic.Colon(left.Generators, right.Generators, left.Ring.Dimension),
                Operation.Intersect => arithmetic.Intersection(left.Generators, right.Generators),
                _ => arithmetic.Product(left.Generators, right.Generators),
            });
        }

        return result;
    }

    public Value Concatenate(Value[] lists, Expression expression)
    {
        if (!Array.TrueForAll(lists, list => list is Items { Kind: <= ListKind.Row }))
        {
            return Evaluator.NotEvaluated(expression, lists);
        }

        Items[] parts = [.. lists.Cast<Items>()];
        arithmetic.Spend(parts.Sum(part => (long)part.Values.Length), 0);
        return evaluator.List(parts[0].Kind, [.. parts.SelectMany(part => part.Values)],
            expression.Offset, parts.All(part => part.IsOrdered));
    }

    private static bool IsElement(Value value) => value is Term or Number or Unknown { IsPolynomial: true, IsLikelyIdeal: false };

    private static Unknown Polynomial(Expression expression, params ReadOnlySpan<Value> terms)
    {
        foreach (var term in terms)
        {
            if (term is Unknown { IsPolynomial: false } unknown)
            {
                return unknown.Spread(Guess.NoIdeal);
            }
        }

        return new Unknown(expression.Offset, "this generator is a polynomial, not a monomial", Guess.NoIdeal) { IsPolynomial = true };
    }

    private static Unknown Ambiguous(Expression factor) => new(factor.Offset, "this factor could be read in several ways", Guess.NoIdeal)
    {
        Mend = "write exponents with ^, and products in brackets or with *",
    };

    private static Unknown MixedRings(Expression expression, Guess guess) =>
        new(expression.Offset, "this mixes two rings, or has a coefficient that may be no unit", guess);

    /// <summary>Arithmetic with an ideal that is not evaluated most likely gives an ideal.</summary>
    private static Unknown Unsure(Binary binary, params Value[] operands)
    {
        var unknown = Evaluator.NotEvaluated(binary, operands);
        bool makesIdeal = binary.Operation is Operation.Add or Operation.Multiply or Operation.Juxtapose or Operation.Power
            or Operation.Colon or Operation.Intersect or Operation.Subtract;
        if (makesIdeal && Array.Exists(operands, operand => operand is Ideal or Unknown { IsLikelyIdeal: true }))
        {
            return unknown.Spread(Guess.LikelyIdeal);
        }

        if (makesIdeal && unknown.Offset == binary.Offset && Array.Exists(operands, operand => operand is Items { IsAlgebraic: true }))
        {
            const string cause = "the system computes with each entry of a list, where a paper means the ideal";
            return new Unknown(binary.Offset, cause, Guess.MaybeIdeal) { Mend = "write ideal(...) around the list for that" };
        }

        // A power of a ring is a module.
        return binary.Operation == Operation.Power && operands[0] is Ring ? unknown.Spread(Guess.NoIdeal) : unknown;
    }

    private static long[]? Exponents(Value[] values, Ring ring) =>
        values.Length == ring.Dimension
            && Array.TrueForAll(values, value => value is Number { Natural: { } natural } && natural <= long.MaxValue)
            ? Array.ConvertAll(values, value => (long)((Number)value).Natural!.Value)
            : null;

    /// <summary>An item that is not worked out may be one of the lists within, which may then be changed.</summary>
    private Unknown Part(Value whole, Value[] indices, Binary binary)
    {
        if (whole is Items { Depth: > 1 } list && language.ListsChange)
        {
            evaluator.Script.Forgetting.Change(list, binary.Offset);
        }

        var unknown = Evaluator.NotEvaluated(binary, [whole, .. indices]);
        return whole is Ring ? unknown.Spread(Guess.NoIdeal) : unknown;
    }

    private bool IsIdealLike(Value value) => value is Ideal || (value is Items list && IsWrittenIdeal(list));

    /// <summary>Whether a list stands for its ideal, as (x, y) does in a paper.</summary>
    private bool IsWrittenIdeal(Items list) => language.ReadsPaperNotation
        && (list.Kind == ListKind.Tuple || language.ListsAreIdeals) && list is { Depth: 1, IsAlgebraic: true }
        && !list.Values.Any(value => value is Ideal);

    private Value Calculate(Binary binary, Number left, Number right) =>
        Numbers.Apply(binary.Operation, left.Value, right.Value) is { } result && language.Calculates(binary, result)
            ? new Number(result, binary.Offset)
            : Evaluator.NotEvaluated(binary);

    private Value Multiply(Value left, Value right, Binary binary)
    {
        if (left is Term or Number && right is Term or Number && (left as Term ?? right as Term)?.Ring is { } ring)
        {
            var first = TermOf(left, ring);
            var second = TermOf(right, ring);
            var coefficient = (Coefficient)Math.Max((int)first.Coefficient, (int)second.Coefficient);
            return first.Ring == second.Ring
                ? new Term(ring, arithmetic.Times(first.Exponents, second.Exponents), coefficient)
                : MixedRings(binary, Guess.NoIdeal);
        }

        // Sage's R * (x, y).
        if ((left as Ring ?? right as Ring) is { } whole)
        {
            return IdealMaker.Make([left == whole ? right : left], whole, binary.Offset);
        }

        if (!IsIdealLike(left) && !IsIdealLike(right))
        {
            return Unsure(binary, left, right);
        }

        var other = IdealMaker.RingOf(left) ?? IdealMaker.RingOf(right);
        Value[] factors =
            [.. new[] { left, right }.Select(factor => factor is Number && other is not null ? TermOf(factor, other) : factor)];
        return OnIdeals(Operation.Multiply, factors, binary);
    }

    private static Term TermOf(Value value, Ring ring) =>
        value as Term ?? new Term(ring, new long[ring.Dimension], ring.Coefficients.KindOf(((Number)value).Value));

    private Value Divide(Value left, Value right, Binary binary) => (left, right) switch
    {
        (Term term, Number divisor) when Rational.Of(divisor.Value.Denominator, divisor.Value.Numerator) is { } inverse =>
            Multiply(term, new Number(inverse, divisor.Offset), binary),
        (Term, Term) => Ambiguous(binary.Right),
        (Coefficients ring, Number { Natural: { } modulus }) when ring == Coefficients.Integers => Coefficients.Residues(modulus),
        (Ring or Unknown { MayBeRing: true }, not Number) => Rings.Quotient(left, right, binary.Offset, evaluator.Script),

        // The quotient of two ideals is a module.
        (Ideal or Unknown, _) => Evaluator.NotEvaluated(binary, left, right).Spread(Guess.NoIdeal),
        _ => Evaluator.NotEvaluated(binary, left, right),
    };

    private Value Raise(Value value, BigInteger exponent, Binary power)
    {
        if (value is Term term)
        {
            return new Term(term.Ring, arithmetic.Raised(term.Exponents, exponent), exponent.IsZero ? Coefficient.Unit : term.Coefficient);
        }

        // Macaulay2 reads ideal(vars R)^2 as the ideal of a matrix's square, which is an error, so only one thing can be meant.
        if (!IsIdealLike(value) && !(value is Items { Kind: <= ListKind.Row, Depth: 1 } list
            && list.Values.All(item => item is Term) && language.ReadsPaperNotation))
        {
            return Unsure(power, value);
        }

        var certain = IdealMaker.Certain(value, power.Offset);
        return certain is Ideal ideal ? ideal.Ring.IdealOf(arithmetic.Power(ideal.Generators, exponent, ideal.Ring.Dimension)) : certain;
    }

    /// <summary>Raises each variable of each generator to a power: one for all, or one for each.</summary>
    private Value BracketPower(Value value, Value[] powers, Binary power)
    {
        var certain = IsIdealLike(value) || value is Term ? IdealMaker.Certain(value, power.Offset) : Unsure(power, value);
        if (certain is not Ideal ideal)
        {
            return certain;
        }

        var ring = ideal.Ring;
        long[]? each = Exponents(powers.Length == 1 ? [.. Enumerable.Repeat(powers[0], ring.Dimension)] : powers, ring);
        if (each is null || (powers.Length > 1 && ring.IsInferred) || (ring.Relations.Length > 0 && each.Contains(0)))
        {
            return Unsure(power, [ideal, .. powers]);
        }

        arithmetic.Spend(ideal.Generators.Length, ring.Dimension);
        return ring.IdealOf([.. ideal.Generators.Select(Scaled)]);

        long[] Scaled(long[] generator) => [.. generator.Zip(each, (exponent, times) => arithmetic.Checked((BigInteger)exponent * times))];
    }
}
