using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Julia with OSCAR. A ring comes with its variables, which the script gives names itself.</summary>
internal sealed partial class Julia : Language
{
    private const string PromptText = "julia>";

    public override string Name => "OSCAR";

    public override Grammar Grammar { get; } = new()
    {
        Lexicon = new()
        {
            LineComments = ["#"],
            BlockComments = [("#=", "=#")],
            CommentsNest = true,
            Quotes = ["\"\"\"", "\""],
            HasCharacters = true,
            NameStarts = "_@",
            NameLetters = "_!",
            LongSymbols = [.. "... === .+= .*= .^= // == != <= >= => -> += -= *= /= ^= ∩= .= .+ .* .^ && || :: |>".Split(' ')],
        },
        Infix = Grammar.Table(
            ("=", new(Operation.Assign, 5, GroupsRight: true)),
            ("=>", new(Operation.Pair, 8, GroupsRight: true)),
            ("== != === < > <= >=", new(Operation.Test, 20)),
            (":", new(Operation.Colon, 30)),
            ("+", new(Operation.Add, 40)),
            ("-", new(Operation.Subtract, 40)),
            ("*", new(Operation.Multiply, 50)),
            ("/", new(Operation.Divide, 50)),
            ("∩", new(Operation.Intersect, 50)),
            ("÷", new(Operation.WholeQuotient, 50)),
            ("%", new(Operation.Remainder, 50)),
            ("//", new(Operation.Divide, 52)),
            ("^", new(Operation.Power, 60, GroupsRight: true)),
            (".", new(Operation.Member, 90))),
        Prefix = Grammar.Table(("-", new(Operation.Negate, 55)), (":", new(Operation.Quote, 95))),
        Postfix = Grammar.Table(("...", new(Operation.Spread, 10))),
        Adjacent = (last, next) => next.FollowsSpace ? null
            : last.Kind == TokenKind.Number ? new(Operation.Juxtapose, 60, GroupsRight: true)
            : next.Is("(") ? new(Operation.Call, 90)
            : next.Is("[") ? new(Operation.Brackets, 90)
            : null,
        Assignments = Grammar.Words("= += -= *= /= ^= ∩= .= .+= .*= .^="),
        BlockOpeners = Grammar.Words("for while if function begin let try do struct module quote macro"),
        Keywords = Grammar.Words("""
            for while if elseif else function begin let try catch finally do struct module quote macro end in return break
            continue global local const using import
            """),
    };

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        (Meaning.MakeIdeal, "ideal"),
        (Meaning.Intersect, "intersect"),
        (Meaning.Quotient, "quotient"),
        (Meaning.Initial, "leading_ideal"),
        (Meaning.Generators, "gens groebner_basis standard_basis minimal_generating_set"),
        (Meaning.Variable, "gen"),
        (Meaning.VariableCount, "ngens nvars number_of_variables"),
        (Meaning.RingOf, "base_ring parent"),
        (Meaning.Copy, "collect copy"),
        (Meaning.Join, "vcat"),
        (Meaning.Length, "length"),
        (Meaning.FiniteField, "GF"),
        (Meaning.Show, "print println show display string"),
        (Meaning.Own, "polynomial_ring graded_polynomial_ring PolynomialRing quo"),
        (Meaning.Everything, "include include_string eval evalfile"),
        (Meaning.OtherIdeal, "radical saturation eliminate"),
        (Meaning.Other, "sum prod map filter reduce sort unique lcm gcd primary_decomposition minimal_primes"),
        (Meaning.Query, """
            dim codim degree krull_dim vector_space_dimension vector_space_dim monomial_basis hilbert_series hilbert_function
            hilbert_polynomial free_resolution betti_table minimal_betti_table is_prime is_primary is_subset issubset is_zero
            iszero isone total_degree exponents typeof size binomial @assert @info true false nothing
            """),
    ];

    public override Regex Sign => SignPattern();

    public override Regex Prompt => PromptPattern();

    public override bool ListsChange => true;

    public override int FirstIndex => 1;

    public override string PrintingLine(string name, bool takesInitialIdeal)
    {
        string ideal = takesInitialIdeal ? $"leading_ideal({name})" : name;
        return $"println(\"(\", join(gens({ideal}), \", \"), \") in k[\", join(gens(base_ring({name})), \", \"), \"]\")";
    }

    public override IEnumerable<Exchange> Exchanges(MappedText text) => !Prompt.IsMatch(text.Text)
        ? base.Exchanges(text)
        : Transcript.Split(text, this,
            new() { Classify = Classify, Prints = statement => !statement.EndsInSemicolon, Error = ErrorLine() });

    public override bool EndsBefore(List<Token> statement, Token next) => next.StartsLine
        && (statement[^1].Kind != TokenKind.Symbol || Grammar.Closes(statement[^1]) || statement[^1].Code is "'" or "...");

    public override string? FunctionDefinedBy(Statement statement)
    {
        bool isShort = statement.Tokens[0].IsWord && statement[1] == "("
            && statement.IndexOutsideBrackets(token => token.Is("=")) is > 0 and int sign && statement[sign - 1] == ")";
        return statement[0] == "function" ? statement[1] : isShort && !Grammar.Keywords.Contains(statement[0]) ? statement[0] : null;
    }

    public override Value? Follow(Statement statement, Script script)
    {
        script.HasEnded = statement[0] == "exit" && statement.Target is null;
        return statement[0] is "using" or "import" or "exit" ? null : base.Follow(statement, script);
    }

    /// <summary>In R, (a, b) = polynomial_ring(QQ, 2), the script's names are the ones to show.</summary>
    public override void Assigned(Value value, Statement statement, Script script)
    {
        if (statement.Target is Group { Items: [_, Group names] } && value is Items { Values: [Ring ring, _] }
            && names.Items.Length == ring.Dimension && names.Items.DistinctBy(name => name.Tokens[0].Text).Count() == ring.Dimension)
        {
            ring.Names = [.. names.Items.Select(name => name.Tokens[0].Text)];
        }
    }

    public override bool IsModule(string name) => name == "Oscar";

    public override bool Calculates(Binary operation, Rational result) => Numbers.BitsOf(result) < 64;

    public override Value? Operate(Value left, Binary operation, Evaluator evaluator) => (left, operation) switch
    {
        (Coefficients, { Operation: Operation.Brackets, Right: Group group }) =>
            WithVariables(left, group.Items, operation.Offset, evaluator),
        (Ring ring, { Operation: Operation.Brackets, Right: Group { Items: [var index] } }) =>
            (evaluator.Evaluate(index) as Number)?.Natural is { } number && number >= 1 && number <= ring.Dimension
                ? ring.Variable((int)number - 1)
                : Evaluator.NotEvaluated(operation),
        _ => null,
    };

    public override Value? Call(Function function, Binary call, Evaluator evaluator)
    {
        if (function.Meaning != Meaning.Own)
        {
            return null;
        }

        Expression[] arguments = [.. call.Right.Arguments.Where(argument => !IsHarmlessOption(argument))];
        if (function.Name != "quo")
        {
            var coefficients = arguments.Length > 0 ? evaluator.Evaluate(arguments[0]) : Coefficients.Unspecified;
            return WithVariables(coefficients, [.. arguments.Skip(1)], call.Offset, evaluator);
        }

        return evaluator.EvaluateAll(arguments) is [var ring and (Ring or Unknown), var ideal]
            ? new Items(ListKind.Tuple, [Rings.Quotient(ring, ideal, call.Offset, evaluator.Script), Evaluator.NotEvaluated(call)])
            : Evaluator.NotEvaluated(call);
    }

    public override void Scan(EffectScanner scanner, int at)
    {
        var effects = scanner.Effects;
        string code = scanner[at].Code;
        if (Grammar.Assignments.Contains(code))
        {
            var targets = scanner.TargetsBefore(at);
            effects.Exposed.UnionWith(scanner[at - 1].IsWord && code == "=" ? [] : targets);
            effects.ChangesInnerLists |= code != "=";
            (scanner.IsDefinition ? effects.Local : effects.Assigned).UnionWith(targets);
        }

        effects.Assigned.UnionWith(code is "global" or "function"
            ? scanner.WordsFrom(at + 1, token => token.Code is "(" or "=" or ";")
            : []);
        effects.Local.UnionWith(code == "for" ? [scanner[at + 1].Text] : []);
        effects.HoldsCode |= code is "function" or "->" or "do";

        // A macro may assign any name.
        effects.ChangesEverything |= code is ['@', ..] and not ("@time" or "@show") && MeaningOf(code) is null;
    }

    /// <summary>Named arguments may follow a semicolon.</summary>
    protected override Statement Rewritten(Statement statement)
    {
        statement = Without(statement, "@time", "@show", "const", "global");
        bool hasBlock = statement.Tokens.Any(token => Grammar.BlockOpeners.Contains(token.Code));
        Token[] tokens = [.. statement.Tokens.Select((token, at) => IsBeforeOption(token, at) ? token with { Text = "," } : token)];
        return hasBlock ? statement : statement.With(tokens);

        bool IsBeforeOption(Token token, int at) => token.Is(";") && statement[at + 2] == "=";
    }

    private static bool IsHarmlessOption(Expression argument) =>
        argument is Binary { Operation: Operation.Assign, Left: Atom { Word: "ordering" or "internal_ordering" or "cached" or "weights" } };

    /// <summary>Later lines of an input are indented as far as the prompt is long.</summary>
    private static Transcript.LineKind Classify(string line, string? previousInput)
    {
        string start = line.TrimStart();
        int indentation = line.Length - start.Length;
        return start.StartsWith(PromptText, StringComparison.Ordinal)
            ? new(IsInput: true, indentation + PromptText.Length)
            : new(IsInput: previousInput is not null && indentation > PromptText.Length, 0);
    }

    /// <summary>The tuple of a ring and its variables: one list for each argument, or each variable alone if it was given so.</summary>
    private static Value WithVariables(Value coefficients, Expression[] arguments, int offset, Evaluator evaluator)
    {
        List<List<string>?> groups = [.. arguments.Select(argument => VariableList.Read([argument], evaluator))];
        if (arguments.Length is 1 or 2 && groups[0] is null && evaluator.Evaluate(arguments[0]) is Number { Natural: { } count })
        {
            string? stem = arguments.Length == 1 ? "x" : groups[1] is [var given] ? given : null;
            int most = (int)System.Numerics.BigInteger.Min(count, Limits.Dimension + 1);
            groups = [stem is null ? null : [.. Enumerable.Range(1, most).Select(index => $"{stem}{index}")]];
        }
        else if (arguments.Length > 1 && arguments.All(argument => argument is Unary or Atom { Word: null }))
        {
            groups = [VariableList.Read(arguments, evaluator)];
        }
        else if (arguments.Any(argument => argument is Unary or Atom { Word: null } or Binary { Right: Group }))
        {
            // A lone name gives a variable and not a list, and two ranges give a matrix.
            groups = [null];
        }

        List<string>? names = groups.Contains(null) ? null : [.. groups.SelectMany(group => group!)];
        var made = Rings.Declare(coefficients, names, offset, evaluator.Script, hasStandardDegrees: false);
        if (made is not Ring ring)
        {
            return made;
        }

        var lists = groups.Select(group => new Items(ListKind.List, [.. group!.Select(Variable)]) { IsOfRing = true });
        return new Items(ListKind.Tuple, [ring, .. lists]);

        Term Variable(string name) => ring.Variable(ring.Spelling.AxisOf(name));
    }

    [GeneratedRegex("""
        \busing\ +(?:Oscar|Nemo|AbstractAlgebra|Hecke)\b|\b(?:graded_)?polynomial_ring\(|\bpush!\(|\b(?:QQ|ZZ)\[:
        |^\w+\ *,\ *(?:\([\w,\ ]*\)|\w+)\ *=\ *(?:PolynomialRing\(|(?:QQ|ZZ|GF\(\d+\))\[")(?!.*objgen)
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SignPattern();

    [GeneratedRegex($@"^[ \t]*{PromptText}", RegexOptions.Multiline)]
    private static partial Regex PromptPattern();

    [GeneratedRegex("^ERROR:", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
