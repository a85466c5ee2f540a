namespace ConnectFour.Cli.Output;

/// <summary>Output could not be written.</summary>
internal sealed class OutputException(string name, Exception cause)
    : Exception($"{name} cannot be written: {cause.Message.Split(" : '")[0].TrimEnd('.')}", cause)
{
    public bool ReaderLeft => Descriptor.IsBrokenPipe(InnerException!);

    /// <summary>.NET reports a file that passes the system's limit on size as an argument out of range.</summary>
    public static bool IsCause(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    public static T Guard<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsCause(error))
        {
            throw new OutputException(name, error);
        }
    }

    public static void Guard(string name, Action work) => Guard(name, () =>
    {
        work();
        return true;
    });
}
