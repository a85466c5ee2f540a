namespace ConnectFour;

/// <summary>The input is valid, but the answer needs more memory than allowed, or numbers beyond 64 bits.</summary>
public sealed class LimitExceededException : Exception
{
    /// <summary>Creates the exception with a message that names the limit.</summary>
    public LimitExceededException(string message)
        : base(message)
    {
    }

    /// <summary>Whether a larger <see cref="RunOptions.MemoryBytes"/> could help.</summary>
    public bool IsMemoryBudget { get; internal init; }
}
