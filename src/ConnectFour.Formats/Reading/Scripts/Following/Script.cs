using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>
/// Follows the statements of a script without running any. A statement is either evaluated with certainty, or passed over
/// by <see cref="Scripts.Forgetting"/>, so at every point a name has its true value or is <see cref="Unknown"/>.
/// </summary>
internal sealed class Script
{
    private readonly HashSet<Binding> uses = [];
    private readonly HashSet<int> inferredAxes = [];
    private readonly Dictionary<Ring, Binding> quotients = [];
    private readonly HashSet<Value> declaredRings = [];
    private List<Statement> statements = [];

    public Script(Language language, SourceText source, ReadOptions options)
    {
        Language = language;
        Source = source;
        Options = options;
        Forgetting = new Forgetting(this);
    }

    public Language Language { get; }

    public SourceText Source { get; }

    public ReadOptions Options { get; }

    /// <summary>Whether every ideal is wanted, and not the one that is meant.</summary>
    public bool WantsEach { get; init; }

    public Forgetting Forgetting { get; }

    public Scope Scope { get; } = new();

    /// <summary>Every value that was made, in order.</summary>
    public List<Binding> Bindings { get; } = [];

    /// <summary>Where the ideals and lists within lists are written.</summary>
    public Dictionary<Value, int> Places { get; } = [];

    /// <summary>The ring in which a word without a value is spelled: a ring, unknown, or null before there is one.</summary>
    public Value? Ring { get; set; }

    /// <summary>All rings that the script has made, known or not.</summary>
    public IReadOnlyCollection<Value> DeclaredRings => declaredRings;

    /// <summary>The bindings that the present statement has read.</summary>
    public IReadOnlyCollection<Binding> Uses => uses;

    /// <summary>Set by a statement after which the system reads no more.</summary>
    public bool HasEnded { get; set; }

    public void Follow(MappedText text)
    {
        List<Exchange> exchanges = [.. Language.Exchanges(text)];
        statements = [.. exchanges.SelectMany(exchange => exchange.Statements)];
        foreach (var exchange in exchanges)
        {
            Follow(exchange);
        }
    }

    /// <summary>Looks a name up without using it.</summary>
    public Binding? Find(string name) => Scope.Find(name, Ring);

    /// <summary>Looks a name up for the present statement, which then builds on it.</summary>
    public Binding? Read(string name)
    {
        if (Find(name) is not { } binding)
        {
            return null;
        }

        uses.Add(binding);
        inferredAxes.UnionWith(binding.InferredAxes);
        Touch((binding.Value as Term)?.Ring);
        return binding;
    }

    /// <summary>Records that the present statement works in a ring, and perhaps names a variable of it.</summary>
    public void Touch(Ring? ring, int axis = -1)
    {
        if (ring?.Ambient is not null && quotients.TryGetValue(ring, out var binding))
        {
            uses.Add(binding);
        }

        if (ring is { IsInferred: true } && axis >= 0)
        {
            inferredAxes.Add(axis);
        }
    }

    /// <summary>The current ring; if none is declared, the one of <see cref="ReadOptions.Variables"/> or of the text's words.</summary>
    public Value RingForWords() => Ring ??= Options.Variables is { } given
        ? new Ring([.. given], Coefficients.Rationals)
        : InferredRing.Of(statements, this);

    /// <summary>Records a new ring, and makes it the current one if asked.</summary>
    public void Declare(Value ring, bool isCurrent = true)
    {
        declaredRings.Add(ring);
        Ring = isCurrent ? ring : Ring;
    }

    /// <summary>Makes a ring the current one, and lets the names of its variables stand for them.</summary>
    public void Use(Value ring, int offset)
    {
        if (ring is not Ring known)
        {
            Forgetting.ForgetRing(offset, ring is Unknown { Mend: not null } or Unknown { IsRing: true } ? (Unknown)ring : null);
            return;
        }

        Ring = known;
        foreach (var (axis, variable) in known.Variables.Index())
        {
            string name = Language.RingsBindVariables ? VariableName.Key(variable) : variable;
            Scope.Remove(VariableName.Stem(name) is var stem && Language.RingsBindVariables ? stem : name, known);
            Scope.Set(new Binding(name, known.Variable(axis), offset) { MayNameVariable = true }, known);
        }
    }

    /// <summary>Gives a value to a word, or the items of a list to a group of targets.</summary>
    public void Assign(Expression target, Value value)
    {
        if (target is not Group group)
        {
            Define(((Atom)target).Word, value, target.Offset);
        }
        else if (group.OnlyEncloses && !Language.RingsBindVariables)
        {
            Assign(group.Items[0], value);
        }
        else
        {
            var items = value is Items { IsOrdered: true, Kind: <= ListKind.Tuple } list ? list.Values : [];
            foreach (var (index, item) in group.Items.Index())
            {
                var unknown = value as Unknown
                    ?? new Unknown(target.Offset, "these names do not match the values one by one", Guess.NoIdeal);
                Assign(item, items.Length == group.Items.Length ? items[index] : unknown);
            }
        }
    }

    /// <summary>Records a value that the present statement made, and gives it to the name if there is one.</summary>
    public Binding Define(string? name, Value value, int offset, string? type = null)
    {
        if (Forgetting.Derailment is { } derailment)
        {
            value = derailment.Spread(value.IsAlgebraic ? Guess.LikelyIdeal : Guess.NoIdeal);
        }

        if (name is not null && value is Unknown { Guess: not Guess.NoIdeal, IsLikelyIdeal: false } unknown
            && Forgetting.SoundsLikeIdeal(name))
        {
            value = unknown.Spread(unknown.Guess | Guess.LikelyIdeal);
        }

        // A name that held a candidate still holds one when it is given an unknown value.
        var role = name is null ? Role.None : Find(name)?.Role ?? Role.None;
        bool inherits = value is Unknown { IsLikelyIdeal: false } heir
            && (role is Role.Numbers or Role.List || (role is Role.Ideal or Role.Collection && heir.Guess != Guess.NoIdeal));
        if (inherits && role is Role.Ideal or Role.Collection)
        {
            value = ((Unknown)value).Spread(((Unknown)value).Guess | Guess.LikelyIdeal);
        }

        var binding = new Binding(name, value, offset)
        {
            Role = inherits && role != Role.Collection ? role : RoleOf(name, value),
            Uses = [.. uses],
            Home = Language.HomeOf(value, type, this),
            Type = type,
            InferredAxes = [.. inferredAxes],
        };
        Claims.TakeOver(binding, standsForIdeals: name is not null);
        Bindings.Add(binding);
        if (value is Ring { Ambient: not null } quotient)
        {
            quotients.TryAdd(quotient, binding);
        }

        if (name is not null)
        {
            Scope.Set(binding, Ring);
        }

        return binding;
    }

    /// <summary>Evaluates an expression of the present statement. A limit that it passes matters only if the value does.</summary>
    public Value Evaluate(Expression expression, string[]? givenVariables = null)
    {
        try
        {
            return new Evaluator(this) { GivenVariables = givenVariables }.Evaluate(expression);
        }
        catch (LimitExceededException limit)
        {
            var unknown = Forgetting.PassOver(expression.Tokens, expression.Offset, limit.Message);
            return new Unknown(unknown.Offset, unknown.Cause, unknown.Guess | Guess.LikelyIdeal) { Fault = limit };
        }
    }

    /// <summary>Follows a statement that assigns a value or only states one.</summary>
    public Value FollowOrdinary(Statement statement)
    {
        int firstMade = Bindings.Count;
        var value = Language.Stated(Evaluate(ValueOf(statement)), statement, this);
        if (statement.Target is not { } target)
        {
            var stated = Define(null, value is Shown shown ? shown.Value : value, statement.Value.Offset);

            // A loop or a condition is there for what it does, and not for its value.
            stated.Role = statement.Value is Opaque ? Role.None : stated.Role;
            return value;
        }

        // What the value's own code may have given to a name is overwritten at once.
        foreach (var overwritten in Bindings[firstMade..].Where(made => statement.TargetNames.Contains(made.Name)))
        {
            overwritten.IsBuiltOn = true;
        }

        Assign(target, value);
        Language.Assigned(value, statement, this);
        return target is Atom ? Bindings.FindLast(binding => binding.Name == ((Atom)target).Word)!.Value : value;
    }

    private Role RoleOf(string? name, Value value)
    {
        if (name is null && uses.Any(used => used.Value == value))
        {
            return Role.None;
        }

        var role = Claims.RoleOf(value, Language);
        bool isListOrNameless = role == Role.List || (role == Role.Ideal && name is null);
        if (isListOrNameless && uses.Any(used => used.IsKnownIdeal && new Candidate(used, value).IsSameAs(new Candidate(used, used.Value))))
        {
            // It only shows an ideal in another form.
            return Role.None;
        }

        bool isAside = name is null && role == Role.Ideal && value is Unknown && uses.Any(used => used.IsKnownIdeal);
        return isAside ? Role.Aside : role;
    }

    /// <summary>In a += b, the value is a + b.</summary>
    private Expression ValueOf(Statement statement)
    {
        if (statement.Sign is not [.. var sign and not ("" or ":" or "::"), '='])
        {
            return statement.Value;
        }

        var operation = Language.Grammar.Infix.GetValueOrDefault(sign).Operation;
        var value = new Binary(statement.Tokens, operation, statement.Target!, statement.Value);
        bool changesInPlace = Language.ListsChange && statement.Target is Atom { Word: { } name } && Find(name)?.Value is Items;
        return changesInPlace ? new Opaque(statement.Tokens, 0) : value;
    }

    private void Follow(Exchange exchange)
    {
        if (exchange is { Statements: [], Answer: { } alone } && !HasEnded)
        {
            alone.StandAlone(this);
        }

        foreach (var statement in exchange.Statements.TakeWhile(_ => !HasEnded))
        {
            Source.Cancellation.ThrowIfCancellationRequested();
            uses.Clear();
            inferredAxes.Clear();
            int firstMade = Bindings.Count;
            if (statement.End > exchange.FailedFrom)
            {
                PassOverFailed(statement);
            }
            else if (ValueOrDefinition(statement) is { } value && statement == exchange.Statements[^1])
            {
                exchange.Answer?.Settle(value, [.. uses, .. Bindings[firstMade..]], this);
            }
        }
    }

    private Value? ValueOrDefinition(Statement statement)
    {
        if (Language.FunctionDefinedBy(statement) is not { } name)
        {
            return Language.Follow(statement, this);
        }

        var code = new EffectScanner(statement.Tokens, this) { IsDefinition = true }.Scan();
        code.Assigned.Remove(name);
        if (Find(name)?.Value is Unknown { Code: { } earlier })
        {
            // A second definition may add a method to the first.
            string hidden = $"{name} {Bindings.Count}";
            Define(hidden, new Unknown(0, "", Guess.NoIdeal) { Code = earlier }, 0);
            code.Mentioned.Add(hidden);
        }

        int offset = statement.Tokens[0].Offset;
        Define(name,
            new Unknown(offset, $"{name} is a function of the script, and those are never run", Guess.NoIdeal) { Code = code }, offset);
        return null;
    }

    /// <summary>A statement that ended in an error may have done a part of its work, but made no new ideal.</summary>
    private void PassOverFailed(Statement statement)
    {
        int firstMade = Bindings.Count;
        HashSet<Binding> unclaimed = [.. Scope.All.Where(binding => !binding.IsBuiltOn)];
        Forgetting.PassOver(statement.Tokens, statement.Tokens[0].Offset, "this statement ended in an error");
        foreach (var made in Bindings[firstMade..].Where(made => made.Uses.FirstOrDefault()?.Name != made.Name))
        {
            made.Role = Role.None;
            made.Value = ((Unknown)made.Value).Spread(Guess.NoIdeal);
        }

        foreach (var binding in Scope.All.Where(unclaimed.Contains))
        {
            binding.IsBuiltOn = false;
        }
    }
}
