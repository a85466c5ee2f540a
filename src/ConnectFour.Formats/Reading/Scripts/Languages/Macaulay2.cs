using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Macaulay2. Its values never change, but what x stands for does: making a polynomial ring, or giving any ring a name with =,
/// rebinds the names of that ring's variables.
/// </summary>
internal sealed partial class Macaulay2 : Language
{
    private const int CallPrecedence = 60;
    private const int BracketPrecedence = 46;

    private static readonly HashSet<string> InnerKeywords = Grammar.Words("then else do list from to when in of");

    public override string Name => "Macaulay2";

    public override Grammar Grammar { get; } = new()
    {
        Lexicon = new()
        {
            LineComments = ["--"],
            BlockComments = [("-*", "*-")],
            Quotes = ["///", "\""],
            NameLetters = "'",
            LongSymbols = [.. ("===> <=== <==> === =!= ..< ==> <== ^** := => -> <- == != <= >= << >> .. "
                + "** ++ // \\\\ || ^^ @@ _* ^* #? .? += *=").Split(' ')],
        },
        Infix = Grammar.Table(
            ("=>", new(Operation.Pair, 10, GroupsRight: true)),
            ("== != === =!= < > <= >=", new(Operation.Test, 20)),
            (":", new(Operation.Colon, 26, GroupsRight: true)),
            ("|", new(Operation.Concatenate, 28)),
            ("..", new(Operation.Range, 32)),
            ("+", new(Operation.Add, 40)),
            ("-", new(Operation.Subtract, 40)),
            ("**", new(Operation.Other, 44)),
            ("*", new(Operation.Multiply, 50)),
            ("/", new(Operation.Divide, 50)),
            ("//", new(Operation.WholeQuotient, 50)),
            ("%", new(Operation.Remainder, 50)),
            ("^", new(Operation.Power, 70)),
            ("_ #", new(Operation.Subscript, 70)),
            (".", new(Operation.Member, 70))),
        Prefix = Grammar.Table(
            ("-", new(Operation.Negate, 40)),
            ("#", new(Operation.Length, CallPrecedence - 1)),
            ("symbol global local", new(Operation.Quote, 74))),
        Postfix = Grammar.Table(("_*", new(Operation.Generators, 68))),
        Adjacent = (_, next) =>
            next.Is("[") ? new(Operation.Brackets, BracketPrecedence) : new(Operation.Call, CallPrecedence, GroupsRight: true),
        Assignments = Grammar.Words("= := += *="),
        Keywords = [.. InnerKeywords, .. Grammar.Words(
            "if for while try catch throw return break continue new and or not xor time timing elapsedTime elapsedTiming shield")],
    };

    protected override IEnumerable<(Meaning Meaning, string Names)> Vocabulary =>
    [
        (Meaning.MakeIdeal, "ideal"),
        (Meaning.MakeInitialIdeal, "monomialIdeal"),
        (Meaning.Intersect, "intersect"),
        (Meaning.Quotient, "quotient"),
        (Meaning.Same, "trim gb"),
        (Meaning.InitialTerms, "leadTerm leadMonomial"),
        (Meaning.Generators, "gens generators mingens groebnerBasis"),
        (Meaning.VariableRow, "vars"),
        (Meaning.VariableCount, "numgens"),
        (Meaning.MonomialsOfDegree, "basis"),
        (Meaning.RingOf, "ring"),
        (Meaning.Matrix, "matrix"),
        (Meaning.Transpose, "transpose"),
        (Meaning.Entries, "entries"),
        (Meaning.Flatten, "flatten"),
        (Meaning.Copy, "toList"),
        (Meaning.Join, "join"),
        (Meaning.FiniteField, "GF"),
        (Meaning.Map, "map"),
        (Meaning.Use, "use"),
        (Meaning.Show, "print toString net toExternalString"),
        (Meaning.Everything, """
            load needs input value capture erase clearAll globalAssign installMethod installAssignmentMethod importFrom debug
            addHook commandInterpreter restart
            """),
        (Meaning.OtherIdeal, """
            radical saturate annihilator ann minors pfaffians eliminate borel dual integralClosure topComponents fittingIdeal
            monomialSubideal removeLowestDimension localize homogenize truncate
            """),
        (Meaning.OtherRing, """
            newRing frac toField flattenRing ambient coefficientRing symmetricAlgebra reesAlgebra tensor monoid degreesRing
            specialFiber normalCone associatedGradedRing minimalPresentation polarize source target
            """),
        (Meaning.Other, """
            apply select sum product fold accumulate first last take drop append prepend delete unique sort rsort reverse
            toSequence splice deepSplice table pack subsets set elements keys values pairs hashTable random sub substitute
            promote lift lcm gcd power times plus identity kernel ker image prune diff contract jacobian submatrix compress
            primaryDecomposition irreducibleDecomposition minimalPrimes decompose associatedPrimes ass components
            """),
        (Meaning.Query, """
            degree degrees dim codim depth pdim regularity length rank height genus genera euler multidegree char numRows
            numColumns numrows numcols size index indices support exponents listForm terms monomials coefficients coefficient
            leadCoefficient betti minimalBetti res resolution freeResolution hilbertFunction hilbertSeries hilbertPolynomial
            reduceHilbert poincare numerator denominator Hom Ext Tor End HH homology module comodule cokernel coker syz koszul
            presentation relations standardPairs independentSets inverseSystem Proj Spec sheaf det determinant trace factor
            isSubset isHomogeneous isPrime isPrimary isMonomialIdeal isSquareFree isBorel isIdeal isField isUnit member
            instance class describe peek netList tex texMath html format concatenate demark toUpper toLower stdio stderr endl
            close flush assert error scan all any number position positions tally max min abs floor ceiling binomial even odd
            partitions permutations compositions needsPackage loadPackage installPackage setRandomSeed currentTime cpuTime
            method help viewHelp code methods options true false null infinity
            """),
    ];

    public override Regex Sign => SignPattern();

    public override Regex Prompt => Macaulay2Transcript.Marks;

    public override bool ReadsPaperNotation => true;

    public override bool RingsBindVariables => true;

    public override string PrintingLine(string name, bool takesInitialIdeal)
    {
        string ideal = takesInitialIdeal ? $"ideal leadTerm {name}" : name;
        return $"print concatenate(toString coefficientRing ring {name}, toString new Array from gens ring {name}, "
            + $"\"/\", toString ideal presentation(ring {name} / {ideal}))";
    }

    public override IEnumerable<Exchange> Exchanges(MappedText text) =>
        Prompt.IsMatch(text.Text) ? Macaulay2Transcript.Split(text, this) : base.Exchanges(TwoLineDisplay.Flatten(text));

    public override bool EndsBefore(List<Token> statement, Token next)
    {
        var last = statement[^1];
        bool callsForMore = last.Kind == TokenKind.Symbol
            ? !Grammar.Closes(last) && last.Text is not ("_*" or "^*" or "!" or "~")
            : Grammar.Keywords.Contains(last.Code) && last.Text is not ("break" or "continue" or "return");

        // Frobby's files in this syntax may break a line anywhere.
        bool isBrokenAsFrobbyMay = next.Is("=") || (last.Code, next.Code) is ("ideal" or "monomialIdeal", "(") or ("QQ", "[");
        return next.StartsLine && !callsForMore && !isBrokenAsFrobbyMay && !InnerKeywords.Contains(next.Code);
    }

    public override string? FunctionDefinedBy(Statement statement)
    {
        int arrow = statement.IndexOutsideBrackets(token => token.Is("->"));
        if (arrow < 0 || !statement.Tokens[0].IsWord || Grammar.Keywords.Contains(statement[0]))
        {
            return null;
        }

        bool isFunction = statement[1] is "=" or ":=" && (arrow == 3 || (statement[2] == "(" && statement[arrow - 1] == ")"));
        bool isMethod = InstallsMethod(statement) && char.IsLower(statement[0][0]) && MeaningOf(statement[0]) is null;
        return isFunction || isMethod ? statement[0] : null;
    }

    public override Value? Follow(Statement statement, Script script)
    {
        int offset = statement.Tokens[0].Offset;
        if (statement[0] is "end" or "exit" or "quit" && statement.Target is null)
        {
            script.HasEnded = true;
        }
        else if (statement[0] is "restart" or "clearAll" && statement.Target is null)
        {
            script.Scope.Clear();
            script.Ring = null;
        }
        else if (InstallsMethod(statement))
        {
            script.Forgetting.Derail(offset);
        }
        else if (statement is { Target: Atom { Word: { } name }, Value: Unary { Operation: Operation.Quote, Operand: Atom own } }
            && own.Word == name)
        {
            script.Scope.Remove(name, null);
        }
        else if (statement is { Target: not null, Value: Group { Opener: "" } } or { Target: Group { Opener: "" } })
        {
            // A comma binds less tightly than an assignment.
            script.Forgetting.PassOver(statement.Tokens, offset, "");
        }
        else
        {
            var value = base.Follow(statement, script);
            return AssignedIfAnswered(statement) is { } target && script.Find(target)?.Value is Unknown { IsLikelyIdeal: true } assigned
                ? assigned
                : value;
        }

        return null;
    }

    public override void Assigned(Value value, Statement statement, Script script)
    {
        var named = statement.Target is Group && value is Items tuple ? tuple.Values : [value];
        foreach (var ring in named.Where(item => item is Ring or Unknown { MayBeRing: true } && statement.Sign != ":="))
        {
            script.Use(ring, statement.Tokens[0].Offset);
        }
    }

    public override Value? Call(Function function, Binary call, Evaluator evaluator) =>
        PlainNotation.InShortNotation(function, call, evaluator);

    public override void Scan(EffectScanner scanner, int at)
    {
        var effects = scanner.Effects;
        switch (scanner[at].Code)
        {
            case ":=" when effects.HoldsCode:
                effects.Local.UnionWith(scanner.TargetsBefore(at));
                break;
            case "->":
                effects.HoldsCode = true;
                effects.Local.UnionWith(scanner.TargetsBefore(at));
                break;
            case "for":
                effects.Local.Add(scanner[at + 1].Text);
                break;
            case "=>":
                effects.Local.Add(scanner[at - 1].Text);
                break;
            case "<-":
                effects.ChangesEverything = true;
                break;
            case "end":
                effects.Derails = true;
                break;
            case "[" when !scanner[at - 1].Is("^") && !(scanner[at + 1].Kind == TokenKind.Number && scanner[at + 2].Is("]")):
                effects.ChangesRing = true;
                effects.MayMakeRing = true;
                break;
            default:
                base.Scan(scanner, at);
                break;
        }
    }

    /// <summary>Functions are called without brackets, and passed by name; other long names are mostly constants, in capitals.</summary>
    public override bool MayBeCalled(EffectScanner scanner, int at)
    {
        var next = scanner[at + 1];
        bool hasArgument = next.Kind == TokenKind.Symbol ? next.Code is "(" or "{" : !Grammar.Keywords.Contains(next.Code);
        return !scanner[at - 1].Is(".") && (hasArgument || (scanner[at].Text is [>= 'a' and <= 'z', _, _, ..] and not "ooo"));
    }

    protected override Statement Rewritten(Statement statement) => Without(statement, "time", "elapsedTime");

    /// <summary>Unfolds (a = ...; b = ...).</summary>
    protected override IEnumerable<Statement> Unfolded(Statement statement)
    {
        if (statement[0] != "(" || statement.IndexOutsideBrackets(token => token.Offset != statement.Tokens[0].Offset) >= 0)
        {
            return [statement];
        }

        List<Statement> steps = [];
        var rest = statement.With(statement.Tokens[1..^1]);
        while (rest.IndexOutsideBrackets(token => token.Is(";")) is >= 0 and int end)
        {
            steps.Add(rest.With(rest.Tokens[..end]));
            rest = rest.With(rest.Tokens[(end + 1)..]);
        }

        steps.Add(rest);
        return steps.TrueForAll(step => step[1] == "=" && step.Tokens[0].IsWord) ? steps : [statement];
    }

    /// <summary>The name in "if ... then name = ..." or "try name = ...". If such a line prints an ideal, the name has it.</summary>
    private static string? AssignedIfAnswered(Statement statement)
    {
        if (statement[0] is not ("if" or "try") || statement.IndexOutsideBrackets(token => token.Is(",")) >= 0)
        {
            return null;
        }

        var tokens = statement.Tokens is [.., { Code: "else" }, { Kind: TokenKind.Number }] ? statement.Tokens[..^2] : statement.Tokens;
        int branches = tokens.Count(token => token.Code is "then" or "else");
        int at = statement[0] == "try" ? 1 : statement.IndexOutsideBrackets(token => token.Code == "then") + 1;
        bool isSoleBranch = branches == (statement[0] == "try" ? 0 : 1);
        return isSoleBranch && statement[at + 1] == "=" && statement.Tokens[at].IsWord ? statement[at] : null;
    }

    /// <summary>As in Ideal + Ideal := (I, J) -> ...</summary>
    private bool InstallsMethod(Statement statement) => statement.Target is null && !Grammar.Keywords.Contains(statement[0])
        && statement.IndexOutsideBrackets(token => token.Code is ":=" or "=" or "->") is >= 0 and int sign && statement[sign] == ":=";

    [GeneratedRegex("""
        (?<![:=])=[\s(]*(?:QQ|ZZ|RR|CC|GF|kk|frac)\b(?=[^⊂]*?\b(?:ideal|monomialIdeal)\b(?!\ generated))
        |\b(?:needsPackage|loadPackage)\b
        |\b(?:for|while|if)\b[^\n]{1,300}\b(?:do|then)\b(?=[^=]{0,2000}=)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SignPattern();
}
