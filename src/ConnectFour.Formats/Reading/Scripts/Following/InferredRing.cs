using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Finds the variables of a text that declares no ring, from all its words together, and sorts them.</summary>
internal sealed class InferredRing(Script script)
{
    private readonly HashSet<string> assigned = [];
    private readonly Dictionary<string, int> words = [];
    private bool hasStar;
    private bool hasCaret;
    private bool isFromMacaulay2;

    public static Value Of(List<Statement> statements, Script script)
    {
        var inferred = new InferredRing(script);
        statements.ForEach(inferred.Collect);
        return inferred.Build();
    }

    /// <summary>A digit that no printer writes as an exponent: x0, or x1.</summary>
    private static bool HasNeedlessExponent(string word) => Enumerable.Range(1, word.Length - 1).Any(at =>
        char.IsLetter(word[at - 1])
            && (word[at] == '0' || (word[at] == '1' && !(at + 1 < word.Length && char.IsAsciiDigit(word[at + 1])))));

    private static bool IsLetterAndDigits(string word) => word.Length > 1 && !word.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    /// <summary>Cuts a word before each letter.</summary>
    private static List<string> Pieces(string word, bool digitsAreNames)
    {
        string letters = VariableName.Stem(word);
        List<string> pieces = [];
        foreach (char letter in letters)
        {
            if (char.IsLetter(letter) || pieces.Count == 0)
            {
                pieces.Add(letter.ToString());
            }
            else if (letter == '\'' || digitsAreNames || letters != word)
            {
                pieces[^1] += letter;
            }
        }

        pieces[^1] += word[letters.Length..];
        return pieces;
    }

    /// <summary>A name such as x_1 or x(1)(2), in a language whose subscripts are operators; or null.</summary>
    private string? SubscriptedName(Binary binary)
    {
        string subscripts = "";
        Expression stem = binary;
        while (stem is Binary part && (part.Operation is Operation.Subscript or Operation.Brackets || IsCallAsSubscript(part)))
        {
            var indices = (part.Right is Group group ? group.Items : [part.Right]).Select(NumberOf);
            if (subscripts.Length > Limits.Run || Words.Subscript(indices, part.Operation) is not { } subscript)
            {
                return null;
            }

            subscripts = subscript + subscripts;
            stem = part.Left;
        }

        return subscripts != "" && stem is Atom { Word: { } word } && IsFree(word) ? word + subscripts : null;

        bool IsCallAsSubscript(Binary call) => call.Operation == Operation.Call && script.Language.NamesBelongToRings;

        static Value NumberOf(Expression index) =>
            index is Atom { Token: { Kind: TokenKind.Number } token } && Rational.Parse(token.Text) is { } number
            ? new Number(number, 0)
            : new Quoted("", 0);
    }

    private bool IsFree(string word) => !assigned.Contains(word)
        && (script.Language.ListsAreIdeals || (script.Language.MeaningOf(word) is null && script.Language.Constant(word, script) is null));

    private void Collect(Statement statement)
    {
        var (targets, value) = script.Language.NamesAndValue(statement);
        if (value is null)
        {
            assigned.UnionWith(targets);
            return;
        }

        foreach (var token in value.Tokens)
        {
            hasStar |= token.Is("*");
            hasCaret |= token.Code is "^" or "**";
            isFromMacaulay2 |= token.Is("monomialIdeal");
        }

        // In R/(x, y), the first word is the ring.
        bool isQuotient = value is Binary { Operation: Operation.Divide, Left: Atom, Right: not Atom { Word: null } };
        var pending = new Stack<Expression>([isQuotient ? ((Binary)value).Right : value]);
        while (pending.TryPop(out var expression))
        {
            if ((expression is Binary binary ? SubscriptedName(binary) : (expression as Atom)?.Word) is not { } word)
            {
                Array.ForEach(Operands(expression), pending.Push);
            }
            else if (IsFree(word))
            {
                words.TryAdd(word, expression.Offset);
            }
        }

        assigned.UnionWith(targets);
    }

    /// <summary>The parts of an expression that may hold generators.</summary>
    private Expression[] Operands(Expression expression) => expression switch
    {
        Group group => group.Items,
        Unary unary => [unary.Operand],
        Binary { Operation: Operation.Call or Operation.Brackets } call => Arguments(call),
        Binary { Operation: Operation.Juxtapose, Left: Atom { Word.Length: > 2 } } call when IsArgument(call.Right) => [call.Right],
        Binary { Operation: Operation.Power or Operation.Subscript or Operation.Member or Operation.Within } binary => [binary.Left],
        Binary { Operation: Operation.Assign or Operation.Pair } => [],
        Binary binary => [binary.Left, binary.Right],
        _ => [],
    };

    private bool IsArgument(Expression expression) =>
        expression is Group or Atom { Token.Kind: TokenKind.Quoted } || (expression is Atom { Word: { } word } && !IsFree(word));

    private Expression[] Arguments(Binary call)
    {
        var callee = call.Left is Binary { Operation: Operation.Member } method ? method.Right : call.Left;
        var meaning = callee is Atom { Word: { } name } ? script.Language.MeaningOf(name) : null;
        return (meaning, call.Right.Arguments) switch
        {
            (Meaning.Map, [_, _, var entries]) => [entries],
            (Meaning.MakeIdeal, [Atom, Group { Opener: "[" } generators]) => [generators],
            (Meaning.Query or Meaning.Other or Meaning.Everything or Meaning.Own or Meaning.VariableRow or Meaning.Use, _) => [],
            (null, _) when script.Language.ReadsPaperNotation && (callee is not Atom { Word: not null } || !IsArgument(call.Right)) =>
                [call.Left, call.Right],
            (null, _) => [],
            _ => call.Left is Binary { Left: not Atom } chained ? [chained.Left, call.Right] : [call.Right],
        };
    }

    private Value Build()
    {
        bool digitsAreNames = hasStar || hasCaret;
        List<string> plain = [.. words.Keys.Where(word => VariableName.Stem(word) == word)];
        bool repeatsLetter = plain.TrueForAll(IsLetterAndDigits) && plain.DistinctBy(word => word[0]).Count() < plain.Count;
        if (!digitsAreNames && (repeatsLetter || plain.Exists(HasNeedlessExponent)))
        {
            string word = plain.Where(word => word.Any(char.IsDigit)).MinBy(word => words[word])!;
            string cause = $"the digits in {SourceText.Quote(word)} may be exponents or part of the names";
            return new Unknown(words[word], cause, Guess.NoIdeal) { Mend = "say which with --variables" };
        }

        // Macaulay2 never leaves out a star, and a text with one long name may well have others.
        bool marksProducts = hasStar || isFromMacaulay2
            || words.Keys.Any(word => VariableName.GreekLetters.Contains(VariableName.Stem(word).TrimEnd([.. "0123456789"])));
        List<string> variables = [];
        foreach (string word in words.Keys)
        {
            var pieces = Pieces(word, digitsAreNames);
            bool splits = pieces.TrueForAll(words.ContainsKey) || (!marksProducts && VariableName.Stem(word) == word);
            variables.AddRange(splits ? pieces : [word]);
        }

        string[] sorted = [.. variables.DistinctBy(VariableName.Key).Order(VariableName.NaturalOrder)];
        StaircaseChecks.RefuseDimension(sorted.Length, script.Source, 0);
        return new Ring(sorted, Coefficients.Rationals) { IsInferred = true };
    }
}
