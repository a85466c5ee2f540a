using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Ideals as papers write them and as systems print them: (x^2, xy) ⊂ k[x, y]. No system says what else a text could mean,
/// so all of it must be understood.
/// </summary>
internal partial class PlainNotation : Language
{
    private const int ProductPrecedence = 50;

    private readonly PlainStatements plain = new();

    /// <summary>Whether the variables came from a line "vars x, y", after which a list of numbers is an ideal.</summary>
    private bool isMonos;

    public PlainNotation() => Grammar = new()
    {
        Lexicon = new()
        {
            LineComments = ["--"],
            DoubtfulComments = ["//", "#"],
            BlockComments = [("-*", "*-"), ("/*", "*/"), ("(*", "*)")],
            Quotes = ["\"", "'"],
            NamesHaveSubscripts = true,
            LongSymbols = [.. "::= ... := => -> ** // ..".Split(' ')],
        },
        Infix = Grammar.Table(
            ("=", new(Operation.Assign, 5, GroupsRight: true)),
            ("=>", new(Operation.Pair, 10, GroupsRight: true)),
            ("⊂ ⊆", new(Operation.Within, 15)),
            (":", new(Operation.Colon, 26)),
            ("..", new(Operation.Range, 32)),
            ("+", new(Operation.Add, 40)),
            ("-", new(Operation.Subtract, 40)),
            ("∩", new(Operation.Intersect, 42)),
            ("*", new(Operation.Multiply, ProductPrecedence)),
            ("/", new(Operation.Divide, ProductPrecedence)),
            ("^ **", new(Operation.Power, 70)),
            ("_", new(Operation.Subscript, 80))),
        Prefix = Grammar.Table(("-", new(Operation.Negate, 40))),
        Adjacent = (last, next) =>
            last.IsWord && MeaningOf(last.Text) is not null ? new(Operation.Call, Grammar.Tightest, GroupsRight: true)
            : next.Is("[") ? new(Operation.Brackets, 46)
            : new(Operation.Juxtapose, ProductPrecedence),
        Assignments = ["=", ":=", "::="],
        Brackets = "()[]{}<>",
        SemicolonsSeparate = true,
    };

    public override string Name => "plain notation";

    public override Grammar Grammar { get; }

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        (Meaning.MakeIdeal, "ideal Ideal"),
        (Meaning.MakeInitialIdeal, "monomialIdeal"),
        (Meaning.MaximalPower, "maxideal"),
        (Meaning.Intersect, "intersect"),
        (Meaning.Same, "std gb trim mingens minbase interred"),
        (Meaning.Initial, "lead leadTerm"),
        (Meaning.Generators, "gens generators"),
        (Meaning.VariableRow, "vars"),
        (Meaning.Matrix, "matrix Matrix"),
        (Meaning.Transpose, "transpose"),
        (Meaning.Entries, "entries"),
        (Meaning.Flatten, "flatten"),
        (Meaning.Partition, "PlanePartition"),
        (Meaning.OverVariables, "Poly groebner GroebnerBasis"),
        (Meaning.Map, "map"),
        (Meaning.Show, "print toString"),
        (Meaning.Query, "degree dim codim vdim length betti res regularity"),
    ];

    public override bool IsStrict => true;

    public override bool ReadsPaperNotation => true;

    public override bool ListsAreIdeals => true;

    public static InputException Unreadable(Expression expression, SourceText source)
    {
        var rest = (expression as Opaque)?.Rest ?? expression.Tokens;
        if (rest.Count == 0)
        {
            return source.Error(expression.Tokens.LastOrDefault().Offset, "the text ends in the middle of an ideal; complete it");
        }

        string cause = $"{Evaluator.Excerpt(rest)} cannot be read as part of a monomial ideal";
        return source.Error(rest[0].Offset, $"{cause}; write it like (x^2, x*y, y^3), or print it with toString");
    }

    /// <summary>Follows printed text on its own, in a ring that is known, unknown, or null to infer one.</summary>
    public static Script Follow(MappedText text, Value? ring, ReadOptions options)
    {
        var script = new Script(new PlainNotation(), text.Source, options) { Ring = ring };
        script.Follow(text);
        return script;
    }

    /// <summary>Macaulay2's ideal"x2,xy"; null for any other call.</summary>
    public static Value? InShortNotation(Function function, Binary call, Evaluator evaluator)
    {
        if (function.Meaning is not (Meaning.MakeIdeal or Meaning.MakeInitialIdeal)
            || call.Right.Arguments is not [Atom { Token: { Kind: TokenKind.Quoted } quoted }])
        {
            return null;
        }

        var script = evaluator.Script;
        if (script.Ring is Ring ring && !ring.Variables.All(variable => StandsForItself(variable, ring, script)))
        {
            return Evaluator.NotEvaluated(call).Spread(Guess.LikelyIdeal);
        }

        var text = new MappedText(script.Source, $"<{quoted.Text}>", quoted.Offset);
        var made = Follow(text, script.Ring, script.Options).Bindings[^1];
        foreach (int axis in made.InferredAxes.DefaultIfEmpty(-1))
        {
            script.Touch(IdealMaker.RingOf(made.Value), axis);
        }

        return made.Value;
    }

    public override string? PrintingLine(string name, bool takesInitialIdeal) => null;

    public override IEnumerable<Exchange> Exchanges(MappedText text)
    {
        text = PrintedForms.ToPlain(Typography.FromLatex(TwoLineDisplay.Flatten(text)));
        return [new Exchange(plain.JoinLines(StatementsOf(PlainStatements.WithoutTitle(text, this)), this))];
    }

    public override bool EndsBefore(List<Token> statement, Token next)
    {
        var last = statement[^1];
        bool callsForMore = last.IsWord
            ? last.Text is "ideal" or "Ideal" or "monomialIdeal" or "vars" or "Use" or "in" || (last.Text is "Q" or "QQ" && next.Is("["))
            : last.Kind == TokenKind.Symbol && !Grammar.Closes(last);
        return next.StartsLine && !callsForMore && next.Code is not ("=" or ":=" or "::=" or "," or ":" or "*" or "^" or "+" or "⊂" or "∩");
    }

    public override Value? Follow(Statement statement, Script script)
    {
        var names = statement.Tokens[1..];
        bool listsVariables = statement[0] == "vars"
            && names.All(token => token.Is(",") || (token.IsWord && script.Find(token.Text) is null));
        if (!listsVariables)
        {
            return script.FollowOrdinary(statement);
        }

        isMonos = true;
        string[] variables = [.. names.Where(token => token.IsWord).Select(token => token.Text)];
        Rings.Declare(Coefficients.Rationals, variables, statement.Tokens[0].Offset, script);
        return null;
    }

    public override Value Stated(Value value, Statement statement, Script script)
    {
        if (plain.AreLines(statement) && value is Items lines)
        {
            value = PlainStatements.ListOfLines(lines, script);
        }

        // What has no name and is not understood may be a part of the ideal, or a statement of some system.
        if (IsStrict && !script.WantsEach && statement.Target is null
            && value is Unknown { Guess: Guess.NoIdeal } unknown && !IsQuery(statement))
        {
            return unknown.Spread(Guess.LikelyIdeal);
        }

        bool isZeroOrUnit = statement.Value is Group { Opener: "(", Items: [Atom { Token.Text: "0" or "1" }] };
        bool isListOfRing = isMonos && value is Items { IsNumeric: true, Depth: 1 };
        return isZeroOrUnit || isListOfRing ? new Calls(new Evaluator(script)).MakeIdeal([value], statement.Value.Offset) : value;
    }

    public override void Assigned(Value value, Statement statement, Script script)
    {
        if (value is Ring or Unknown { IsRing: true })
        {
            script.Ring = value;
        }
    }

    /// <summary>Any name may be a variable, so the rings of numbers are known only before the brackets of a ring.</summary>
    public override Value? Constant(string name, Script script) => null;

    public override bool IsRing(Binary expression, Evaluator evaluator) => expression.Operation == Operation.Brackets;

    public override Value MakeRing(Binary expression, Evaluator evaluator)
    {
        string written = string.Concat(expression.Left.Tokens.Select(token => token.Text));
        var named = evaluator.Script.Read(written)?.Value;
        return Rings.InBrackets(named ?? CoefficientsCalled(written), expression, evaluator);
    }

    /// <summary>A printed R/(x, y) need not come with its ring.</summary>
    public override Value? Operate(Value left, Binary operation, Evaluator evaluator)
    {
        if (operation is not { Operation: Operation.Divide, Left: Atom, Right: not Atom { Word: null } }
            || left is not Symbol || evaluator.Words.Settle(left) is not Unknown)
        {
            return null;
        }

        var relations = evaluator.Evaluate(operation.Right);
        return new Calls(evaluator).MakeIdeal([relations], operation.Right.Offset);
    }

    public override Value? Call(Function function, Binary call, Evaluator evaluator) => InShortNotation(function, call, evaluator);

    protected override Statement Rewritten(Statement statement) => PlainStatements.Respelled(statement, this);

    private static bool StandsForItself(string variable, Ring ring, Script script) =>
        script.Find(VariableName.Key(variable))?.Value is not { } value
        || (value is Term { Axis: >= 0 } term && term.Ring == ring && ring.Variables[term.Axis] == variable);

    private static Coefficients CoefficientsCalled(string name)
    {
        var groups = RingOfNumbers().Match(name).Groups;
        BigInteger? size = groups["size"].Success ? BigInteger.Parse(groups["size"].ValueSpan, CultureInfo.InvariantCulture) : null;
        if (groups["integers"].Success)
        {
            return size is { } modulus ? Coefficients.Residues(modulus) : Coefficients.Integers;
        }

        return groups[0].Success ? Coefficients.Field(size ?? 0) : Coefficients.Unspecified;
    }

    private bool IsQuery(Statement statement) => MeaningOf(statement[0]) is Meaning.Query or Meaning.Show;

    [GeneratedRegex("""
        \A\(?(?:(?<integers>ZZ?|ℤ)(?:[/_]\(?(?<size>[0-9]{1,30})\)?(?:ZZ?|ℤ)?)?
        |(?:GF|FF?)[_(]?(?<size>[0-9]{1,30})\)?
        |QQ?|RR?|CC?|kk?|KK?|FF?|[ℚℝℂ])\)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RingOfNumbers();
}
