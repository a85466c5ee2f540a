namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Passes over what is not evaluated, and makes unknown every name that it could change.</summary>
internal sealed class Forgetting(Script script)
{
    /// <summary>Why names that were never given a value may have one, if they may.</summary>
    public Unknown? Doubt { get; private set; }

    /// <summary>Why nothing can be known any more, if it cannot.</summary>
    public Unknown? Derailment { get; private set; }

    /// <summary>People call ideals I, J, or something with "ideal" in it.</summary>
    public static bool SoundsLikeIdeal(string name) =>
        (name is ['I' or 'J', ..] && !(name.Length > 2 && name.Skip(1).All(char.IsLower)))
        || name.Contains("ideal", StringComparison.OrdinalIgnoreCase);

    /// <summary>Gives the unknown value of tokens that are not evaluated.</summary>
    /// <param name="tokens">What is passed over.</param>
    /// <param name="offset">The place to name.</param>
    /// <param name="cause">Why their value is unknown.</param>
    /// <param name="guess">What the value might be, if the caller knows better than the tokens show.</param>
    public Unknown PassOver(ArraySegment<Token> tokens, int offset, string cause, Guess? guess = null)
    {
        var effects = new EffectScanner(tokens, script).Scan();
        Binding[] used = [.. effects.Mentioned.Select(script.Read).OfType<Binding>()];
        var own = effects.GuessFrom(used);
        bool holdsCode = effects.HoldsCode || Array.Exists(used, binding => binding.Value is Unknown { Code: not null });
        Apply(effects, offset, own);
        return new Unknown(offset, cause, guess ?? own) { Code = holdsCode ? effects : null };
    }

    /// <summary>Supposes that the effects take place, with those of every function of the script that they may call.</summary>
    public void Apply(Effects effects, int offset, Guess guess = Guess.MaybeIdeal)
    {
        List<Effects> reached = [effects];
        HashSet<Effects> seen = [effects];
        for (int at = 0; at < reached.Count; at++)
        {
            var called = reached[at].Mentioned.Select(name => (script.Find(name)?.Value as Unknown)?.Code);
            reached.AddRange(called.OfType<Effects>().Where(seen.Add));
        }

        reached.ForEach(each => ApplyOwn(each, offset, guess));
    }

    public void Forget(string name, int offset, Guess guess, Effects? code = null)
    {
        string cause = $"this statement changes {name} in a way that only running it would show";
        var olds = script.Scope.InAnyRing(name);
        foreach (var old in olds)
        {
            var likely = old.Role is Role.Ideal or Role.Collection ? Guess.LikelyIdeal : guess;
            Replace(old, new Unknown(offset, cause, old.Value is Number ? Guess.NoIdeal : likely) { Code = code }, isBuiltOn: false);
        }

        if (script.Find(name) is null)
        {
            script.Define(name, new Unknown(offset, cause, guess) { Code = code }, offset);
        }

        if (script.Language.RingsBindVariables && guess.HasFlag(Guess.MaybeRing))
        {
            ForgetRing(offset);
        }
    }

    /// <summary>Supposes that a list is changed in place, and so under each of its names.</summary>
    public void Change(Items list, int offset)
    {
        HashSet<Value> changed = [.. list.Contents().Where(value => value is Items { Kind: not ListKind.Tuple })];
        var holders = script.Scope.All.Where(binding => binding.Value is Items items && items.Contents().Any(changed.Contains));
        foreach (var old in holders.ToList())
        {
            string cause = $"this statement may change the list {old.Name}";
            var guess = old.Role == Role.Collection ? Guess.LikelyIdeal : old.Value.IsAlgebraic ? Guess.MaybeIdeal : Guess.NoIdeal;
            Replace(old, new Unknown(offset, cause, guess), old.IsBuiltOn);
        }
    }

    /// <param name="offset">The statement that may change the ring.</param>
    /// <param name="ring">The ring that it makes current, if there is more to say about that.</param>
    public void ForgetRing(int offset, Unknown? ring = null)
    {
        var unknown = ring?.Spread(Guess.NoIdeal)
            ?? new Unknown(offset, "this statement may change the ring that the variables belong to", Guess.NoIdeal);
        var variables = script.Scope.All.Where(binding => binding is { Value: Term { Axis: >= 0 }, Home: null });
        foreach (var old in variables.Where(binding => binding.MayNameVariable || !script.Language.RingsBindVariables).ToList())
        {
            script.Scope.Replace(old, new Binding(old.Name, unknown, offset) { MayNameVariable = true });
        }

        script.Ring = unknown.Spread(Guess.MaybeRing);
    }

    public void ForgetEverything(int offset, string cause = "this statement runs other code, which could change anything")
    {
        Doubt = new Unknown(offset, cause, Guess.MaybeIdeal);
        foreach (var old in script.Scope.All.Where(binding => binding.Value is not Unknown).ToList())
        {
            var guess = old.Role is Role.Ideal or Role.Collection ? Guess.LikelyIdeal : Guess.NoIdeal;
            Replace(old, Doubt.Spread(old.Value is Ring ? guess | Guess.MaybeRing : guess), old.IsBuiltOn, mayNameVariable: true);
        }

        script.Ring = Doubt.Spread(Guess.MaybeRing);
    }

    public void Derail(int offset)
    {
        ForgetEverything(offset, "this statement may change what all later ones do");
        Derailment = Doubt;
    }

    private void ApplyOwn(Effects effects, int offset, Guess guess)
    {
        if (script.Language.ListsChange)
        {
            ChangeLists(effects, offset);
        }

        foreach (string name in effects.Assigned)
        {
            bool isIdeal = guess != Guess.NoIdeal && SoundsLikeIdeal(name);
            var own = isIdeal ? guess | Guess.LikelyIdeal : guess;
            Forget(name, offset, effects.Local.Contains(name) ? Guess.NoIdeal : own, effects.HoldsCode ? effects : null);
        }

        if (effects.Derails)
        {
            Derail(offset);
        }
        else if (effects.ChangesEverything)
        {
            ForgetEverything(offset);
        }
        else if (effects.ChangesRing)
        {
            ForgetRing(offset);
        }
    }

    private void ChangeLists(Effects effects, int offset)
    {
        foreach (string name in effects.Mentioned)
        {
            bool isExposed = effects.Exposed.Contains(name) || effects.Assigned.Contains(name);
            if (script.Find(name)?.Value is Items list && (isExposed || (list.Depth > 1 && effects.ChangesInnerLists)))
            {
                Change(list, offset);
            }
        }
    }

    /// <summary>The unknown value takes over the name and the claim of the old one.</summary>
    private void Replace(Binding old, Unknown unknown, bool isBuiltOn, bool mayNameVariable = false)
    {
        // A function that is replaced may still be the old one.
        var code = (old.Value as Unknown)?.Code;
        var value = code is null || unknown.Code is not null
            ? unknown
            : new Unknown(unknown.Offset, unknown.Cause, unknown.Guess) { Code = code };
        var binding = new Binding(old.Name, value, unknown.Offset)
        {
            Role = unknown.IsLikelyIdeal ? Role.Ideal : old.Role == Role.Aside ? Role.None : old.Role,
            Uses = [old, .. script.Uses],
            IsBuiltOn = isBuiltOn,
            Home = old.Home,
            Type = old.Type,
            MayNameVariable = mayNameVariable,
        };
        old.IsBuiltOn = true;
        script.Scope.Replace(old, binding);
        script.Bindings.Add(binding);
    }
}
