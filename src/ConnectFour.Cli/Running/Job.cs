using System.CommandLine;
using ConnectFour.Cli.Output;

namespace ConnectFour.Cli.Running;

/// <summary>One run of a command: its arguments, resources and output, and the one way in which every run ends.</summary>
internal sealed class Job
{
    private readonly Lock ending = new();
    private readonly IHost host;
    private readonly MemoryCap memory;
    private readonly Stop stop;
    private readonly HashSet<string> toldNotes = [];
    private IOutput? output;
    private int? exitCode;

    public Job(ParseResult parsed, IHost host)
    {
        this.host = host;
        Arguments = new Arguments(parsed, host.HasFile);
        memory = new MemoryCap(Arguments.Get(Options.Memory));
        stop = new Stop(() => host.Leave(End(new OperationCanceledException())));
    }

    public IHost Host => host;

    public Arguments Arguments { get; }

    public RunOptions Run { get; private set; } = new();

    public ProgressLine? Progress { get; private set; }

    /// <summary>Notes wait here until the output is opened or the work is done. Each is told once.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What to try when time or memory runs out.</summary>
    public string Advice { get; set; } = "";

    /// <summary>Defines a command whose work returns its exit code.</summary>
    public static Command Define(string name, string description, string example, IEnumerable<Symbol> symbols, Func<Job, int> work)
    {
        var command = new Command(name, $"{description}\nExample: c4 {name} {example}");
        foreach (var symbol in symbols.Concat(Options.Running))
        {
            if (symbol is Option option)
            {
                command.Add(option);
            }
            else
            {
                command.Add((Argument)symbol);
            }
        }

        command.Action = new JobAction(work);
        return command;
    }

    /// <inheritdoc cref="Define(string, string, string, IEnumerable{Symbol}, Func{Job, int})"/>
    public static Command Define(string name, string description, string example, IEnumerable<Symbol> symbols, Action<Job> work) =>
        Define(name, description, example, symbols, job =>
        {
            work(job);
            return ExitCode.Done;
        });

    /// <summary>Opens standard output or the file of -o. It is finished when the work returns.</summary>
    /// <param name="streams">Whether results come while the work goes on, so that a part of them is worth keeping.</param>
    public Destination Open(bool streams = false)
    {
        string? path = Arguments.Get(Options.Output);

        // Results on the same terminal are their own progress, so the line ends with the first of them.
        Destination destination = path is null or "-" or "/dev/stdout"
            ? host.OpenStandardOutput(() => Progress?.Dispose())
            : OutputException.Guard(path, () => new ReplacedFile(path, streams));
        destination.Cancellation = Run.CancellationToken;
        return Use(destination);
    }

    /// <summary>Makes it the job's output, to be finished or abandoned at the end.</summary>
    public T Use<T>(T opened)
        where T : IOutput
    {
        output = opened;
        FlushNotes();
        return opened;
    }

    /// <summary>Gives a note at once, which even --quiet must not hide.</summary>
    public void Insist(string note) => ProgressLine.Aside(Progress, () => host.Note(note));

    /// <summary>Says why the exit code will not be 0.</summary>
    public void Complain(string message, Exception? cause = null) => ProgressLine.Aside(Progress, () => host.Complain(message, cause));

    public void Interrupt(int code) => stop.Request(code, TimeSpan.Zero);

    public int Execute(Func<Job, int> work)
    {
        try
        {
            Start();
            return Finish(work(this));
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            return End(error);
        }
        finally
        {
            stop.Dismiss();
        }
    }

    private void FlushNotes()
    {
        if (Arguments.Get(Options.Quiet))
        {
            return;
        }

        foreach (string note in Notes)
        {
            if (toldNotes.Add(note))
            {
                Insist(note);
            }
        }
    }

    private void Start()
    {
        int threads = (int)(Arguments.Get(Options.Threads) ?? Environment.ProcessorCount);
        if (host.OwnsProcess)
        {
            memory.ImposeOnHeap(threads);
            Progress = Arguments.Get(Options.Quiet) ? null : ProgressLine.IfTerminal(memory);
        }

        Run = new RunOptions { Threads = threads, MemoryBytes = memory.TableBytes, Progress = Progress, CancellationToken = stop.Token };
        if (Arguments.TimeLimit is { } limit)
        {
            stop.Request(ExitCode.Limit, limit);
        }
    }

    private int Finish(int code)
    {
        lock (ending)
        {
            output?.Finish();
            Progress?.Dispose();
            FlushNotes();
            exitCode ??= code;
            return exitCode.Value;
        }
    }

    /// <summary>Also called from another thread, when the work is slow to heed a stop.</summary>
    private int End(Exception error)
    {
        lock (ending)
        {
            if (exitCode is null)
            {
                Progress?.Dispose();
                string state = output?.Abandon(keepsPart: error is OperationCanceledException) ?? "there is no result";
                (exitCode, string? message) = Failure.Describe(error, stop, memory, state, Advice);
                if (message is not null)
                {
                    Complain(message, error);
                }
            }

            return exitCode.Value;
        }
    }
}
