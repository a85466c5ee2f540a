namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Decides the role of a value, and which earlier values give up their claim to it.</summary>
internal static class Claims
{
    public static Role RoleOf(Value value, Language language) => value switch
    {
        Ideal or Ring { Ambient: not null } or TableValue { IsPartition: true } or Unknown { IsLikelyIdeal: true } => Role.Ideal,
        TableValue => Role.Numbers,
        Term term when term.Exponents.AsSpan().ContainsAnyExcept(0) => Role.Monomial,
        Items items => RoleOf(items, language),
        _ => Role.None,
    };

    /// <summary>The ideals in a list, or its lists of monomials; none if it is just one list of generators.</summary>
    public static Value[] MembersOf(Items list)
    {
        if (list.Leaves().Any(leaf => leaf is Ideal or TableValue or Unknown { IsLikelyIdeal: true }))
        {
            return [.. list.Leaves().Where(leaf => leaf is Ideal or TableValue or Unknown)];
        }

        while (list.Values is [Items only])
        {
            list = only;
        }

        bool holdsLists = list.Values.Length > 1 && Array.TrueForAll(list.Values, item => item is Items { IsAlgebraic: true });
        return holdsLists && Array.Exists(list.Values, item => ((Items)item).Values.Length > 1) ? list.Values : [];
    }

    /// <summary>Marks what a value is built on.</summary>
    /// <param name="binding">The value.</param>
    /// <param name="standsForIdeals">Whether it may take the place of an ideal, as one without a name seldom does.</param>
    public static void TakeOver(Binding binding, bool standsForIdeals)
    {
        var pending = new Stack<Binding>(binding.Uses);
        while (pending.TryPop(out var used))
        {
            if (used.IsBuiltOn || !GivesWay(used, binding, standsForIdeals))
            {
                continue;
            }

            used.IsBuiltOn = true;
            if (used.Role != Role.Ideal && used.Value.IsAlgebraic)
            {
                Array.ForEach(used.Uses, pending.Push);
            }
        }
    }

    /// <summary>Whether it is the ideal of all variables, which scripts make as a tool far more often than as their subject.</summary>
    public static bool IsMaximal(Value value) => value is Ideal ideal && ideal.Ring.Dimension > 1
        && ideal.Generators.Length == ideal.Ring.Dimension && ideal.IsArtinian
        && Array.TrueForAll(ideal.Generators, generator => new Term(ideal.Ring, generator).Axis >= 0);

    private static Role RoleOf(Items list, Language language)
    {
        if (list.IsOfRing || list.Size == 0 || list.Leaves().Any(leaf => leaf is Ring))
        {
            return Role.None;
        }

        if (list.IsNumeric)
        {
            return Role.Numbers;
        }

        if (MembersOf(list).Length > 0)
        {
            return Role.Collection;
        }

        if (!list.IsAlgebraic || list.Kind == ListKind.Grid || !list.Leaves().All(leaf => leaf is Term or Number or Unknown))
        {
            return Role.None;
        }

        return language.ListsAreIdeals ? Role.Ideal : Role.List;
    }

    private static bool GivesWay(Binding used, Binding user, bool standsForIdeals)
    {
        bool isIdeal = user.Role is Role.Ideal or Role.Collection;
        if (used.Value is Ring || (used.Value is Unknown { MayBeRing: true } && user.Value is Ring))
        {
            return user.Value is Ring || (isIdeal && !IsMaximal(user.Value));
        }

        if (used.Role is Role.Ideal or Role.Collection)
        {
            return isIdeal && standsForIdeals;
        }

        return isIdeal || (user.Role is Role.List or Role.Numbers && user.Name is not null);
    }
}
