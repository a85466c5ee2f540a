using System.Text.RegularExpressions;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// What one language writes and means. A new one is a subclass in a file of its own, and a line in <see cref="LanguageChoice"/>.
/// </summary>
internal abstract class Language
{
    private Dictionary<string, Meaning>? meanings;

    public abstract string Name { get; }

    public abstract Grammar Grammar { get; }

    /// <summary>The functions that we know, as words with spaces between them for each meaning.</summary>
    protected abstract IEnumerable<(Meaning Meaning, string Names)> Vocabulary { get; }

    /// <summary>What only this language writes.</summary>
    public virtual Regex? Sign => null;

    /// <summary>What shows that a text is a transcript of this system.</summary>
    public virtual Regex? Prompt => null;

    /// <summary>Whether all must be understood, as there is no system that says what else could happen.</summary>
    public virtual bool IsStrict => false;

    /// <summary>
    /// Whether (x, y)^2, 2x and xy mean what they do in a paper. A system that stops at them gives them no other meaning.
    /// </summary>
    public virtual bool ReadsPaperNotation => false;

    /// <summary>Whether any list of monomials stands for its ideal.</summary>
    public virtual bool ListsAreIdeals => false;

    /// <summary>Whether a list can be changed in place, under all its names.</summary>
    public virtual bool ListsChange => false;

    public virtual bool PlusJoinsLists => false;

    public virtual bool HasMethods => false;

    /// <summary>Whether making or naming a ring lets the names of its variables stand for them.</summary>
    public virtual bool RingsBindVariables => false;

    /// <summary>Whether ideals and polynomials are known by name only while their ring is the current one.</summary>
    public virtual bool NamesBelongToRings => false;

    public virtual bool LinesEndStatements => true;

    /// <summary>The index of the first item of a list.</summary>
    public virtual int FirstIndex => 0;

    public Meaning? MeaningOf(string name)
    {
        meanings ??= Vocabulary.SelectMany(row => Grammar.Words(row.Names), (row, word) => (word, row.Meaning)).ToDictionary();
        return meanings.TryGetValue(name, out var meaning) ? meaning : null;
    }

    /// <summary>The line that prints an ideal with its ring in a form that we read; null if there is no system to run it.</summary>
    public abstract string? PrintingLine(string name, bool takesInitialIdeal);

    /// <summary>The statements of a script, or those of a transcript with their answers.</summary>
    public virtual IEnumerable<Exchange> Exchanges(MappedText text) => [new Exchange(StatementsOf(text))];

    public List<Statement> StatementsOf(MappedText text, bool firstLineOnly = false) =>
        [.. new StatementSplitter(text, this).Statements(firstLineOnly).Select(Rewritten).SelectMany(Unfolded)];

    /// <summary>Whether a statement, outside all brackets, is over before the next token.</summary>
    public abstract bool EndsBefore(List<Token> statement, Token next);

    public virtual bool EndsAtSemicolon(List<Token> statement) => true;

    /// <summary>The name of the function that a statement defines, if it does nothing else.</summary>
    public virtual string? FunctionDefinedBy(Statement statement) => null;

    /// <summary>Follows a statement, and gives the value that the system would print, if any.</summary>
    public virtual Value? Follow(Statement statement, Script script)
    {
        if (statement[0] is "+" or "*" or "^" or "/" or "." or ":" or "|" && LinesEndStatements)
        {
            string cause = $"this line starts with {statement[0]}, but {Name} ends a statement with the line before";
            throw script.Source.Error(statement.Tokens[0].Offset, $"{cause}; put the {statement[0]} at the end of that line");
        }

        return script.FollowOrdinary(statement);
    }

    /// <summary>The names that a statement assigns, and the expression that may hold generators.</summary>
    public virtual (IEnumerable<string> Names, Expression? Value) NamesAndValue(Statement statement) =>
        (statement.TargetNames, statement.Value);

    /// <summary>What the value of a whole statement stands for.</summary>
    public virtual Value Stated(Value value, Statement statement, Script script) => value;

    /// <summary>Does what else an assignment does.</summary>
    public virtual void Assigned(Value value, Statement statement, Script script)
    {
    }

    /// <summary>The ring outside which a name with this value and type means nothing.</summary>
    public virtual Value? HomeOf(Value value, string? type, Script script) => null;

    public virtual Value? Constant(string name, Script script) => name switch
    {
        "QQ" or "RR" or "CC" => Coefficients.Rationals,
        "ZZ" => Coefficients.Integers,
        _ => null,
    };

    public virtual bool IsModule(string name) => false;

    /// <summary>Whether the system's arithmetic on numbers gives the exact result.</summary>
    public virtual bool Calculates(Binary operation, Rational result) => true;

    /// <summary>Whether <see cref="MakeRing"/> reads this expression as a whole.</summary>
    public virtual bool IsRing(Binary expression, Evaluator evaluator) => false;

    public virtual Value MakeRing(Binary expression, Evaluator evaluator) => Evaluator.NotEvaluated(expression);

    /// <summary>Works out an operator that has a meaning of its own here, or gives null.</summary>
    public virtual Value? Operate(Value left, Binary operation, Evaluator evaluator) => null;

    /// <summary>Works out a call that has a meaning of its own here, or gives null.</summary>
    public virtual Value? Call(Function function, Binary call, Evaluator evaluator) => null;

    /// <summary>Adds the effects of the token at an index that are this language's own, such as its assignments.</summary>
    public virtual void Scan(EffectScanner scanner, int at)
    {
        if (Grammar.Assignments.Contains(scanner[at].Code))
        {
            scanner.Effects.Assigned.UnionWith(scanner.TargetsBefore(at));
        }
    }

    /// <summary>Whether an unknown name at an index may be a function that gets called.</summary>
    public virtual bool MayBeCalled(EffectScanner scanner, int at) => scanner[at + 1].Is("(");

    /// <summary>Whether brackets after this word may hold names that are assigned, and not an index or a condition.</summary>
    public virtual bool PrecedesTargets(Token word) => Grammar.Keywords.Contains(word.Text);

    /// <summary>Drops or respells what would only be in the way of parsing.</summary>
    protected virtual Statement Rewritten(Statement statement) => statement;

    /// <summary>The statements of a block that does nothing but run them in order; otherwise the statement itself.</summary>
    protected virtual IEnumerable<Statement> Unfolded(Statement statement) => [statement];

    protected static Statement Without(Statement statement, params ReadOnlySpan<string> prefixes) =>
        statement.Tokens.Count > 1 && prefixes.Contains(statement[0]) ? statement.With(statement.Tokens[1..]) : statement;
}
