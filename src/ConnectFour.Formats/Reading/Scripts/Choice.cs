using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Decides which value of a script is meant: the one ideal that nothing later builds on.</summary>
internal sealed class Choice
{
    private readonly Script script;
    private readonly SourceText source;

    /// <summary>The values of the best kind that the script has, whether or not something builds on them.</summary>
    private readonly List<Candidate> all;

    public Choice(Script script)
    {
        this.script = script;
        source = script.Source;
        var bindings = script.Bindings;
        if (bindings.Exists(binding => binding.IsKnownIdeal && binding.Name is not null) && !script.Language.IsStrict)
        {
            foreach (var binding in bindings.Where(binding => binding is { Name: null, Role: Role.Ideal, Value: Unknown }))
            {
                binding.Role = Role.Aside;
            }
        }

        Role[] roles = bindings.Exists(binding => binding.Role is Role.Ideal or Role.Collection or Role.List)
            ? [Role.Ideal, Role.Collection, Role.List, Role.Aside]
            : script.DeclaredRings.Count == 0 && bindings.Exists(binding => binding.Role == Role.Numbers) ? [Role.Numbers]
            : [Role.Monomial];
        all = [.. Expanded(bindings.Where(binding => roles.Contains(binding.Role)))];
        Label();
    }

    public Candidate TheOneMeant()
    {
        var rivals = script.Options.Ideal is { } wanted ? Called(wanted) : Finalists();
        if (rivals.Count == 0)
        {
            return Hint() ?? throw source.Error(0,
                $"no ideal, table or graph was found; give one, such as (x^2, x*y, y^3) or [[3,2],[2,1]]. {GraphForms.Known}");
        }

        // Where nothing is known, the reason is of more use than a choice.
        if (rivals.TrueForAll(rival => rival.Result is Unknown))
        {
            return rivals.Find(rival => rival.Name is not null) ?? rivals[0];
        }

        if (!rivals.TrueForAll(rivals[0].IsSameAs))
        {
            throw Several(rivals);
        }

        return script.Options.Ideal is null ? WithNotes(rivals[0]) : rivals[0];
    }

    /// <summary>Every ideal or table that has a name or stands in a list, but no step on the way to one of the same name.</summary>
    public List<Candidate> Each()
    {
        if (script.Options.Ideal is { } wanted)
        {
            return Called(wanted);
        }

        HashSet<Binding> steps =
            [.. script.Bindings.SelectMany(binding => binding.Uses.Where(used => used.IsBuiltOn && used.Name == binding.Name))];
        HashSet<Candidate> finalists = [.. Finalists()];
        var wantedToo = all.Where(candidate => finalists.Contains(candidate) || IsNamedIdeal(candidate));
        List<Candidate> each = [.. wantedToo.DistinctBy(candidate => candidate.Value)];
        return each.Count > 0 ? each : [TheOneMeant()];

        bool IsNamedIdeal(Candidate candidate) => candidate is { Name: not null, Binding.Role: Role.Ideal, Value: not Ring }
            && !steps.Contains(candidate.Binding) && candidate.Value is not Unknown { IsRing: true };
    }

    /// <summary>Puts the members of each list in its place. One that has a name is that name's candidate.</summary>
    private IEnumerable<Candidate> Expanded(IEnumerable<Binding> bindings)
    {
        Dictionary<Value, Binding> named = [];
        foreach (var binding in bindings)
        {
            var members = binding.Value is Items list ? MembersOf(list, binding.Role) : [];
            if (members.Length == 0 || binding.Name is not null)
            {
                named[binding.Value] = binding;
            }

            foreach (var member in members.Length == 0 ? [binding.Value] : members)
            {
                if (member != binding.Value && named.GetValueOrDefault(member) is { Name: not null } own)
                {
                    own.IsBuiltOn &= binding.IsBuiltOn || binding.Role == Role.Aside;
                }
                else
                {
                    int offset = member == binding.Value ? binding.Offset : script.Places.GetValueOrDefault(member, binding.Offset);
                    yield return new Candidate(binding, member) { Offset = offset };
                }
            }
        }
    }

    private Value[] MembersOf(Items list, Role role) => role switch
    {
        Role.Collection or Role.Aside => Claims.MembersOf(list),
        Role.Numbers when script.WantsEach && list.Depth > 2 => list.Values,
        _ => [],
    };

    private void Label()
    {
        foreach (var sharing in all.GroupBy(candidate => candidate.Name))
        {
            bool isAlone = sharing.Key is not null && sharing.Count() == 1;
            foreach (var (index, candidate) in sharing.Index())
            {
                candidate.Label = isAlone ? sharing.Key! : $"{sharing.Key}#{index + 1}";
            }
        }
    }

    private List<Candidate> Finalists()
    {
        var left = all.FindAll(candidate => !candidate.Binding.IsBuiltOn && candidate.Binding.Role != Role.Aside);
        if (left.Exists(candidate => candidate.Binding.Role != Role.List))
        {
            left.RemoveAll(candidate => candidate.Binding.Role == Role.List && candidate.Result is not Ideal { IsArtinian: true });
        }

        // An ideal that is only shown again is no further candidate.
        var named = left.FindAll(candidate => candidate.Name is not null);
        return named.Count is 0 or > Limits.Nesting
            ? left
            : left.FindAll(candidate => candidate.Binding.Name is not null || !named.Exists(candidate.IsSameAs));
    }

    /// <summary>The candidate with a label; or the value that a name has in the end, which may be a list.</summary>
    private List<Candidate> Called(string wanted)
    {
        var binding = script.Find(wanted) is { } visible
            && (visible.Role != Role.None || visible.Value is Unknown or Items { IsAlgebraic: true })
            ? visible
            : script.Bindings.FindLast(binding => binding.Name == wanted && binding.Role != Role.None);
        if (binding is null)
        {
            return all.Find(candidate => candidate.Label == wanted) is { } labeled ? [labeled] : throw NoSuchIdeal(wanted);
        }

        if (all.Count(candidate => candidate.Name == wanted && !candidate.Binding.IsBuiltOn) > 1)
        {
            source.Notes.Add($"{wanted} is given several values, and that of line {source.LineOf(binding.Offset)} is read");
        }

        Value[] values = binding.Value is Items list && MembersOf(list, binding.Role) is [_, ..] members ? members : [binding.Value];
        var known = all.ToLookup(candidate => candidate.Value);
        return [.. values.Select(value => known[value].LastOrDefault() ?? new Candidate(binding, value) { Label = wanted })];
    }

    /// <summary>Without any candidate, the last unknown value that has to do with a ring is the likeliest reason.</summary>
    private Candidate? Hint() => script.Bindings.FindLast(
        binding => binding.Value is Unknown { IsAlgebraic: true } unknown && unknown.Guess != Guess.MaybeRing) is { } last
        ? new Candidate(last, last.Value)
        : null;

    private Candidate WithNotes(Candidate chosen)
    {
        var later = script.Bindings.Skip(script.Bindings.IndexOf(chosen.Binding) + 1);
        var doubts = later.Where(binding => MayBeMeant(binding, chosen)).ToList();
        if (doubts.Find(doubt => doubt.Value is Unknown) is { } unknown && Claims.IsMaximal(chosen.Result))
        {
            return new Candidate(unknown, unknown.Value);
        }

        string read = chosen.Name is { } name ? $"{name} is read" : $"the value on line {source.LineOf(chosen.Offset)} is read";
        if (doubts.Count > 0)
        {
            var last = doubts[^1];
            string other = $"{last.Name ?? "the value"} on line {source.LineOf(last.Offset)}";
            source.Notes.Add(last.Value is Unknown
                ? $"{read}, though {other} is not known and may be the one that is meant; if it is, print it and give that"
                : $"{read}, and not {other}; --ideal '{all.First(candidate => candidate.Binding == last).Label}' picks that");
        }
        else if (all.Exists(candidate =>
            candidate.Binding is { IsBuiltOn: true, Role: Role.Ideal, Value: not (Ring or Unknown { IsRing: true }) }
            && !candidate.IsSameAs(chosen)))
        {
            source.Notes.Add($"{(chosen.Name is null ? "" : "the ideal ")}{read}; --ideal picks another");
        }

        return chosen;
    }

    private bool MayBeMeant(Binding binding, Candidate chosen) => binding switch
    {
        { IsBuiltOn: true } => false,
        { Role: Role.Aside } => all.Exists(other => other.Binding == binding && !other.IsSameAs(chosen)),
        { Name: not null, Value: Unknown unknown } =>
            unknown.Guess.HasFlag(Guess.MaybeIdeal) || (unknown.Guess != Guess.NoIdeal && binding.Uses.Contains(chosen.Binding)),
        _ => false,
    };

    private InputException NoSuchIdeal(string wanted)
    {
        string choices = all.Count == 0 ? "leave --ideal out" : $"choose among {Listed(all)}";
        return new InputException($"{source.Name}: there is no ideal {SourceText.Quote(wanted)}; {choices}");
    }

    private InputException Several(List<Candidate> rivals)
    {
        rivals = [.. rivals.DistinctBy(rival => rival.Value)];
        string kind = rivals.TrueForAll(rival => rival.Result is TableValue) ? "tables" : "ideals";
        var example = rivals.Find(rival => rival.Result is not Unknown && rival.Value is not Ring) ?? rivals[0];
        return source.Error(
            rivals[1].Offset,
            $"there are several {kind}, {Listed(rivals)}; choose one, as in --ideal '{example.Label}', or take them all with --each");
    }

    private string Listed(List<Candidate> candidates) =>
        SourceText.Some([.. candidates.Select(candidate => $"{candidate.Label} (line {source.LineOf(candidate.Offset)})")]);
}
