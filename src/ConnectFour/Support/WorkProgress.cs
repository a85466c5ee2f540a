namespace ConnectFour;

/// <summary>How far a long call has come.</summary>
/// <param name="Unit">What is being counted, in the plural, such as "states".</param>
/// <param name="Done">How many are done.</param>
public readonly record struct WorkProgress(string Unit, long Done);
