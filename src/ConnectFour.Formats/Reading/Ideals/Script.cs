using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>A value that a script writes down, with the ring and the names in force there. It is worked out only on demand.</summary>
/// <param name="Name">The name that it is given, if any.</param>
/// <param name="Text">The value's text.</param>
/// <param name="Ring">The ring, if one is declared.</param>
/// <param name="Scope">What the names before it stand for: a definition, or null for a ring.</param>
internal sealed record Definition(string? Name, MappedText Text, Ring? Ring, ImmutableDictionary<string, Definition?> Scope)
{
    public Syntax Syntax => field ??= Fault is null ? MonomialGrammar.Parse(Text) : throw Fault;

    /// <summary>Set when a statement that we do not follow may have changed the value.</summary>
    public InputException? Fault { get; init; }

    /// <summary>Whether a later definition builds on it.</summary>
    public bool IsUsed { get; set; }

    public bool Equals(Definition? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
}

/// <summary>
/// Goes through the statements of a script, without running any, to find the values that may be its ideal. A statement
/// is passed over only if it cannot have made or changed one.
/// </summary>
internal sealed partial class Script
{
    private readonly Dictionary<string, Ring> rings = [];
    private ImmutableDictionary<string, Definition?> scope = ImmutableDictionary<string, Definition?>.Empty;
    private Ring? ring;

    /// <summary>The definition that the last statement made, which an answer may stand in for.</summary>
    private Definition? last;
    private bool hasStatement;

    public Script(MappedText text, bool isSingular)
    {
        List<(int Start, int Length)> run = [];
        foreach (var (start, length) in Statements(text.Text, isSingular))
        {
            var statement = text.Text.AsSpan(start, length);
            if (text.Text.AsSpan(0, start).IsWhiteSpace() && Title().IsMatch(statement) && !text.Text.AsSpan(start + length).IsWhiteSpace())
            {
                text.Source.Notes.Add($"line {text.Source.LineOf(text.Origin(start))} is taken as a title");
                continue;
            }

            // Generators on lines of their own are one list.
            if (BareGenerators().IsMatch(statement) && !Command().IsMatch(statement) && !Identifier().Matches(statement.ToString()).Any(name => scope.ContainsKey(name.Value)))
            {
                run.Add((start, length));
                continue;
            }

            EndRun(text, run);
            Read(text.Slice(start, length));
        }

        EndRun(text, run);
    }

    public List<Definition> Definitions { get; } = [];

    /// <summary>A line end closes a statement, outside brackets, unless one side of it calls for more.</summary>
    private static IEnumerable<(int Start, int Length)> Statements(string text, bool isSingular)
    {
        for (int at = 0, start = 0, depth = 0; at <= text.Length; at++)
        {
            char letter = at < text.Length ? text[at] : ';';
            depth = Math.Max(0, depth + (letter is '(' or '[' or '{' || (letter == '<' && text.AsSpan(at) is not [_, '<' or '-' or '=', ..] && text.AsSpan(..at) is not [.., '<']) ? 1
                : letter is ')' or ']' or '}' || (letter == '>' && text.AsSpan(..at) is not [.., '=' or '-']) ? -1 : 0));
            if (letter == '"' && text.IndexOf('"', at + 1) is >= 0 and int close)
            {
                at = close;
            }
            else if (at == text.Length || (depth == 0 && (letter == ';' || (letter == '\n' && !isSingular && !GoesOn(text, start, at)))))
            {
                var statement = text.AsSpan(start..at);
                if (!statement.IsWhiteSpace())
                {
                    yield return (at - statement.TrimStart().Length, statement.Trim().Length);
                }

                start = at + 1;
            }
        }
    }

    private static bool GoesOn(string text, int start, int lineEnd) =>
        !text.AsSpan(start..lineEnd).IsWhiteSpace() && (OpenEnd().IsMatch(text.AsSpan(start..lineEnd)) || OpenStart().IsMatch(text, lineEnd));

    private void EndRun(MappedText text, List<(int Start, int Length)> run)
    {
        if (run.Count > 0)
        {
            var list = new MappedText.Builder(text);
            run.ForEach(line => list.Copy(line.Start, line.Length).Insert(text.Text[line.Start + line.Length - 1] == ',' ? "" : ",", line.Start + line.Length));
            Define(null, list.Build());
            run.Clear();
        }
    }

    private void Read(MappedText statement)
    {
        var (previous, answersStatement) = (last, hasStatement);
        (last, hasStatement) = (null, true);
        if (statement.Text.StartsWith(Dialects.Answer))
        {
            ReadAnswer(statement.Slice(1, statement.Text.Length - 1), previous, answersStatement);
        }
        else if (RingDeclarations.TryRead(statement) is var (declared, name, quotient))
        {
            (ring, rings[name], scope) = (declared, declared, scope.SetItem(name, null));
            if (quotient is not null)
            {
                Define(name == "" ? null : name, quotient);
                ring = rings[name] = declared with { Fault = statement.Error(0, "the ideal lies in a quotient ring; write it in the polynomial ring, with the generators of both") };
            }
        }
        else if (UseRing().Match(statement.Text) is { Success: true } use)
        {
            ring = rings.GetValueOrDefault(use.Groups[1].Value, ring!);
        }
        else if (CocoaNames().Match(statement.Text) is { Success: true } names && ring is not null)
        {
            var real = Ring.Parse(statement.Slice(names.Groups[1]), "").Variables;
            ring = real.Length == ring.Variables.Length ? ring with { Names = real } : Ring.Unreadable(statement, 0);
        }
        else if (Assignment().Match(statement.Text) is { Success: true, Groups: var groups })
        {
            var value = new MappedText.Builder(statement);
            bool declaresIdeal = groups["type"].Value == "ideal";
            Define(groups["name"].Value, value.Insert(declaresIdeal ? "ideal(" : "", groups["value"].Index).Copy(groups["value"]).Insert(declaresIdeal ? ")" : "", statement.Text.Length).Build());
        }
        else if (!ForgetChanged(statement) && !Command().IsMatch(statement.Text))
        {
            Define(null, statement);
        }
    }

    /// <summary>An answer counts where it stands alone, or where we cannot work out the statement that it answers.</summary>
    private void ReadAnswer(MappedText answer, Definition? question, bool answersStatement)
    {
        if (!answersStatement)
        {
            Read(answer.Replace(LeadingSpace(), ""));
        }
        else if (question is not null && !IdealEvaluator.CanEvaluate(question))
        {
            Definitions.Remove(question);
            Define(question.Name, answer);
        }

        last = null;
    }

    private void Define(string? name, MappedText value)
    {
        var (ideal, ownRing) = RingDeclarations.Detach(value);
        if (Query().IsMatch(value.Text))
        {
            scope = name is null ? scope : scope.SetItem(name, new Definition(name, ideal, ring, scope));
            return;
        }

        foreach (Match used in Identifier().Matches(name is null || scope.IsEmpty ? "" : value.Text))
        {
            scope.GetValueOrDefault(used.Value)?.IsUsed = true;
        }

        Definitions.Add(last = new Definition(name, ideal, ownRing ?? ring, scope));
        (scope, hasStatement) = (name is null ? scope : scope.SetItem(name, last), true);
    }

    /// <summary>A loop, or an assignment to one generator, changes an ideal in a way that only running it would show.</summary>
    private bool ForgetChanged(MappedText statement)
    {
        var changed = Change().Matches(statement.Text).Select(change => scope.GetValueOrDefault(change.Groups[1].Value)).OfType<Definition>().Distinct().ToList();
        foreach (var old in changed)
        {
            old.IsUsed = true;
            Definitions.Add(last = new Definition(old.Name, statement, ring, scope)
            {
                Fault = statement.Error(0, $"this statement changes {old.Name}, and scripts are never run; print the final ideal, and give that"),
            });
            scope = scope.SetItem(old.Name!, last);
        }

        return changed.Count > 0;
    }

    /// <summary>No assignment, keyword or ring, and no bracket at the start.</summary>
    [GeneratedRegex(@"\A(?![(\[{<\u0001]|.*(?:[=⊂]|[Ii]deal|matrix|\bring\b|Poly|[Gg]roebner|\w\s*\[\s*\p{L}|/\s*\()|vars\b|[Uu]se\s|setring)", RegexOptions.Singleline)]
    private static partial Regex BareGenerators();

    /// <summary>Statements that define nothing.</summary>
    [GeneratedRegex(@"\A(?:(?:using|import|from|needsPackage|loadPackage|needs|load|LIB|option|RETURN|restart|exit|quit|assert|var|for|while|if|scan|proc|def|write|short|printWidth|time|export|listvar|basering)\b|<<|""|[\w, ]+=\s*(?:symbols|var)\(|\w+\.\w+\()")]
    private static partial Regex Command();

    /// <summary>Values that are certainly no ideal.</summary>
    [GeneratedRegex(@"\A\s*(?:(?:degree|dim|codim|vdim|mult|size|numgens|ngens|length|betti|res|resolution|regularity|hilb\w*|is[A-Z_]\w*|describe|class|ring|typeof|intvec|symbols|QQ|ZZ|RR|CC|GF|texMath|tex|latex|toExternalString|string)\b|""|\w+\.\w+\()")]
    private static partial Regex Query();

    [GeneratedRegex(@"\A(?:(?<type>ideal|poly|int|def|matrix|list|number|string|intvec)\s+)?(?<name>\w+)\s*:?=(?![=>])(?<value>[\s\S]*)\z")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"(\w+)\s*(?:\[[^=]*\])?\s*[-+*:]?=(?![=>])")]
    private static partial Regex Change();

    [GeneratedRegex(@"\A(?:[Uu]se|setring)\s*\(?\s*(\w+)\s*\)?\z")]
    private static partial Regex UseRing();

    [GeneratedRegex(@"\ANames\s*:=\s*\[([^\]]*)\]\z")]
    private static partial Regex CocoaNames();

    [GeneratedRegex(@"(?:[,*^+=/_⊂]|\b(?:ideal|Ideal|monomialIdeal|vars|QQ|Q|Use|of|in|over|Polynomial|Multivariate|Ring))\s*\z", RegexOptions.RightToLeft)]
    private static partial Regex OpenEnd();

    [GeneratedRegex(@"\A(?!Use\b)(?:(?:\p{Lu}\p{Ll}{3,}|\p{Lu}\p{Ll}* \p{L}{4,})[\w .'-]*:?|[\w .'-]+:)\z")]
    private static partial Regex Title();

    [GeneratedRegex(@"\G\s*(?:[=,:*^+⊂]|of |over )")]
    private static partial Regex OpenStart();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\A\s+(?=\S)")]
    private static partial Regex LeadingSpace();
}
