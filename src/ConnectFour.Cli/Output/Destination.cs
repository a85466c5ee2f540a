using System.Text;
using ConnectFour.Formats.Writing;
using ConnectFour.Listing;

namespace ConnectFour.Cli.Output;

/// <summary>Output could not be written.</summary>
internal sealed class OutputException(string name, Exception cause) : Exception($"{name} cannot be written: {cause.Message.Split(" : '")[0].TrimEnd('.')}", cause)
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

/// <summary>Where results go. It takes whole lines only, so a run that is stopped between two writes ends on a whole line.</summary>
internal abstract class Destination(string name) : IListingSink
{
    private const int MillisecondsForLastWrite = 250;

    private readonly Lock gate = new();
    private bool isClosed;

    public long Results { get; protected set; }

    public CancellationToken Cancellation { get; set; }

    public Action? BeforeTerminalWrite { get; set; }

    protected string Name => name;

    protected bool HasBytes { get; private set; }

    public static Destination For(string? path, bool streams) => path is null or "-" or "/dev/stdout" ? new StandardOutput() : OutputException.Guard(path, () => new ReplacedFile(path, streams));

    public void Write(ReadOnlySpan<byte> bytes, int results, Bookmark? end) => Write(bytes, results, end is null ? null : new ResumePoint(end, null));

    /// <param name="bytes">Whole lines.</param>
    /// <param name="results">How many results they stand for.</param>
    /// <param name="next">Where a later run would go on after them, if that is known.</param>
    public void Write(ReadOnlySpan<byte> bytes, long results, ResumePoint? next)
    {
        lock (gate)
        {
            Cancellation.ThrowIfCancellationRequested();
            try
            {
                Put(isClosed ? throw new OperationCanceledException() : bytes);
                Results += results;
                HasBytes |= !bytes.IsEmpty;
                if (next is not null)
                {
                    Reach(next);
                }
            }
            catch (Exception error) when (OutputException.IsCause(error))
            {
                throw new OutputException(name, error);
            }
        }
    }

    public void Write(string lines) => Write(Encoding.UTF8.GetBytes(lines), 0L, null);

    public void Finish()
    {
        lock (gate)
        {
            isClosed = true;
            OutputException.Guard(name, Commit);
        }
    }

    /// <summary>Gives up, and says what became of the output.</summary>
    public string Abandon(bool keepsPart)
    {
        // A reader that has stopped reading can block a write for ever.
        bool isIdle = gate.TryEnter(MillisecondsForLastWrite);
        try
        {
            isClosed = true;
            return GiveUp(keepsPart && isIdle);
        }
        catch (Exception error) when (OutputException.IsCause(error))
        {
            return "the result is partial";
        }
        finally
        {
            if (isIdle)
            {
                gate.Exit();
            }
        }
    }

    protected abstract void Put(ReadOnlySpan<byte> bytes);

    protected virtual void Reach(ResumePoint next)
    {
    }

    protected virtual void Commit()
    {
    }

    protected virtual string GiveUp(bool keepsPart) => HasBytes ? $"the result is partial{(Results > 0 ? $", with {Results} lines of results" : "")}" : "there is no result";

    private sealed class StandardOutput() : Destination("standard output")
    {
        private readonly bool isTerminal = Descriptor.IsTerminal(Descriptor.StandardOutput);

        protected override void Put(ReadOnlySpan<byte> bytes)
        {
            if (isTerminal && !bytes.IsEmpty)
            {
                BeforeTerminalWrite?.Invoke();
            }

            Descriptor.Write(Descriptor.StandardOutput, bytes);
        }
    }
}
