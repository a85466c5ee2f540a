using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Python, with Sage or SymPy. Ideals never change, but lists do, under all their names.</summary>
internal sealed partial class Python : Language
{
    private static readonly HashSet<string> BlockStarts =
        Grammar.Words("for while if elif else try except finally with def class async match @");

    /// <summary>Modules whose names we know, or that have none that could matter.</summary>
    private static readonly HashSet<string> Modules =
        Grammar.Words("sage sympy numpy pandas math itertools functools collections fractions time sys os json pprint __future__");

    /// <summary>Whether the text is for Python itself, in which 2^3 is 1.</summary>
    private bool isPlainPython;

    public override string Name => "Sage or Python";

    public override Grammar Grammar { get; } = new()
    {
        Lexicon = new()
        {
            LineComments = ["#"],
            Quotes = ["\"\"\"", "'''", "\"", "'"],
            NameStarts = "_",
            NameLetters = "_",
            JoinsLines = true,
            LongSymbols = [.. "**= //= >>= <<= ^^= ... ** // == != <= >= := += -= *= /= %= ^= |= &= -> ^^ << >> ..".Split(' ')],
        },
        Infix = Grammar.Table(
            ("=", new(Operation.Assign, 5, GroupsRight: true)),
            ("== != < > <= >=", new(Operation.Test, 20)),
            ("+", new(Operation.Add, 40)),
            ("-", new(Operation.Subtract, 40)),
            ("*", new(Operation.Multiply, 50)),
            ("/", new(Operation.Divide, 50)),
            ("//", new(Operation.WholeQuotient, 50)),
            ("%", new(Operation.Remainder, 50)),
            ("^ **", new(Operation.Power, 60, GroupsRight: true)),
            (".", new(Operation.Member, 90))),
        Prefix = Grammar.Table(("-", new(Operation.Negate, 55)), ("*", new(Operation.Spread, 30))),
        Adjacent = (_, next) => next.Is("(") ? new(Operation.Call, 90) : next.Is("[") ? new(Operation.Brackets, 90) : null,
        Assignments = Grammar.Words("= := += -= *= /= //= %= **= ^= ^^= |= &= <<= >>="),
        Keywords = Grammar.Words("""
            for while if elif else try except finally with def class async await lambda in is and or not import from as del
            global nonlocal return yield raise assert pass break continue
            """),
    };

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        (Meaning.MakeIdeal, "ideal Ideal"),
        (Meaning.MaximalPower, "irrelevant_ideal"),
        (Meaning.Intersect, "intersection"),
        (Meaning.Quotient, "quotient quotient_ring quo QuotientRing"),
        (Meaning.InitialTerms, "lm lt LM LT"),
        (Meaning.Generators, "gens groebner_basis interreduced_basis"),
        (Meaning.Variable, "gen"),
        (Meaning.VariableCount, "ngens"),
        (Meaning.MonomialsOfDegree, "monomials_of_degree"),
        (Meaning.RingOf, "ring parent"),
        (Meaning.Matrix, "matrix Matrix array DataFrame"),
        (Meaning.Copy, "list tuple copy"),
        (Meaning.Length, "len"),
        (Meaning.Partition, "PlanePartition Partition"),
        (Meaning.FiniteField, "GF FiniteField"),
        (Meaning.Residues, "Zmod Integers IntegerModRing IntegerRing"),
        (Meaning.OverVariables, "Poly groebner GroebnerBasis"),
        (Meaning.Use, "inject_variables"),
        (Meaning.Show, "print str repr"),
        (Meaning.Own, "PolynomialRing RationalField objgens var symbols Symbol"),
        (Meaning.Everything, """
            exec eval execfile sage_eval load attach runfile globals locals vars setattr reset restore load_session get_ipython
            preparser implicit_multiplication automatic_names
            """),
        (Meaning.OtherIdeal, "radical elimination_ideal homogenize change_ring defining_ideal"),
        (Meaning.Other, """
            sum prod sorted reversed set zip enumerate map filter reduce min max lcm gcd subs saturation primary_decomposition
            associated_primes minimal_associated_primes
            """),
        (Meaning.Query, """
            degree degrees dimension krull_dimension vector_space_dimension normal_basis hilbert_series hilbert_polynomial
            hilbert_numerator syzygy_module free_resolution graded_free_resolution variety genus is_homogeneous is_prime
            is_primary is_maximal is_zero is_one is_monomial exponents monomials coefficients factor divides characteristic
            base_ring term_order variable_names cells number_of_boxes to_tableau size count index range abs all any binomial
            factorial floor ceil isinstance type int float show latex pretty_print pprint display plot format join time cputime
            walltime set_random_seed help True False None
            """),
    ];

    public override Regex Sign => SignPattern();

    public override Regex Prompt => PromptPattern();

    public override bool ListsChange => true;

    public override bool PlusJoinsLists => true;

    public override bool HasMethods => true;

    public override string PrintingLine(string name, bool takesInitialIdeal) =>
        takesInitialIdeal ? $"print({name}.ring().ideal([g.lt() for g in {name}.groebner_basis()]))" : $"print({name})";

    public override IEnumerable<Exchange> Exchanges(MappedText text)
    {
        isPlainPython = !text.Text.Contains("sage:", StringComparison.Ordinal) && !text.Text.Contains(".<", StringComparison.Ordinal);
        if (!Prompt.IsMatch(text.Text))
        {
            return base.Exchanges(text);
        }

        // A notebook's cell has one prompt for all its lines, and only its value has a mark.
        bool isNotebook = Prompt.Match(text.Text).Value.Contains('[') && !ContinuationPrompt().IsMatch(text.Text);
        return Transcript.Split(text, this, new()
        {
            Classify = (line, previous) => Classify(line, isNotebook && previous is not null),
            Prints = statement => statement.Target is null && statement[1] + statement[2] != ".<",
            Error = ErrorLine(),
        });
    }

    public override bool EndsBefore(List<Token> statement, Token next) => next.StartsLine && next.Column <= statement[0].Column;

    public override bool EndsAtSemicolon(List<Token> statement) => !BlockStarts.Contains(statement[0].Code);

    public override string? FunctionDefinedBy(Statement statement) =>
        statement[0] is "def" or "class" ? statement[1] : statement[1] == "=" && statement[2] == "lambda" ? statement[0] : null;

    public override (IEnumerable<string> Names, Expression? Value) NamesAndValue(Statement statement) =>
        SymbolsDeclaredBy(statement) is null ? base.NamesAndValue(statement) : ([], null);

    public override Value? Follow(Statement statement, Script script)
    {
        if (statement[0] is "import" or "from")
        {
            Import(statement, script);
        }
        else if (statement[0] is "exit" or "quit" && statement.Target is null)
        {
            script.HasEnded = true;
        }
        else if (statement.Tokens[0].IsWord && statement[1] == "." && statement[2] == "<")
        {
            NameGenerators(statement, script);
        }
        else if (SymbolsDeclaredBy(statement) is { } symbols)
        {
            symbols.ForEach(name => script.Scope.Remove(name, null));
        }
        else if (statement[0] != "%" || statement[1] is not ("display" or "matplotlib"))
        {
            return base.Follow(statement, script);
        }

        return null;
    }

    public override Value? Constant(string name, Script script) =>
        name is "QQbar" or "AA" or "RDF" or "CDF" ? Coefficients.Rationals : base.Constant(name, script);

    public override bool IsModule(string name) => name is "np" or "sp" or "pd" || Modules.Contains(name);

    public override bool Calculates(Binary operation, Rational result) =>
        !(isPlainPython && operation.Tokens[operation.Left.Tokens.Count].Code is "^" or "^=");

    public override Value? Call(Function function, Binary call, Evaluator evaluator) => (function.Name, function.Receiver) switch
    {
        ("PolynomialRing", null) => PolynomialRing(call, evaluator),
        ("RationalField", null) => Coefficients.Rationals,
        ("objgens", Ring ring) => new Items(ListKind.Tuple, [ring, ring.AllVariables()]),
        ("var", _) => ForgetVariables(call, evaluator.Script),
        _ => null,
    };

    public override void Scan(EffectScanner scanner, int at)
    {
        var effects = scanner.Effects;
        var assigned = scanner.IsDefinition ? effects.Local : effects.Assigned;
        string code = scanner[at].Code;
        switch (code)
        {
            case "=" when scanner.Depth > 0:
                effects.Local.Add(scanner[at - 1].Text);
                break;
            case "for":
                List<string> variables = [.. scanner.WordsFrom(at + 1, token => token.Is("in"))];
                effects.Local.UnionWith(variables);
                assigned.UnionWith(scanner.Depth == 0 ? variables : []);
                break;
            case "def" or "class" or "lambda":
                effects.HoldsCode = true;
                effects.Local.UnionWith(scanner.WordsFrom(at + 1, token => token.Is(":")));
                assigned.UnionWith(code == "lambda" ? [] : [scanner[at + 1].Text]);
                break;
            case "as" or "del" or "import" or "case":
                List<string> names = [.. scanner.WordsFrom(at + 1, token => token.Code is ":" or ";")];
                assigned.UnionWith(names);
                effects.Exposed.UnionWith(names);
                effects.ChangesInnerLists = true;
                effects.ChangesEverything |= scanner[at + 1].Is("*");
                break;
            case "global" or "nonlocal":
                effects.Assigned.UnionWith(scanner.WordsFrom(at + 1, token => token.Is(";")));
                break;
            case "<" when scanner[at - 1].Is("."):
                assigned.UnionWith([scanner[at - 2].Text, .. scanner.WordsFrom(at + 1, token => token.Code is ">" or ">=")]);
                break;
            case "var":
                effects.ChangesRing = true;
                break;
            case "%" when scanner[at].StartsLine && scanner.Depth == 0:
                effects.ChangesEverything = true;
                break;
            case var _ when Grammar.Assignments.Contains(code):
                var targets = scanner.TargetsBefore(at);
                assigned.UnionWith(targets);
                effects.Exposed.UnionWith(scanner[at - 1].IsWord && code == "=" ? [] : targets);
                effects.ChangesInnerLists |= code != "=";
                break;
        }
    }

    protected override Statement Rewritten(Statement statement) =>
        statement[0] == "%" && statement[1] == "time" && statement.Tokens.Count > 2 ? statement.With(statement.Tokens[2..]) : statement;

    private static Transcript.LineKind Classify(string line, bool isWithinCell)
    {
        var prompt = AnyPrompt().Match(line);
        return new(IsInput: prompt.Success ? !prompt.Groups["answer"].Success : isWithinCell, prompt.Length);
    }

    private static void Import(Statement statement, Script script)
    {
        int offset = statement.Tokens[0].Offset;
        int keyword = statement.IndexOutsideBrackets(token => token.Is("import"));
        if (!Modules.Contains(statement[1]) || (statement[0] == "from" && statement.Tokens.Any(token => token.Is("as"))))
        {
            script.Forgetting.PassOver(statement.Tokens, offset, "");
            return;
        }

        foreach (var name in statement.Tokens.Skip(keyword + 1).Where(token => token.IsWord))
        {
            script.Scope.Remove(name.Text, null);
        }
    }

    /// <summary>The names that x, y = symbols("x y") or var("x y") turns into variables of no ring, or null.</summary>
    private static List<string>? SymbolsDeclaredBy(Statement statement)
    {
        if (statement.Value is not Binary { Operation: Operation.Call, Right.Arguments: [Atom { Token.Kind: TokenKind.Quoted } text] } call
            || call.Left.Tokens[^1].Code is not ("var" or "symbols" or "Symbol"))
        {
            return null;
        }

        var names = VariableList.NamesIn(text.Token.Text);
        List<string> targets = [.. statement.TargetNames];
        bool isOneForEach = targets.Count > 1 || (names is not null && (targets.Count == 0 || names.Count == 1));
        return isOneForEach ? [.. targets, .. call.Left.Tokens[^1].Is("var") ? names ?? [] : []] : null;
    }

    private static Unknown ForgetVariables(Binary call, Script script)
    {
        script.Forgetting.ForgetRing(call.Offset);
        return script.Forgetting.PassOver(call.Right.Tokens, call.Offset, "these variables are not worked out", Guess.NoIdeal);
    }

    /// <summary>R.&lt;x,y&gt; = ring.</summary>
    private static void NameGenerators(Statement statement, Script script)
    {
        int offset = statement.Tokens[0].Offset;
        int closer = statement.IndexOutsideBrackets(token => token.Code is ">" or ">=");
        int start = statement[Math.Max(closer, 0)] == ">=" ? closer + 1 : closer + 2;
        if (closer < 0 || statement[start - 1] is not ("=" or ">="))
        {
            script.Forgetting.PassOver(statement.Tokens, offset, "");
            return;
        }

        Token[] words = [.. statement.Tokens[3..closer].Where(token => token.IsWord)];
        string[] names = Array.ConvertAll(words, word => word.Text);
        var written = statement.ExpressionFrom(start);
        var value = script.Evaluate(written, names);
        script.Define(statement[0], value, offset);
        if (value is Ring ring && names.Length <= ring.Dimension)
        {
            ring.Names = names.Length == ring.Dimension ? names : ring.Names;
            foreach (var (axis, word) in words.Index())
            {
                script.Scope.Set(new Binding(word.Text, ring.Variable(axis), word.Offset) { MayNameVariable = true }, null);
            }
        }
        else
        {
            var unknown = Evaluator.NotEvaluated(written, value).Spread(Guess.NoIdeal);
            Array.ForEach(words, word => script.Define(word.Text, unknown, word.Offset));
        }
    }

    /// <summary>PolynomialRing(K, n, names), in which the last two may swap, be named or be left out.</summary>
    private static Value PolynomialRing(Binary call, Evaluator evaluator)
    {
        var arguments = call.Right.Arguments;
        var coefficients = arguments.Length > 0 ? evaluator.Evaluate(arguments[0]) : Coefficients.Unspecified;
        List<string>? names = evaluator.GivenVariables?.ToList();
        int? count = null;
        bool isUnderstood = true;
        bool isWeighted = false;
        foreach (var argument in arguments.Skip(1))
        {
            string key = argument is Binary { Operation: Operation.Assign } ? argument.Tokens[0].Text : "";
            var written = key == "" ? argument : ((Binary)argument).Right;
            var value = evaluator.Evaluate(written);
            if (key is "order" or "sparse" or "implementation")
            {
                isWeighted |= value is not Quoted;
            }
            else if (key is "" or "n" && value is Number { Natural: { } natural })
            {
                count = (int)System.Numerics.BigInteger.Min(natural, Limits.Dimension + 1);
            }
            else
            {
                names = VariableList.NamesOf(value);
                isUnderstood &= key is "" or "names" or "name" && names is not null;
            }
        }

        return Rings.Declare(coefficients, isUnderstood ? Counted(names, count) : null, call.Offset, evaluator.Script, !isWeighted);
    }

    /// <summary>One name for several variables is their letters, or else their stem.</summary>
    private static List<string>? Counted(List<string>? names, int? count)
    {
        if (names is not [var only] || count is null or 1)
        {
            return count is null || names?.Count == count ? names : null;
        }

        return only.Length == count && only.All(char.IsLetter)
            ? [.. only.Select(char.ToString)]
            : [.. Enumerable.Range(0, count.Value).Select(index => $"{only}{index}")];
    }

    [GeneratedRegex("""
        \b\w+\.<\w|(?<!:)=\s*PolynomialRing\(|\.(?:ideal|append|extend|gens|quotient)\(|\b(?:var|symbols)\(['"]|=\s*[\w()]+\[['"]
        |^(?:import\ \w|from\ [\w.]+\ import\b|(?:for\ .*\ in\ .*|def\ \w+\(.*|(?:if|while)\ .*):[\ \t]*$)
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SignPattern();

    [GeneratedRegex(@"^[ \t]*(?:sage:|>>>|In ?\[[\d ]*\]:)(?=\s)", RegexOptions.Multiline)]
    private static partial Regex PromptPattern();

    [GeneratedRegex(@"^[ \t]*\.\.\.:", RegexOptions.Multiline)]
    private static partial Regex ContinuationPrompt();

    [GeneratedRegex(@"\A[ \t]*(?:sage:|>>>|In ?\[[\d ]*\]:|\.{3,4}:|\.\.\.|(?<answer>Out ?\[\d*\]:))(?: |\z)")]
    private static partial Regex AnyPrompt();

    [GeneratedRegex(@"^(?:.*Traceback \(most recent call last\)|\s*\w*(?:Error|Interrupt)\b)", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
