using ConnectFour.Formats.Reading.Tables;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What a system printed for a statement. It settles a value that was unknown, and checks one that was not.</summary>
internal sealed class Answer(MappedText text)
{
    public MappedText Text => text;

    /// <summary>How the system calls the ring of the value, if it says.</summary>
    public string? RingName { get; init; }

    /// <summary>Adds a value that was pasted without its statement.</summary>
    public void StandAlone(Script script) =>
        script.Bindings.AddRange(PlainNotation.Follow(text, RingOfUnknown(script), script.Options).Bindings);

    /// <param name="value">What we made of the statement.</param>
    /// <param name="bindings">What the statement read and made, any of which may hold that value.</param>
    /// <param name="script">The script so far.</param>
    public void Settle(Value value, Binding[] bindings, Script script)
    {
        value = value is Shown shown ? shown.Value : value;
        if (string.IsNullOrWhiteSpace(text.Text))
        {
            return;
        }

        if (value is Unknown unknown)
        {
            Learn(unknown, Array.FindAll(bindings, binding => binding.Value == value), script);
        }
        else if (Contradicts(value, script))
        {
            int start = text.Text.Length - text.Text.TrimStart().Length;
            throw text.Error(
                start,
                "this printed answer differs from what c4 makes of the statements before it; if the transcript is whole and "
                + "unedited, that is a fault of c4, which we would like to hear of. Give the printed answer alone");
        }
    }

    private static bool IsOneIdeal(Value? value) =>
        value is Ideal || (value is Items { IsAlgebraic: true } list && Claims.MembersOf(list).Length == 0);

    private bool Contradicts(Value value, Script script)
    {
        if (((value as TableValue)?.Table ?? (value as Items)?.ToTable()) is { } table)
        {
            var shown = PrintedTable(script)?.Table;
            return shown?.Depth == table.Depth && !shown.HasSameEntries(table);
        }

        if (!IsOneIdeal(value) || IdealMaker.Certain(value, 0) is not Ideal ours)
        {
            return false;
        }

        var printed = Read(ours.Ring, script)?.Value;
        return IsOneIdeal(printed) && IdealMaker.Certain(printed!, 0) is Ideal theirs && !ours.IsSameAs(theirs);
    }

    private void Learn(Unknown unknown, Binding[] holders, Script script)
    {
        if (unknown.Guess == Guess.NoIdeal && !holders.Any(holder => holder.Role is Role.List or Role.Numbers))
        {
            return;
        }

        var read = Read(RingOfUnknown(script), script);
        var printed = read?.Value switch
        {
            Ideal ideal => ideal,
            Items { IsAlgebraic: true } list when list.Leaves().All(leaf => leaf is not Unknown) =>
                script.Language.NamesBelongToRings && unknown.IsLikelyIdeal && IsOneIdeal(list)
                    ? IdealMaker.Make([list], null, read.Offset)
                    : new Items(ListKind.List, list.Values) { IsOrdered = false },
            Ring { Ambient: not null } quotient when !script.Language.RingsBindVariables => quotient.IdealOf([]),
            _ => PrintedTable(script) is { } table && (table.IsPartition || !unknown.IsLikelyIdeal) ? table : null,
        };
        if (printed is null or Unknown)
        {
            return;
        }

        foreach (var holder in holders)
        {
            holder.Value = printed;
            holder.InferredAxes = read?.InferredAxes ?? [];
            holder.Role = RoleOf(holder, printed, holders.Length > 1, script);
            Claims.TakeOver(holder, standsForIdeals: holder.Name is not null || unknown.Guess.HasFlag(Guess.InitialIdeal));
        }
    }

    private static Role RoleOf(Binding holder, Value printed, bool isShared, Script script)
    {
        var role = Claims.RoleOf(printed, script.Language);
        if (holder.Name is null && (isShared || role == Role.Numbers))
        {
            return Role.None;
        }

        if (holder.Role is Role.Aside || (holder.Role == Role.None && holder.Uses.Any(used => used.IsKnownIdeal)))
        {
            return role is Role.Ideal or Role.Collection ? Role.Aside : Role.None;
        }

        return holder.Role == Role.Ideal && role == Role.List ? Role.Ideal : role;
    }

    /// <summary>The ring in which to read a value of which nothing is known: one that the system names, or the only one.</summary>
    private Value? RingOfUnknown(Script script)
    {
        if (RingName is not null && script.Find(RingName) is { } named)
        {
            return named.Value is Ring ? named.Value : new Unknown(named.Offset, $"the ring {RingName} is not known", Guess.MaybeRing);
        }

        bool namesOtherRing = RingName is not null && (script.DeclaredRings.Count > 0 || !RingName.All(char.IsLetterOrDigit));
        if (script.Language.NamesBelongToRings || (script.DeclaredRings.Count <= 1 && !namesOtherRing))
        {
            return script.Language.NamesBelongToRings ? script.Ring : script.DeclaredRings.FirstOrDefault();
        }

        bool isWrittenOut = RingName?.Contains('[', StringComparison.Ordinal) == true;
        var written = isWrittenOut ? Read(new MappedText(script.Source, RingName!, text.Origin(0)), null, script)?.Value as Ring : null;
        return (Value?)written ?? new Unknown(text.Origin(0), "the ring of this printed value is not known", Guess.MaybeRing)
        {
            Mend = "give the value with its ring, as in (x^2, y) in k[x,y]",
        };
    }

    private Binding? Read(Value? ring, Script script) => Read(text, ring, script);

    /// <summary>The one value that a text shows, or null if it shows anything else.</summary>
    private static Binding? Read(MappedText printed, Value? ring, Script script)
    {
        int notes = script.Source.Notes.Count;
        try
        {
            var bindings = PlainNotation.Follow(printed, ring, script.Options).Bindings;
            return script.Source.Notes.Count == notes && bindings is [var only] ? only : null;
        }
        catch (Exception error) when (error is InputException or LimitExceededException)
        {
            return null;
        }
        finally
        {
            script.Source.Notes.RemoveRange(notes, script.Source.Notes.Count - notes);
        }
    }

    private TableValue? PrintedTable(Script script)
    {
        try
        {
            bool isPartition = text.Text.Contains("partition", StringComparison.OrdinalIgnoreCase);
            var table = BracketedTable.TryRead(text) ?? (Read(null, script)?.Value as Items)?.ToTable();
            return table is not null ? new TableValue(table, isPartition) : null;
        }
        catch (Exception error) when (error is InputException or LimitExceededException)
        {
            return null;
        }
    }
}
