using System.Text;

namespace ConnectFour.Cli.Output;

/// <summary>Where results go. It takes whole lines only, so a run that is stopped between two writes ends on a whole line.</summary>
internal abstract class Destination(string name) : IOutput
{
    private const int MillisecondsForLastWrite = 250;

    private readonly Lock gate = new();
    private bool isClosed;

    public CancellationToken Cancellation { get; set; }

    protected string Name => name;

    protected bool HasBytes { get; private set; }

    protected long Results { get; private set; }

    /// <param name="bytes">Whole lines.</param>
    /// <param name="results">How many of them are results.</param>
    public void Write(ReadOnlySpan<byte> bytes, long results)
    {
        lock (gate)
        {
            Cancellation.ThrowIfCancellationRequested();
            if (isClosed)
            {
                throw new OperationCanceledException();
            }

            try
            {
                Put(bytes);
                Results += results;
                HasBytes |= !bytes.IsEmpty;
            }
            catch (Exception error) when (OutputException.IsCause(error))
            {
                throw new OutputException(name, error);
            }
        }
    }

    public void Write(string lines) => Write(Encoding.UTF8.GetBytes(lines), 0);

    public void Finish()
    {
        lock (gate)
        {
            isClosed = true;
            OutputException.Guard(name, Commit);
        }
    }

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

    protected virtual void Commit()
    {
    }

    protected virtual string GiveUp(bool keepsPart) => (HasBytes, Results) switch
    {
        (false, _) => "there is no result",
        (true, 0) => "the result is partial",
        _ => $"the result is partial, with {Results} lines of results",
    };
}
