using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Works out the expressions of one statement.</summary>
internal sealed class Evaluator
{
    private readonly Operators operators;
    private readonly Calls calls;

    public Evaluator(Script script)
    {
        Script = script;
        Arithmetic = new IdealArithmetic(script.Source);
        Words = new Words(script, Arithmetic);
        operators = new Operators(this);
        calls = new Calls(this);
    }

    public Script Script { get; }

    public Language Language => Script.Language;

    public IdealArithmetic Arithmetic { get; }

    public Words Words { get; }

    /// <summary>The variables that the statement names before its ring, as in R.&lt;x,y&gt; = QQ[].</summary>
    public string[]? GivenVariables { get; init; }

    public Value Evaluate(Expression expression) => Words.Settle(Unsettled(expression));

    /// <summary>The values of several expressions, with the items of a spread list in its place.</summary>
    public Value[] EvaluateAll(Expression[] expressions)
    {
        List<Value> values = [];
        foreach (var expression in expressions)
        {
            var spread = expression as Unary is { Operation: Operation.Spread } unary ? unary.Operand : null;
            var value = Evaluate(spread ?? expression);
            if (spread is not null && value is Items list)
            {
                values.AddRange(list.IsOrdered ? list.Values : [list]);
            }
            else
            {
                values.Add(spread is null || value is Unknown ? value : NotEvaluated(expression, value));
            }
        }

        return [.. values];
    }

    /// <summary>Like <see cref="Evaluate"/>, but a word without a value stays a <see cref="Symbol"/> or a <see cref="Function"/>.</summary>
    public Value Unsettled(Expression expression)
    {
        var chain = new Stack<Binary>();
        while (expression is Binary { Operation: not (Operation.Assign or Operation.Within) } binary && !Language.IsRing(binary, this))
        {
            chain.Push(binary);
            expression = binary.Left;
        }

        var value = Start(expression);
        while (chain.TryPop(out var binary))
        {
            Arithmetic.Offset = binary.Offset;
            value = binary.Operation == Operation.Add ? Sum(value, binary, chain) : Extend(value, binary);
        }

        return value;
    }

    /// <summary>An unknown value for an operation whose operands were evaluated, and that itself changes nothing.</summary>
    public static Unknown NotEvaluated(Expression expression, params ReadOnlySpan<Value> operands)
    {
        var guess = Guess.NoIdeal;
        Unknown? cause = null;
        foreach (var operand in operands)
        {
            cause ??= operand as Unknown;
            guess |= operand switch
            {
                Ring => Guess.MaybeRing,
                Unknown unknown => unknown.Guess & (Guess.MaybeIdeal | Guess.MaybeRing),
                Term => Guess.NoIdeal,
                _ => operand.IsAlgebraic ? Guess.MaybeIdeal : Guess.NoIdeal,
            };
        }

        return cause?.Spread(guess)
            ?? new Unknown(expression.Offset, $"{Excerpt(expression.Tokens)} is not something that c4 works out", guess);
    }

    /// <summary>The start of some tokens, for a message.</summary>
    public static string Excerpt(ArraySegment<Token> tokens) =>
        SourceText.Quote(string.Concat(tokens.Take(45).Select(token => token.FollowsSpace ? $" {token.Text}" : token.Text)).Trim());

    public Value List(ListKind kind, Value[] values, int offset, bool isOrdered = true)
    {
        if (Array.Find(values, value => value is Unknown { Code: not null }) is { } code)
        {
            return code;
        }

        var list = new Items(kind, values) { IsOrdered = isOrdered };
        if (list.Depth > Limits.Nesting)
        {
            throw Script.Source.TooDeep(offset, "lists");
        }

        // Only a list that holds others many times over grows far beyond its text.
        if (list.Size > Script.Source.Text.Length + (list.Depth > 2 ? 0L : 2L * Limits.PowerGenerators) + Limits.ProductGenerators)
        {
            throw Script.Source.Limit(offset, "written out, the list passes the limit on its entries");
        }

        return list;
    }

    private Value Start(Expression expression) => expression switch
    {
        Atom { Token: { Kind: TokenKind.Number } number } => NumberOf(number),
        Atom { Token: { Kind: TokenKind.Quoted } quoted } => new Quoted(quoted.Text, quoted.Offset),
        Atom word => Words.Lookup(word.Token),
        Group group => GroupOf(group),
        Unary unary => operators.Apply(unary),
        Binary { Operation: Operation.Within } within => Rings.Within(within, this),
        Binary { Operation: not Operation.Assign } ring => Language.MakeRing(ring, this),
        _ => PassOver(expression, $"{Excerpt(expression.Tokens)} is not followed, since scripts are never run"),
    };

    private Unknown PassOver(Expression expression, string cause)
    {
        if (Language.IsStrict)
        {
            throw PlainNotation.Unreadable(expression, Script.Source);
        }

        return Script.Forgetting.PassOver(expression.Tokens, expression.Offset, cause);
    }

    private Value NumberOf(Token token)
    {
        if (token.Text.Length > Limits.Digits)
        {
            throw Script.Source.Limit(token.Offset, $"a number has more than the limit of {Limits.Digits} digits");
        }

        return Rational.Parse(token.Text) is { } value
            ? new Number(value, token.Offset)
            : new Unknown(token.Offset, "this divides by 0", Guess.NoIdeal);
    }

    private Value GroupOf(Group group)
    {
        if (group.OnlyEncloses)
        {
            return Evaluate(group.Items[0]);
        }

        var values = EvaluateAll(group.Items);
        foreach (var (value, item) in values.Zip(group.Items).Where(pair => pair.First is Ideal or Items or Unknown))
        {
            Script.Places.TryAdd(value, item.Offset);
        }

        bool isTuple = group.Opener is "(" or "";

        // A paper's (I, xy) is the ideal I + (xy).
        bool isMixed = isTuple && Language.ListsAreIdeals && values.Any(value => value is Term)
            && values.Any(value => value is Ideal or Items);
        if (group.Opener == "<" || isMixed)
        {
            return calls.MakeIdeal(values, group.Offset);
        }

        bool isOrdered = !group.Items.Any(item => item is Unary { Operation: Operation.Spread });
        return List(isTuple ? ListKind.Tuple : ListKind.List, values, group.Offset, isOrdered);
    }

    /// <summary>Adds all the summands that follow at once, so that a long sum takes linear time.</summary>
    private Value Sum(Value first, Binary sum, Stack<Binary> chain)
    {
        List<(Value Value, Expression Expression)> summands = [(Words.Settle(first), sum.Left), (Evaluate(sum.Right), sum.Right)];
        while (chain.TryPeek(out var next) && next.Operation == Operation.Add)
        {
            sum = chain.Pop();
            summands.Add((Evaluate(sum.Right), sum.Right));
        }

        return operators.Add(summands, sum);
    }

    private Value Extend(Value left, Binary binary) => Language.Operate(left, binary, this) ?? binary.Operation switch
    {
        Operation.Call when left is Function function => calls.Call(function, binary),
        Operation.Brackets when left is Function function => calls.Call(function, binary),
        Operation.Call or Operation.Juxtapose => CallOrMultiply(left, binary),
        Operation.Member => Words.Member(left, binary),
        Operation.Brackets => Rings.AfterBrackets(left, binary, this) ?? operators.Index(left, binary),
        Operation.Subscript => operators.Index(left, binary),
        Operation.Power => operators.Raise(left, binary),
        _ => operators.Apply(left, binary),
    };

    private Value CallOrMultiply(Value left, Binary binary)
    {
        bool mayMultiply = binary.Operation == Operation.Juxtapose || Language.ReadsPaperNotation;
        var settled = left is Symbol && !mayMultiply ? left : Words.Settle(left);
        if (mayMultiply && settled is Number or Term or Ideal or Items)
        {
            return operators.Juxtapose(settled, binary);
        }

        if (left is Symbol stranger)
        {
            return calls.Call(new Function(stranger.Name, null, stranger.Offset), binary);
        }

        return settled is Unknown unknown && Language.IsStrict
            ? unknown
            : calls.CallValue(settled, binary);
    }
}
