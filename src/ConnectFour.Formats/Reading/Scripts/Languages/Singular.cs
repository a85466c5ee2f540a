using System.Numerics;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Singular. Names are declared with a type, and those of ideals and polynomials belong to the ring that is current then.
/// Arguments are passed by value, so a procedure of a library changes no name.
/// </summary>
internal sealed partial class Singular : Language
{
    private static readonly HashSet<string> TypesOfRing = Grammar.Words("ideal poly number matrix module vector map resolution");

    private static readonly HashSet<string> Types =
        [.. TypesOfRing, .. Grammar.Words("int bigint intvec intmat bigintmat string list def link ring qring cring package")];

    public override string Name => "Singular";

    public override Grammar Grammar { get; } = new()
    {
        Lexicon = new()
        {
            LineComments = ["//"],
            BlockComments = [("/*", "*/")],
            NameStarts = "_@",
            NameLetters = "_@'",
            HasFractions = true,
            LongSymbols = [.. "== != <> <= >= && || ++ -- ** .. ::".Split(' ')],
        },
        Infix = Grammar.Table(
            ("== != <> < > <= >=", new(Operation.Test, 20)),
            ("..", new(Operation.Range, 30)),
            ("+", new(Operation.Add, 40)),
            ("-", new(Operation.Subtract, 40)),
            ("*", new(Operation.Multiply, 50)),
            ("/", new(Operation.Divide, 50)),
            ("div", new(Operation.WholeQuotient, 50)),
            ("% mod", new(Operation.Remainder, 50)),
            ("^ **", new(Operation.Power, 60))),

        // Here -2^2 is 4.
        Prefix = Grammar.Table(("-", new(Operation.Negate, 65))),
        Adjacent = (last, next) => next.Is("(") ? new(Operation.Call, 90)
            : next.Is("[") ? new(Operation.Brackets, 90)
            : last.Kind == TokenKind.Number && next is { IsWord: true, FollowsSpace: false } ? new(Operation.Juxtapose, 70)
            : null,
        Assignments = ["="],
        Keywords = Grammar.Words("if else for while proc static example return break continue kill setring keepring export and or not LIB"),
    };

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        (Meaning.MakeIdeal, "ideal"),
        (Meaning.MaximalPower, "maxideal"),
        (Meaning.Intersect, "intersect"),
        (Meaning.Quotient, "quotient"),
        (Meaning.Same, "std groebner slimgb minbase interred"),
        (Meaning.Initial, "lead leadmonom"),
        (Meaning.Variable, "var"),
        (Meaning.VariableCount, "nvars"),
        (Meaning.Matrix, "matrix"),
        (Meaning.Show, "print string"),
        (Meaning.Own, "list"),
        (Meaning.Everything, "execute getdump read importfrom exportto"),
        (Meaning.OtherIdeal, "radical eliminate minor jacob fetch imap fglm stdfglm simplify homog preimage jet"),
        (Meaning.Other, "sat subst reduce NF primdecGTZ primdecSY minAssGTZ insert delete"),
        (Meaning.Query, """
            vdim dim mult degree deg size ncols nrows kbase hilb res mres sres nres minres betti regularity syz highcorner
            leadexp leadcoef char charstr varstr ordstr typeof nameof defined listvar option write dump load printf sprintf
            system timer attrib int intvec intmat number poly module ringlist ERROR ASSUME
            """),
    ];

    public override Regex Sign => SignPattern();

    public override bool NamesBelongToRings => true;

    public override bool LinesEndStatements => false;

    public override int FirstIndex => 1;

    public override string PrintingLine(string name, bool takesInitialIdeal)
    {
        string ideal = takesInitialIdeal ? $"lead(std({name}))" : name;
        string relations = takesInitialIdeal ? "lead(ideal(basering))" : "ideal(basering)";
        return $"print(\"ring r = \" + string(basering) + \"; ideal I = \" + string({ideal} + {relations}) + \";\");";
    }

    public override IEnumerable<Exchange> Exchanges(MappedText text)
    {
        bool hasPrompts = InputPrompt().IsMatch(text.Text);
        return Transcript.Split(text, this, new()
        {
            Classify = (line, previous) => Classify(line, previous, hasPrompts),
            Prints = statement => !IsDeclaration(statement) && statement.Target is null,
            Error = ErrorLine(),
            StandsAlone = answer => ListingLine().IsMatch(answer),
            HasBanner = hasPrompts,
        });
    }

    public override bool EndsBefore(List<Token> statement, Token next) => statement[^1].Is("}");

    public override string? FunctionDefinedBy(Statement statement) =>
        statement[0] == "proc" ? statement[1] : statement[0] == "static" ? statement[2] : null;

    public override (IEnumerable<string> Names, Expression? Value) NamesAndValue(Statement statement) =>
        base.NamesAndValue(IsDeclaration(statement) ? statement.With(statement.Tokens[1..]) : statement);

    public override Value? Follow(Statement statement, Script script)
    {
        int offset = statement.Tokens[0].Offset;
        if (statement[0] is "quit" or "exit" or "RETURN" or "$")
        {
            script.HasEnded = true;
        }
        else if (statement[0] == "setring")
        {
            MakeCurrent(script.Evaluate(statement.ExpressionFrom(1)), offset, script);
        }
        else if (IsDeclaration(statement) && (statement.Tokens.Count == 2 || statement[2] == "="))
        {
            Declare(statement[0], statement.Tokens[1], statement.Tokens.Count == 2 ? null : statement.ExpressionFrom(3), script);
        }
        else if (statement.Target is Atom { Word: { } name } target && !ChangesComputations(name))
        {
            Declare(script.Find(name)?.Type ?? "def", target.Token, statement.Value, script);
        }
        else if (statement.Target is not null)
        {
            script.Forgetting.PassOver(statement.Tokens, offset, "");
        }
        else if (statement[0] is not ("LIB" or "example"))
        {
            return script.FollowOrdinary(statement);
        }

        return null;
    }

    public override Value? HomeOf(Value value, string? type, Script script) =>
        TypesOfRing.Contains(type ?? "") || value is Term or Ideal or Items { IsAlgebraic: true } ? script.Ring : null;

    public override Value? Constant(string name, Script script) => name switch
    {
        "basering" => script.Ring,
        "integer" => Coefficients.Integers,
        "real" or "complex" => Coefficients.Rationals,
        _ => base.Constant(name, script),
    };

    /// <summary>Integers have 32 bits, and / between them rounds.</summary>
    public override bool Calculates(Binary operation, Rational result) =>
        operation.Operation != Operation.Divide && Numbers.BitsOf(result) < 32
        && !HasFraction(operation);

    public override Value? Operate(Value left, Binary operation, Evaluator evaluator)
    {
        if (operation.Operation == Operation.Power && HasFraction(operation.Right))
        {
            return Evaluator.NotEvaluated(operation);
        }

        bool mayBeIndexed = left is Symbol && operation is { Operation: Operation.Call, Right: Group };
        if (!mayBeIndexed || evaluator.Script.RingForWords() is not Ring ring)
        {
            return null;
        }

        var stem = (Symbol)left;
        if (!ring.Variables.Any(variable => variable.StartsWith(stem.Name + "(", StringComparison.Ordinal)))
        {
            return null;
        }

        Value[] indices = evaluator.EvaluateAll(operation.Right.Arguments);
        return Words.Subscript(indices, Operation.Call) is { } subscript
            ? new Symbol(stem.Name + subscript, stem.Offset)
            : Evaluator.NotEvaluated(operation, indices);
    }

    public override Value? Call(Function function, Binary call, Evaluator evaluator) =>
        function.Name == "list" ? ListOf(evaluator.EvaluateAll(call.Right.Arguments), call.Offset, evaluator) : null;

    public override void Scan(EffectScanner scanner, int at)
    {
        var effects = scanner.Effects;
        string code = scanner[at].Code;
        bool declares = Types.Contains(code) && scanner[at + 1].IsWord;
        if (declares || code is "kill" or "export")
        {
            bool isLocal = declares && scanner.IsDefinition;
            for (int name = at + 1; scanner[name].IsWord; name += 2)
            {
                (isLocal ? effects.Local : effects.Assigned).Add(scanner[name].Text);
                if (!scanner[name + 1].Is(","))
                {
                    break;
                }
            }
        }
        else if (code is "=" or "++" or "--")
        {
            var targets = scanner.TargetsBefore(at).Where(name => !Types.Contains(name) && !effects.Local.Contains(name)).ToList();
            effects.Assigned.UnionWith(targets);
            effects.Derails |= targets.Exists(ChangesComputations);
        }

        // A procedure leaves the current ring as it found it, unless it says otherwise.
        bool changesRing = code is "setring" || (declares && code is "ring" or "qring");
        effects.ChangesRing |= code == "keepring" || (changesRing && !scanner.IsDefinition);
        effects.HoldsCode |= code == "proc";
        effects.ChangesEverything |= code is "`" or "::" || (code == "<" && scanner[at + 1].Kind == TokenKind.Quoted);
    }

    public override bool PrecedesTargets(Token word) => word.Is("else");

    private static bool IsDeclaration(Statement statement) => Types.Contains(statement[0]) && statement.Tokens is [_, { IsWord: true }, ..];

    /// <summary>These bounds cut a standard basis short.</summary>
    private static bool ChangesComputations(string name) => name is "degBound" or "multBound" or "noether";

    /// <summary>In a ring 1/2 is a coefficient, and outside one it is 0.</summary>
    private static bool HasFraction(Expression expression) =>
        expression.Tokens.Take(Limits.Nesting).Any(token => token.Kind == TokenKind.Number && token.Text.Contains('/'));

    private static Transcript.LineKind Classify(string line, string? previousInput, bool hasPrompts)
    {
        string start = line.TrimStart();
        int indentation = line.Length - start.Length;
        if (start.StartsWith("==>", StringComparison.Ordinal))
        {
            return new(IsInput: false, indentation + "==>".Length);
        }

        if (!hasPrompts)
        {
            return new(IsInput: !ListingLine().IsMatch(line) || line.Contains(';'), 0);
        }

        if (start is ['>'] or ['>' or '.', ' ', ..])
        {
            return new(IsInput: true, indentation + 1);
        }

        return new(IsInput: previousInput?.TrimEnd() is [.., ',' or '=' or '+' or '*' or '('], 0);
    }

    private static Value ListOf(Value[] values, int offset, Evaluator evaluator) => evaluator.List(
        ListKind.List,
        [.. values.SelectMany(value => value is Items { Kind: ListKind.Tuple } tuple ? tuple.Values : [value])],
        offset);

    private static void MakeCurrent(Value ring, int offset, Script script)
    {
        if (ring is Ring)
        {
            script.Ring = ring;
        }
        else
        {
            script.Use(ring, offset);
        }
    }

    private static void Declare(string type, Token name, Expression? written, Script script)
    {
        // While the current ring is unknown, the name may be one that we know in some other ring.
        if (script is { Ring: Unknown, Forgetting.Derailment: null } && script.Scope.InAnyRing(name.Text).Length > 0)
        {
            script.Forgetting.Forget(name.Text, name.Offset, Guess.NoIdeal);
        }

        var value = type switch
        {
            "ring" => RingOf(written, name.Offset, script),
            _ when written is null => new Unknown(name.Offset, $"{name.Text} has no value yet", Guess.NoIdeal),
            "qring" => Rings.Quotient(script.RingForWords(), script.Evaluate(written), name.Offset, script),
            _ => Converted(script.Evaluate(written), type, written, script),
        };
        string kept = type != "def" ? type : value switch { Ideal => "ideal", Term => "poly", Items => "list", _ => type };
        script.Define(name.Text, value, name.Offset, kept);
        if (type is "ring" or "qring")
        {
            MakeCurrent(value, name.Offset, script);
        }
    }

    private static Value Converted(Value value, string type, Expression written, Script script)
    {
        var evaluator = new Evaluator(script);
        return (type, value) switch
        {
            // A basis of monomials has the type of an ideal.
            ("ideal", Unknown) when written.Tokens[0].Is("kbase") => value,
            ("ideal", _) => new Calls(evaluator).MakeIdeal([value], written.Offset),
            ("list", Items { Kind: ListKind.List } or Unknown) => value,
            ("list", _) => ListOf([value], written.Offset, evaluator),
            ("int" or "bigint", Number { Value.Denominator.IsOne: true }) when !HasFraction(written) => value,
            ("poly" or "number", Term or Number) or ("def", not Items { Kind: ListKind.Tuple }) => value,
            _ => Evaluator.NotEvaluated(written, value).Spread(Guess.NoIdeal),
        };
    }

    private static Value RingOf(Expression? written, int offset, Script script)
    {
        if (written is null)
        {
            return Rings.Declare(Coefficients.Field(32003), ["x", "y", "z"], offset, script);
        }

        var declaration = written is Group { Opener: "(", Items.Length: >= 3 } or Group { Opener: "" } ? ((Group)written).Items : [];
        if (declaration is [var field, var variables, _, ..])
        {
            var coefficients = CoefficientsOf(field.Arguments, script);
            return Rings.Declare(coefficients, VariableList.Read([variables], new Evaluator(script)), offset, script);
        }

        var value = script.Evaluate(written);
        return value is Ring ? value : Evaluator.NotEvaluated(written, value).Spread(Guess.MaybeRing);
    }

    /// <summary>A characteristic or a ring of numbers, and then parameters, which are no variables; or (integer, p, k).</summary>
    private static Coefficients CoefficientsOf(Expression[] field, Script script)
    {
        var first = field.Length > 0 ? script.Evaluate(field[0]) : null;
        if (first != Coefficients.Integers)
        {
            // Singular takes another characteristic in place of one that is no prime.
            return first as Coefficients
                ?? ((first as Number)?.Natural is { } order && (order.IsZero || IsPrime(order))
                    ? Coefficients.Field(order)
                    : Coefficients.Unspecified);
        }

        return field.Skip(1).Select(item => (script.Evaluate(item) as Number)?.Natural).ToArray() switch
        {
            [] => Coefficients.Integers,
            [{ } modulus] => Coefficients.Residues(modulus),
            [{ } root, { } power] when power < Limits.Digits => Coefficients.Residues(BigInteger.Pow(root, (int)power)),
            _ => Coefficients.Unspecified,
        };
    }

    private static bool IsPrime(BigInteger number) => number > 1 && number <= int.MaxValue
        && Enumerable.Range(2, (int)Math.Sqrt((double)number)).All(divisor => number == divisor || !(number % divisor).IsZero);

    [GeneratedRegex(
        """(?<=(?:^|;)[ \t>]*)(?:(?:q?ring|ideal|poly)\s+\w+\s*=(?!=)|LIB\s*"|setring\s)|\A[\s>]*ring\s+\w+\s*;""", RegexOptions.Multiline)]
    private static partial Regex SignPattern();

    [GeneratedRegex(@"^[ \t]*> +[\w/]", RegexOptions.Multiline)]
    private static partial Regex InputPrompt();

    [GeneratedRegex(@"^\s*\w+\[[0-9,]+\]=")]
    private static partial Regex ListingLine();

    [GeneratedRegex(@"^\s*\? ", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
