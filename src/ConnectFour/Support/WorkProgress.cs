namespace ConnectFour;

/// <summary>How far a long call has come.</summary>
/// <param name="Unit">What is being counted, in the plural, such as "states".</param>
/// <param name="Done">How many are done.</param>
public readonly record struct WorkProgress(string Unit, long Done)
{
    /// <summary>For a count, what is settled so far, in words such as "12 of 27 digits". These need not take equally long.</summary>
    public string? Stage { get; init; }
}
