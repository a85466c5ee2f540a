namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Some statements, and what the system printed for the last of them.</summary>
internal sealed record Exchange(List<Statement> Statements, Answer? Answer = null)
{
    /// <summary>The statements that end after this index ended in an error.</summary>
    public int FailedFrom { get; init; } = int.MaxValue;
}
