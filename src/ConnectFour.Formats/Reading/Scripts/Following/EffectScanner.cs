namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Finds the <see cref="Effects"/> of tokens: what is common to all languages here, and the rest in each language.</summary>
internal sealed class EffectScanner(ArraySegment<Token> tokens, Script script)
{
    private readonly Language language = script.Language;
    private readonly Grammar grammar = script.Language.Grammar;

    public Effects Effects { get; } = new();

    public Script Script => script;

    /// <summary>Whether the tokens are a function's definition, in which a language may keep assignments local.</summary>
    public bool IsDefinition { get; init; }

    /// <summary>How many brackets are open before the token that is being scanned.</summary>
    public int Depth { get; private set; }

    /// <summary>The token at an index, or an empty one outside the tokens.</summary>
    public Token this[int index] => index >= 0 && index < tokens.Count ? tokens[index] : Token.Symbol("", 0);

    public Effects Scan()
    {
        List<int> strangers = [];
        for (int at = 0; at < tokens.Count; at++)
        {
            if (tokens[at].IsWord && !grammar.Keywords.Contains(tokens[at].Text) && !ScanName(at))
            {
                strangers.Add(at);
            }

            language.Scan(this, at);
            Depth += grammar.Opens(tokens[at]) ? 1 : grammar.Closes(tokens[at]) ? -1 : 0;
        }

        strangers.RemoveAll(at => Effects.Local.Contains(tokens[at].Text) || Effects.Assigned.Contains(tokens[at].Text));
        Effects.CallsStranger |= strangers.Exists(at => language.MayBeCalled(this, at));
        Effects.ChangesInnerLists |= Effects.CallsStranger;
        Effects.ChangesRing |= Effects.CallsStranger && language.RingsBindVariables;
        return Effects;
    }

    /// <summary>The names that the assignment at an index may give a value, or whose entries it may change.</summary>
    public List<string> TargetsBefore(int sign)
    {
        List<string> names = [];
        List<string> enclosed = [];
        int depth = 0;
        for (int at = sign - 1; at >= 0; at--)
        {
            var token = tokens[at];
            depth += grammar.Closes(token) ? 1 : grammar.Opens(token) ? -1 : 0;
            if (depth < 0 || (depth == 0 && EndsTarget(token)))
            {
                break;
            }

            if (token.IsWord && !this[at - 1].Is("."))
            {
                (depth == 0 ? names : enclosed).Add(token.Text);
            }
            else if (depth == 0 && grammar.Opens(token))
            {
                // The words in a[i] or if (i) are only read, but those in (a, b) are assigned.
                var before = this[at - 1];
                bool isRead = !token.StartsLine && (grammar.Closes(before) || (before.IsWord && !language.PrecedesTargets(before)));
                Effects.ChangesInnerLists |= isRead;
                names.AddRange(isRead ? [] : enclosed);
                enclosed.Clear();
            }

            if (depth == 0 && token.StartsLine && language.LinesEndStatements && !this[at - 1].Is(","))
            {
                break;
            }
        }

        return names;
    }

    /// <summary>The words from an index up to a token that passes a test, or to the end of the line.</summary>
    public IEnumerable<string> WordsFrom(int start, Func<Token, bool> isEnd) => tokens[Math.Min(start, tokens.Count)..]
        .TakeWhile(token => !token.StartsLine && !isEnd(token))
        .Where(token => token.IsWord && !grammar.Keywords.Contains(token.Text))
        .Select(token => token.Text);

    private bool EndsTarget(Token token) => token.Code is ";" or ":" or "->" or "++" or "--"
        || grammar.Keywords.Contains(token.Code) || grammar.Assignments.Contains(token.Code);

    /// <summary>False if nothing is known about the name.</summary>
    private bool ScanName(int at)
    {
        string name = tokens[at].Text;
        bool isMember = this[at - 1].Is(".");
        var binding = isMember ? null : script.Find(name);
        if (!isMember)
        {
            Effects.Mentioned.Add(name);
            ScanUseOfValue(at, binding);
        }

        if (binding is null && language.MeaningOf(name) is { } meaning)
        {
            Effects.Calls.Add(meaning);
            Effects.ChangesEverything |= meaning == Meaning.Everything;
            Effects.ChangesRing |= meaning == Meaning.Use;
            Effects.MayMakeRing |= meaning is Meaning.OtherRing or Meaning.RingOf or Meaning.Quotient or Meaning.FiniteField;
            return true;
        }

        return binding is not null || language.Constant(name, script) is not null;
    }

    private void ScanUseOfValue(int at, Binding? binding)
    {
        var before = this[at - 1];
        var after = this[at + 1];
        if (binding?.Role == Role.Ideal)
        {
            Effects.CombinesIdeals |= before.Code is "+" or "*" or "+=" or "*=" || after.Code is "+" or "*" or "^" or "**" or "+=" or "*=";
        }

        if (binding?.Value is Ring or Unknown { MayBeRing: true })
        {
            // A ring next to ^, _ or a known function's bracket is only asked for a module, a variable or a number.
            Effects.MayMakeRing |= after.Code is not ("^" or "_" or "_*" or ".") && !IsAskedAbout(at);
        }

        bool isOnlyRead = before.Is("in") || after.Is("[") || IsArgumentOfKnown(at);
        if (!isOnlyRead)
        {
            Effects.Exposed.Add(tokens[at].Text);
        }
    }

    private bool IsAskedAbout(int at) => MeaningBefore(at) is not (null or Meaning.Other) && this[at + 1].Code is not ("/" or "**");

    private bool IsArgumentOfKnown(int at) => MeaningBefore(at) is not null && this[at + 1].Code is ")" or ",";

    private Meaning? MeaningBefore(int at)
    {
        var callee = this[at - 1].Is("(") ? this[at - 2] : this[at - 1];
        return callee.IsWord && script.Find(callee.Text) is null ? language.MeaningOf(callee.Text) : null;
    }
}
