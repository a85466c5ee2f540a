namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>A value that may be what a script means, under the label by which --ideal picks it.</summary>
/// <param name="binding">The value itself, or the list that holds it.</param>
/// <param name="value">The value.</param>
internal sealed class Candidate(Binding binding, Value value)
{
    public int Offset { get; init; } = binding.Offset;

    public Binding Binding => binding;

    public Value Value => value;

    /// <summary>Null for an item of a list.</summary>
    public string? Name => value == binding.Value ? binding.Name : null;

    public string Label { get; set; } = "";

    /// <summary>The ideal that it stands for, a table, or unknown.</summary>
    public Value Result => field ??= value switch
    {
        TableValue => value,
        Items { IsNumeric: true } numbers => numbers.ToTable() is { } table
            ? new TableValue(table, isPartition: false)
            : new Unknown(Offset, "these numbers are not all nested equally deep", Guess.NoIdeal)
            {
                Mend = "give every number as many brackets",
            },
        _ => IdealMaker.Certain(value, Offset),
    };

    public bool IsSameAs(Candidate other) => value == other.Value || (Result, other.Result) switch
    {
        (Ideal own, Ideal others) => own.IsSameAs(others),
        (TableValue own, TableValue others) => own.Table.HasSameEntries(others.Table),
        _ => false,
    };
}
