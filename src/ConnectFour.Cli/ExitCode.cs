namespace ConnectFour.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int WrongLine = 1;
    public const int BadInput = 2;
    public const int Limit = 3;

    /// <summary>Only in a reply of c4 serve: an exception that no one expected.</summary>
    public const int Bug = 70;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
