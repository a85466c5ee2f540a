using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Applies the options that all readers share, and refuses those that do not apply to what was read.</summary>
internal static class OptionChecks
{
    public static InputException DoesNotApply(SourceText source, string option, string kind) =>
        new($"{source.Name}: {option} does not apply to {kind}, which this is; leave the option out");

    public static void RefuseIf(bool isGiven, SourceText source, string option, string kind)
    {
        if (isGiven)
        {
            throw DoesNotApply(source, option, kind);
        }
    }

    public static void RefuseBadVariables(ReadOptions options)
    {
        if (options.Variables is { } names
            && (names.Count == 0 || names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < names.Count))
        {
            throw new InputException("--variables has an empty or repeated name; give each variable once, as in x,y,z");
        }
    }

    public static string NoteOnAssumedOrder(StaircaseInput input) =>
        $"no ring is declared, so the variables are taken as {SourceText.Some(input.Variables)}, "
        + $"and parts stack along the axis {input.Variables[^1]}; --variables or --axis changes that";

    /// <summary>The input as the options arrange it, with its notes.</summary>
    public static Input Apply(Input input, SourceText source, ReadOptions options, List<string> notes)
    {
        if (input is StaircaseInput staircase)
        {
            RefuseIf(options.LabelAttribute is not null, source, "--label-attribute", "a staircase");
            RefuseIf(options.Reverse, source, "--reverse", "a staircase");
            input = WithAxis(WithVariables(staircase, source, options.Variables), source, options.Axis, notes);
        }
        else
        {
            RefuseIf(options.As is not null, source, "--as", "a graph");
            RefuseIf(options.Variables is not null, source, "--variables", "a graph");
            RefuseIf(options.Axis is not null, source, "--axis", "a graph");
            RefuseIf(options.Ideal is not null, source, "--ideal", "a graph");
        }

        input.Notes = [.. notes];
        return input;
    }

    private static StaircaseInput WithVariables(StaircaseInput input, SourceText source, IReadOnlyList<string>? given)
    {
        if (given is null || given.SequenceEqual(input.Variables))
        {
            return input;
        }

        if (given.Count != input.Variables.Length)
        {
            throw new InputException(
                $"{source.Name}: --variables names {given.Count}, but the staircase has {input.Variables.Length} axes; name each axis");
        }

        if (input.AreNamesAssumed)
        {
            return new StaircaseInput(input.Staircase, given)
            {
                IsTable = input.IsTable,
                ReadAs = input.ReadAs,
                GameOfPoints = input.GameOfPoints,
            };
        }

        string[] own = [.. given.Select(name => OwnName(input, name)).OfType<string>().Distinct()];
        if (own.Length != given.Count)
        {
            string cause = $"--variables differs from the input's own variables, {SourceText.Some(input.Variables)}";
            throw new InputException($"{source.Name}: {cause}; give these in the order that you want");
        }

        return input.Reordered(own);
    }

    private static StaircaseInput WithAxis(StaircaseInput input, SourceText source, string? wanted, List<string> notes)
    {
        if (wanted is null)
        {
            notes.AddRange(input.IsOrderAssumed ? [NoteOnAssumedOrder(input)] : []);
            return input;
        }

        if (OwnName(input, wanted) is not { } axis)
        {
            string cause = $"--axis {SourceText.Quote(wanted)} is no variable of the input";
            throw new InputException($"{source.Name}: {cause}; choose among {SourceText.Some(input.Variables)}");
        }

        return input.Reordered([.. input.Variables.Remove(axis), axis]);
    }

    private static string? OwnName(StaircaseInput input, string name) =>
        input.Variables.FirstOrDefault(variable => VariableName.Same(variable, name));
}
