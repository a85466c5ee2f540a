using ConnectFour.Cli.Output;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>The exit code and the message for each way in which a run can fail.</summary>
internal static class Failure
{
    public static bool IsExpected(Exception error) => error is UsageException or InputException or NotSupportedException
        or LimitExceededException or OutOfMemoryException or OperationCanceledException or OutputException;

    /// <param name="error">What went wrong.</param>
    /// <param name="stop">Why the run was stopped, if it was.</param>
    /// <param name="memory">What the run was allowed.</param>
    /// <param name="state">What became of the output.</param>
    /// <param name="advice">What to try when time or memory runs out.</param>
    public static (int ExitCode, string? Message) Describe(
        Exception error, Stop stop, MemoryCap memory, string state, string advice) => error switch
        {
            OutputException { ReaderLeft: true } => (ExitCode.Done, null),
            OutputException => (ExitCode.Limit, $"{error.Message}; {state}"),
            OperationCanceledException when stop.Code == ExitCode.Limit =>
                (ExitCode.Limit, $"the time limit was reached; {state}. Try a longer --time-limit{advice}"),
            OperationCanceledException when stop.Code == ExitCode.Interrupted => (stop.Code, $"interrupted; {state}"),
            OperationCanceledException => (stop.Code, $"terminated; {state}"),
            OutOfMemoryException or LimitExceededException { IsMemoryBudget: true } =>
                (ExitCode.Limit, $"the memory limit of {memory.Megabytes:0.###} MB was reached; {state}. Try a larger --memory{advice}"),
            LimitExceededException => (ExitCode.Limit, $"{error.Message}; {state}"),
            _ => (ExitCode.BadInput, error.Message),
        };
}
