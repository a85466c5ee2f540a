using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Makes rings and their quotients.</summary>
internal static class Rings
{
    /// <summary>The options of Macaulay2's rings that leave the monomials and their products alone.</summary>
    private static readonly HashSet<string> HarmlessOptions =
        Grammar.Words("Degrees DegreeRank DegreeGroup Heft MonomialOrder MonomialSize Global Weights Join Local");

    /// <summary>A new ring, which becomes the current one; or unknown if the variables could not be read.</summary>
    public static Value Declare(Value coefficients, IReadOnlyList<string>? variables,
        int offset, Script script, bool hasStandardDegrees = true)
    {
        var ring = Make(coefficients, variables, offset, script, hasStandardDegrees);
        script.Declare(ring);
        if (script.Language.RingsBindVariables)
        {
            script.Use(ring, offset);
        }

        return ring;
    }

    /// <summary>The ring K[x, y], or null if the brackets hold an index.</summary>
    public static Value? AfterBrackets(Value left, Binary brackets, Evaluator evaluator)
    {
        bool holdsNames = brackets.Right is not Group { Items: [_, ..] } group
            ? evaluator.Language.RingsBindVariables || brackets.Right is Group
            : evaluator.Language.RingsBindVariables ? !group.Items.All(item => item is Atom { Word: null })
            : left is Coefficients || group.Items[0] is Atom { Token.Kind: TokenKind.Quoted } or Unary { Operation: Operation.Quote };
        return holdsNames && left is Coefficients or Ring or Unknown or Symbol ? InBrackets(left, brackets, evaluator) : null;
    }

    public static Value InBrackets(Value coefficients, Binary brackets, Evaluator evaluator)
    {
        var script = evaluator.Script;
        if (brackets.Right is not Group group)
        {
            script.Forgetting.PassOver(brackets.Right.Tokens, brackets.Offset, "");
            return Declare(coefficients, null, brackets.Offset, script);
        }

        List<Binary> options =
            [.. group.Items.OfType<Binary>().Where(item => item is { Operation: Operation.Pair, Left: Atom { Word: not null } })];
        var names = VariableList.Read(group.Items.Except(options), evaluator);
        if (options.Find(option => !IsHarmless(option)) is { } other)
        {
            var unknown = new Unknown(other.Offset, "this option may change how the ring multiplies", Guess.MaybeRing)
            {
                Mend = "write the ideal in an ordinary polynomial ring",
            };
            script.Declare(unknown);
            script.Use(unknown, other.Offset);
            return unknown;
        }

        bool isWeighted = options.Exists(option => option.Left.Tokens[0].Text is "Degrees" or "DegreeRank");
        return Declare(coefficients, names is [] ? evaluator.GivenVariables ?? [] : names, brackets.Offset, script, !isWeighted);
    }

    public static Value Quotient(Value ring, Value relations, int offset, Script script)
    {
        var made = ring is Ring ambient ? IdealMaker.Make([relations], ambient, offset) : ring;
        made = made is Ideal doubtful ? doubtful.Certain() : made;
        Value quotient = made is Ideal ideal ? ideal.Ring.Modulo(ideal) : ((Unknown)made).Spread(Guess.QuotientRing);
        script.Declare(quotient, isCurrent: false);
        return quotient;
    }

    /// <summary>An ideal with its ring after it, as in (x, y) ⊂ k[x, y].</summary>
    public static Value Within(Binary within, Evaluator evaluator)
    {
        var script = evaluator.Script;
        var ring = evaluator.Unsettled(within.Right);
        if (ring is Ring or Unknown)
        {
            script.Ring = ring;
        }

        var generators = evaluator.Evaluate(within.Left);
        return ring switch
        {
            Unknown unknown => unknown.Spread(Guess.LikelyIdeal),
            Ring known => IdealMaker.Make([generators], known, within.Offset),
            Symbol => generators,
            _ => Evaluator.NotEvaluated(within, generators, ring),
        };
    }

    /// <summary>SymPy's Poly(x**2, x, y) and GroebnerBasis([...], x, y), and Macaulay2's map(R^1, source, {{...}}).</summary>
    public static Value WithOwnVariables(Function function, Binary call, Evaluator evaluator)
    {
        var arguments = call.Right.Arguments;
        if (function.Meaning == Meaning.Map)
        {
            return arguments is [Binary { Operation: Operation.Power, Right: Atom { Token.Text: "1" } } target,
                _, Group { Items: [Group row] }]
                ? RowOver(evaluator.Unsettled(target.Left is Group { Items: [Atom name] } ? name : target.Left), row, evaluator)
                : evaluator.Script.Forgetting.PassOver(call.Right.Tokens, call.Offset, "this map is not worked out", Guess.NoIdeal);
        }

        if (arguments.Length == 0)
        {
            return Evaluator.NotEvaluated(call);
        }

        List<Binary> named = [.. arguments.OfType<Binary>().Where(argument => argument.Operation == Operation.Assign)];
        var names = VariableList.Read(arguments[1..].Except(named), evaluator);
        if (names is [])
        {
            return evaluator.Evaluate(arguments[0]);
        }

        bool isOverRationals = named.TrueForAll(argument => argument.Left.Tokens[0].Text is "order" or "method"
            || (argument.Left.Tokens[0].Text == "domain" && argument.Right.Tokens is [{ Text: "ZZ" or "QQ" }]));
        var ring = Declare(isOverRationals ? Coefficients.Rationals : Coefficients.Unspecified, names, call.Offset, evaluator.Script);
        var value = evaluator.Evaluate(arguments[0]);
        if (ring is not Ring known)
        {
            return ((Unknown)ring).Spread(Guess.LikelyIdeal);
        }

        return value is Items || (value is Term term && term.Ring != known) ? IdealMaker.Make([value], known, call.Offset) : value;
    }

    public static Value MaximalPower(Value ring, Number degree, Evaluator evaluator)
    {
        if (ring is not Ring { IsInferred: false } known || degree.Natural is not { } natural)
        {
            return (ring as Unknown)?.Spread(Guess.LikelyIdeal)
                ?? new Unknown(degree.Offset, "maxideal needs a ring and a degree of 0 or more", Guess.LikelyIdeal)
                {
                    Mend = "declare the ring first",
                };
        }

        evaluator.Script.Touch(known);
        long[][] variables = [.. known.AllVariables().Values.Select(variable => ((Term)variable).Exponents)];
        return known.IdealOf(evaluator.Arithmetic.Power(variables, natural, known.Dimension));
    }

    public static Value? MonomialsOfDegree(Ring ring, Number degree, ListKind kind, Evaluator evaluator)
    {
        if (!ring.HasStandardDegrees || ring.Coefficients == Coefficients.Unspecified
            || MaximalPower(ring, degree, evaluator) is not Ideal power)
        {
            return null;
        }

        return new Items(kind, [.. power.Generators.Select(monomial => new Term(ring, monomial))]) { IsOrdered = false, IsOfRing = true };
    }

    private static Value RowOver(Value ring, Group row, Evaluator evaluator) => ring is Unknown unknown
        ? unknown.Spread(Guess.MaybeIdeal)
        : evaluator.List(ListKind.Row, evaluator.EvaluateAll(row.Items), row.Offset, isOrdered: false);

    private static bool IsHarmless(Binary option) =>
        HarmlessOptions.Contains(option.Left.Tokens[0].Text) || option.Right is Atom { Word: "false" } or Group { Items: [] };

    private static Value Make(Value coefficients, IReadOnlyList<string>? variables, int offset, Script script, bool hasStandardDegrees)
    {
        if (variables is null)
        {
            return new Unknown(offset, "the variables of this ring cannot be read", Guess.MaybeRing)
            {
                Mend = "list them one by one, as in QQ[x,y,z], or remove the ring and pass --variables",
            };
        }

        StaircaseChecks.RefuseDimension(variables.Count, script.Source, offset);
        if (variables.DistinctBy(VariableName.Key).Count() < variables.Count)
        {
            return new Unknown(offset, "the ring has the same variable twice", Guess.MaybeRing) { Mend = "give each its own name" };
        }

        var ring =
            new Ring([.. variables], coefficients as Coefficients ?? Coefficients.Unspecified) { HasStandardDegrees = hasStandardDegrees };

        // Printed text repeats its ring for each polynomial or ideal.
        return script.Language.ListsAreIdeals && script.Ring is Ring current && current.IsCopyOf(ring) ? current : ring;
    }
}
