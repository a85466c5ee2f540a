using System.CommandLine;
using System.CommandLine.Invocation;
using ConnectFour.Cli.Output;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli.Serving;

/// <summary>One request and its replies. It is the host of the job that answers, so the job sees only the request's files.</summary>
internal sealed class Exchange(Request request) : IHost
{
    /// <summary>As much as a main thread has, or more, since the same code runs here.</summary>
    private const int StackBytes = 16 << 20;

    private readonly Lock gate = new();
    private readonly Replies replies = new(request.Id);
    private readonly TaskCompletionSource<int> ended = new();
    private (string Message, Exception? Cause)? complaint;
    private Job? job;
    private bool isCancelled;

    public long? Id => request.Id;

    public bool OwnsProcess => false;

    /// <summary>Returns once the last reply is written.</summary>
    public void Answer(RootCommand commands)
    {
        int exitCode;
        try
        {
            exitCode = Run(Parse(commands));
        }
        catch (UsageException error)
        {
            Complain(error.Message, error);
            exitCode = ExitCode.BadInput;
        }

        replies.End(exitCode, complaint?.Message, complaint?.Cause);
    }

    public void Cancel()
    {
        lock (gate)
        {
            if (!isCancelled)
            {
                isCancelled = true;
                job?.Interrupt(ExitCode.Interrupted);
            }
        }
    }

    public bool HasFile(string name) => request.Files.ContainsKey(name);

    public Stream OpenFile(string name, string? output) =>
        request.Files.TryGetValue(name, out byte[]? content) ? new MemoryStream(content) : throw new FileNotFoundException();

    public string WhyUnreadable(string name, Exception error) =>
        $"{name}: the request has no such file, and c4 serve opens none; send its content under \"files\"";

    public Destination OpenStandardOutput(Action beforeTerminalWrite) => new ReplyOutput(replies);

    public void Note(string note) => replies.Note(note);

    public void Complain(string message, Exception? cause) => complaint = (message, cause);

    public void Leave(int exitCode) => ended.TrySetResult(exitCode);

    private ParseResult Parse(RootCommand commands)
    {
        if (request.Fault is not null)
        {
            throw new UsageException(request.Fault);
        }

        var parsed = Arguments.Parse(commands, request.Arguments);
        if (parsed.Action is ParseErrorAction)
        {
            throw new UsageException(Usage.Cause(parsed));
        }

        if (parsed.Action is not JobAction)
        {
            throw new UsageException("c4 serve does not answer this; run it as a command");
        }

        new Arguments(parsed, HasFile).Forbid("in c4 serve, which opens no file", Options.Output, Options.Checkpoint);
        return parsed;
    }

    /// <summary>The work has a thread of its own, so that the next request need not wait for work that heeds no stop.</summary>
    private int Run(ParseResult parsed)
    {
        var started = new Job(parsed, this);
        lock (gate)
        {
            if (isCancelled)
            {
                Complain("interrupted; there is no result", null);
                return ExitCode.Interrupted;
            }

            job = started;
        }

        new Thread(() => Leave(Execute(started, ((JobAction)parsed.Action!).Work)), StackBytes) { IsBackground = true }.Start();
        return ended.Task.Result;
    }

    private int Execute(Job started, Func<Job, int> work)
    {
        try
        {
            return started.Execute(work);
        }
        catch (Exception error)
        {
            Complain($"this is a fault of c4; please report it with the request: {error}", error);
            return ExitCode.Bug;
        }
    }

    private sealed class ReplyOutput(Replies replies) : Destination("the reply")
    {
        /// <summary>Short replies let a client start on the first lines, and keep its buffers small.</summary>
        private const int UsualBytes = 1 << 16;

        protected override void Put(ReadOnlySpan<byte> bytes)
        {
            while (!bytes.IsEmpty)
            {
                int lineEnd = bytes.Length > UsualBytes ? bytes[UsualBytes..].IndexOf((byte)'\n') : -1;
                int length = lineEnd < 0 ? bytes.Length : UsualBytes + lineEnd + 1;
                replies.Output(bytes[..length]);
                bytes = bytes[length..];
            }
        }
    }
}
