namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>All that some tokens might do if they were run, judged from the tokens alone, and erring on the side of more.</summary>
internal sealed class Effects
{
    public HashSet<string> Assigned { get; } = [];

    public HashSet<string> Mentioned { get; } = [];

    /// <summary>Names that are bound only within the tokens, such as parameters.</summary>
    public HashSet<string> Local { get; } = [];

    /// <summary>Names whose list, if they have one, might be changed in place or get another name.</summary>
    public HashSet<string> Exposed { get; } = [];

    /// <summary>Whether they might change a list that they only reach through another.</summary>
    public bool ChangesInnerLists { get; set; }

    public bool ChangesEverything { get; set; }

    /// <summary>Whether they might change the current ring, or what the names of variables stand for.</summary>
    public bool ChangesRing { get; set; }

    /// <summary>Whether they might change what later statements mean, or whether those run at all.</summary>
    public bool Derails { get; set; }

    public bool HoldsCode { get; set; }

    /// <summary>Whether they call a function that is neither the script's nor known to us.</summary>
    public bool CallsStranger { get; set; }

    public bool MayMakeRing { get; set; }

    /// <summary>The meanings of the known functions that they name.</summary>
    public HashSet<Meaning> Calls { get; } = [];

    /// <summary>Whether an ideal stands next to an operator that makes another.</summary>
    public bool CombinesIdeals { get; set; }

    /// <summary>What the value of the tokens might be.</summary>
    /// <param name="used">The bindings of the names that they mention.</param>
    public Guess GuessFrom(IReadOnlyCollection<Binding> used)
    {
        var ring = MayMakeRing || CallsStranger ? Guess.MaybeRing : Guess.NoIdeal;
        bool makesIdeal = CombinesIdeals
            || Calls.Overlaps([Meaning.MakeIdeal, Meaning.MakeInitialIdeal, Meaning.MaximalPower, Meaning.Intersect, Meaning.OtherIdeal]);
        bool takesLeadingTerms = Calls.Overlaps([Meaning.Initial, Meaning.InitialTerms]);
        if (takesLeadingTerms && used.Any(binding => binding.Value is Unknown { IsLikelyIdeal: true }))
        {
            return Guess.InitialIdeal | ring;
        }

        if (makesIdeal && !Calls.Contains(Meaning.Query))
        {
            return Guess.LikelyIdeal | ring;
        }

        bool touchesAlgebra = makesIdeal || used.Any(binding => binding.Value.IsAlgebraic || binding.Value is Unknown { Code: not null });
        return touchesAlgebra ? Guess.MaybeIdeal | ring : ring;
    }
}
