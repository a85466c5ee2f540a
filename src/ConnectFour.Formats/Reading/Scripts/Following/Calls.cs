using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Calls of functions, by their <see cref="Meaning"/>. A method is a function of its receiver.</summary>
internal sealed class Calls(Evaluator evaluator)
{
    private readonly Script script = evaluator.Script;
    private readonly Language language = evaluator.Language;
    private readonly Operators operators = new(evaluator);

    /// <summary>The generators of an ideal, or the variables of a ring.</summary>
    public static Value GeneratorsOf(Value value, ListKind kind, Expression expression) => value switch
    {
        Ring ring => ring.AllVariables(),
        Ideal { Doubtful: [] } ideal =>
            new Items(kind, [.. ideal.Generators.Select(generator => new Term(ideal.Ring, generator))]) { IsOrdered = false },
        Ideal ideal => ideal.Certain() is Ideal certain ? GeneratorsOf(certain, kind, expression) : ideal.Certain(),
        Items { Depth: 1, IsAlgebraic: true, Kind: <= ListKind.Row } or Unknown { IsLikelyIdeal: true, IsRing: false } => value,
        Unknown unknown => unknown.Spread(unknown.Guess & Guess.MaybeIdeal),
        _ => Evaluator.NotEvaluated(expression, value),
    };

    public Value Call(Function function, Binary call)
    {
        if (function.Meaning is null or Meaning.Query or Meaning.Other or Meaning.OtherIdeal or Meaning.OtherRing or Meaning.Everything)
        {
            return PassOver(function, call);
        }

        if (language.Call(function, call, evaluator) is { } own)
        {
            return own;
        }

        if (function.Meaning is Meaning.OverVariables or Meaning.Map)
        {
            return Rings.WithOwnVariables(function, call, evaluator);
        }

        var written = call.Right.Arguments;

        // OSCAR's ideal(R, [...]) may be copied without its ring.
        bool lacksRing = written is [Atom { Word: { } name }, Group { Opener: "[" }] && script.Find(name) is null;
        Value[] arguments = evaluator.EvaluateAll(lacksRing && function.Meaning == Meaning.MakeIdeal ? written[1..] : written);
        arguments = function.Receiver is { } receiver ? [receiver, .. arguments] : arguments;
        evaluator.Arithmetic.Offset = function.Offset;
        return OnAlgebra(function, arguments, call) ?? OnLists(function, arguments, call) ?? NotEvaluated(function, arguments, call);
    }

    /// <summary>Calls what is no function that we know, such as one of the script's own.</summary>
    public Unknown CallValue(Value callee, Binary call)
    {
        string name = Evaluator.Excerpt(call.Left.Tokens);
        var result = script.Forgetting.PassOver(call.Right.Tokens, call.Offset, $"the call of {name} is not followed");
        ExposeLists(call);
        var guess = result.Guess | Guess.MaybeIdeal | Guess.MaybeRing;
        var code = (callee as Unknown)?.Code ?? result.Code;
        bool mayMakeRing = code is null || code.MayMakeRing || code.CallsStranger || code.Mentioned.Any(IsOtherFunction);
        return new Unknown(result.Offset, result.Cause, mayMakeRing ? guess : guess & ~Guess.MaybeRing) { Code = code };

        bool IsOtherFunction(string word) => script.Find(word)?.Value is Unknown { Code: { } other } && other != code;
    }

    public Value MakeIdeal(Value[] arguments, int offset)
    {
        if (arguments is [Unknown { IsLikelyIdeal: true, IsRing: false } only])
        {
            return only;
        }

        if (arguments is [Ring ring, _, ..])
        {
            return IdealMaker.Make(arguments[1..], ring, offset);
        }

        bool isOfNumbers = Array.TrueForAll(arguments, argument => argument is Number or Items { IsNumeric: true });
        if (!isOfNumbers)
        {
            return IdealMaker.Make(arguments, null, offset);
        }

        var current = script.RingForWords();
        var numbers = new Items(ListKind.List, arguments).Leaves().Cast<Number>();
        if (current is Ring { IsInferred: true } && numbers.Any(number => number.Natural is not { } natural || natural > 1))
        {
            return new Unknown(offset, "bare numbers are no monomial ideal", Guess.LikelyIdeal) { Mend = "name the variables" };
        }

        return current is Ring known ? IdealMaker.Make(arguments, known, offset) : ((Unknown)current).Spread(Guess.LikelyIdeal);
    }

    private static Unknown NotEvaluated(Function function, Value[] arguments, Binary call)
    {
        var unknown = Evaluator.NotEvaluated(call, arguments);
        var ring = unknown.Guess & Guess.MaybeRing;
        return function.Meaning switch
        {
            Meaning.MaximalPower or Meaning.Intersect => unknown.Spread(Guess.LikelyIdeal),
            Meaning.Quotient => unknown.Spread(Guess.LikelyIdeal | ring),
            Meaning.Same when arguments is [Ideal or Unknown { IsLikelyIdeal: true }, ..] => unknown.Spread(Guess.LikelyIdeal | ring),
            Meaning.RingOf or Meaning.FiniteField or Meaning.Residues => unknown.Spread(Guess.MaybeRing),
            Meaning.Show or Meaning.Variable or Meaning.VariableCount or Meaning.Length or Meaning.MonomialsOfDegree =>
                unknown.Spread(Guess.NoIdeal),
            Meaning.Partition => unknown.Spread(Guess.LikelyIdeal),
            _ => unknown,
        };
    }

    private static Value InitialOf(Value value) =>
        value is Unknown { Guess: not Guess.NoIdeal } unknown ? unknown.Spread(Guess.InitialIdeal) : value;

    private Unknown PassOver(Function function, Binary call)
    {
        string name = SourceText.Quote(function.Name);
        if (language.IsStrict && function.Meaning is null)
        {
            throw script.Source.Error(function.Offset, $"{name} is no variable and no function that c4 works out; give its result instead");
        }

        var result = script.Forgetting.PassOver(call.Right.Tokens, function.Offset, $"the result of {name} is not worked out");
        var onAlgebra = function.Receiver is { IsAlgebraic: true } or TableValue ? Guess.MaybeIdeal : Guess.NoIdeal;
        var guess = function.Meaning switch
        {
            Meaning.Query => Guess.NoIdeal,
            Meaning.Other => result.Guess | onAlgebra,
            Meaning.OtherIdeal => Guess.LikelyIdeal,
            Meaning.OtherRing => Guess.MaybeRing,
            _ => (result.Guess & Guess.MaybeIdeal) | onAlgebra | Guess.MaybeRing,
        };
        if (function.Meaning == Meaning.Everything)
        {
            script.Forgetting.ForgetEverything(function.Offset);
        }
        else if (function.Meaning is null)
        {
            ExposeLists(call);
        }

        if (language.RingsBindVariables && function.Meaning is null or Meaning.OtherRing)
        {
            script.Forgetting.ForgetRing(function.Offset);
        }

        var code = result.Code ?? (function.Receiver as Unknown)?.Code;
        return new Unknown(result.Offset, result.Cause, guess) { Code = function.Meaning == Meaning.Query ? null : code };
    }

    /// <summary>A function that we do not know may change any list that it can reach.</summary>
    private void ExposeLists(Binary call)
    {
        foreach (var word in call.Right.Tokens.Where(token => token.IsWord && language.ListsChange))
        {
            if (script.Find(word.Text)?.Value is Items { Depth: > 1 } list)
            {
                script.Forgetting.Change(list, call.Offset);
            }
        }
    }

    private Value? OnAlgebra(Function function, Value[] arguments, Binary call)
    {
        var listKind = language.RingsBindVariables ? ListKind.Row : ListKind.List;
        return (function.Meaning, arguments) switch
        {
            (Meaning.Show, [var only]) => only as Shown ?? new Shown(only),
            (Meaning.MakeIdeal, [Ring { Ambient: { } ambient } quotient]) when language.RingsBindVariables =>
                ambient.IdealOf(quotient.Relations),
            (Meaning.MakeIdeal, _) => MakeIdeal(arguments, call.Offset),
            (Meaning.MakeInitialIdeal, _) => InitialOf(MakeIdeal(arguments, call.Offset)),
            (Meaning.MaximalPower, [Number degree]) => Rings.MaximalPower(script.RingForWords(), degree, evaluator),
            (Meaning.MaximalPower, [Ring ring]) => Rings.MaximalPower(ring, new Number(new(1, 1), call.Offset), evaluator),
            (Meaning.Intersect, [Items { Kind: ListKind.List, Values: [Ideal, ..] } list]) =>
                operators.OnIdeals(Operation.Intersect, list.Values, call),
            (Meaning.Intersect, [Ideal, ..] or [_, _, ..]) => operators.OnIdeals(Operation.Intersect, arguments, call),
            (Meaning.Quotient, [Ring ring, var ideal]) => Rings.Quotient(ring, ideal, call.Offset, script),
            (Meaning.Quotient, [Ideal, _]) => operators.OnIdeals(Operation.Colon, arguments, call),
            (Meaning.Same, [Ideal or Term or Unknown]) => arguments[0],
            (Meaning.Initial, [Ideal or Term or Unknown]) => InitialOf(arguments[0]),
            (Meaning.InitialTerms, [Term]) => arguments[0],
            (Meaning.InitialTerms, [Ideal or Unknown]) => InitialOf(GeneratorsOf(arguments[0], listKind, call)),
            (Meaning.Same or Meaning.Initial or Meaning.InitialTerms,
                [Items { Depth: 1, IsAlgebraic: true, Kind: <= ListKind.Row } list]) =>
                new Items(list.Kind, list.Values) { IsOrdered = false },
            (Meaning.Generators, [var only]) => GeneratorsOf(only, listKind, call),
            (Meaning.VariableRow, [Ring ring]) => ring.AllVariables(ListKind.Row),
            (Meaning.Variable, [Number index]) => VariableOf(script.RingForWords(), index),
            (Meaning.Variable, [Ring ring, Number index]) => VariableOf(ring, index),
            (Meaning.VariableCount, [Ring { IsInferred: false } ring]) => new Number(new(ring.Dimension, 1), call.Offset),
            (Meaning.MonomialsOfDegree, [Number degree, Ring ring]) => Rings.MonomialsOfDegree(ring, degree, listKind, evaluator),
            (Meaning.MonomialsOfDegree, [Ring ring, Number degree]) => Rings.MonomialsOfDegree(ring, degree, listKind, evaluator),
            (Meaning.RingOf, [Ideal or Term]) when IdealMaker.RingOf(arguments[0]) is { IsInferred: false } ring => ring,
            (Meaning.FiniteField, [Number { Natural: { } order }, ..]) => Coefficients.Field(order),
            (Meaning.Residues, [Number { Natural: { } modulus }]) => Coefficients.Residues(modulus),
            (Meaning.Residues, []) => Coefficients.Integers,
            (Meaning.Use, _) => Use(arguments, call),
            _ => null,
        };
    }

    private Value? OnLists(Function function, Value[] arguments, Binary call) => (function.Meaning, arguments) switch
    {
        (Meaning.Matrix, [Items { IsNumeric: true } numbers]) => numbers,
        (Meaning.Matrix, [Coefficients ring, Items { IsNumeric: true } numbers]) when ring.IsCharacteristicZero => numbers,
        (Meaning.Matrix, [Items rows]) => MatrixOf(rows),
        (Meaning.Matrix, [Ideal ideal]) => GeneratorsOf(ideal, ListKind.Row, call),
        (Meaning.Transpose, [Items { Kind: ListKind.Row or ListKind.Column } line]) =>
            new Items(line.Kind == ListKind.Row ? ListKind.Column : ListKind.Row, line.Values) { IsOrdered = line.IsOrdered },
        (Meaning.Entries, [Items { Kind: ListKind.Row } row]) => new Items(ListKind.List, [CopyOf(row)]),
        (Meaning.Entries or Meaning.Flatten, [Items { Depth: 1 } flat]) when language.ListsAreIdeals => flat,
        (Meaning.Flatten, [Items { Values: [Items { Depth: 1 } only] }]) => CopyOf(only),
        (Meaning.Flatten or Meaning.Copy, [Items { Depth: 1, Kind: <= ListKind.Tuple } flat]) => CopyOf(flat),
        (Meaning.Copy, [Items { Kind: <= ListKind.Tuple } list]) => CopyOf(list),
        (Meaning.Entries or Meaning.Flatten or Meaning.Copy or Meaning.Transpose, [Unknown { IsLikelyIdeal: true } generators]) =>
            generators,
        (Meaning.Join, [_, ..]) => operators.Concatenate(arguments, call),
        (Meaning.Length, [Items { IsOrdered: true, Kind: <= ListKind.Tuple } list]) => new Number(new(list.Values.Length, 1), call.Offset),
        (Meaning.Partition, [Items numbers]) when numbers.ToTable() is { } table => new TableValue(table, isPartition: true),
        (Meaning.Partition, [TableValue table]) => new TableValue(table.Table, isPartition: true),
        _ => null,
    };

    private static Items CopyOf(Items list) => new(ListKind.List, list.Values) { IsOrdered = list.IsOrdered, IsOfRing = list.IsOfRing };

    private static Items? MatrixOf(Items rows)
    {
        if (!rows.Leaves().All(leaf => leaf is Term or Number or Unknown) || rows.Depth > 2)
        {
            return null;
        }

        var kind = rows.Depth == 1 || rows.Values.Length == 1 ? ListKind.Row
            : Array.TrueForAll(rows.Values, row => row is Items { Values.Length: 1 }) ? ListKind.Column
            : ListKind.Grid;
        return new Items(kind, [.. rows.Leaves()]) { IsOrdered = false };
    }

    private Term? VariableOf(Value ring, Number index)
    {
        var axis = index.Natural - language.FirstIndex;
        if (ring is not Ring { IsInferred: false } known || !(axis >= 0 && axis < known.Dimension))
        {
            return null;
        }

        script.Touch(known);
        return known.Variable((int)axis);
    }

    private Unknown Use(Value[] arguments, Binary call)
    {
        script.Use(arguments.Length > 0 ? arguments[0] : Evaluator.NotEvaluated(call), call.Offset);
        return Evaluator.NotEvaluated(call).Spread(Guess.MaybeRing);
    }
}
