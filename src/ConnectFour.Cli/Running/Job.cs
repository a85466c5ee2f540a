using System.CommandLine;
using ConnectFour.Cli.Output;

namespace ConnectFour.Cli.Running;

/// <summary>One run of a command: its arguments, resources and output, and the one way in which every run ends.</summary>
internal sealed class Job
{
    private readonly Lock ending = new();
    private readonly Stop stop;
    private ProgressLine? progress;
    private Destination? output;
    private int? exitCode;

    private Job(ParseResult parsed)
    {
        Arguments = new Arguments(parsed);
        stop = new Stop(() => End(new OperationCanceledException()));
    }

    public Arguments Arguments { get; }

    public RunOptions Run { get; private set; } = RunOptions.Default;

    public ProgressLine? Progress => progress;

    /// <summary>Notes wait here until <see cref="FlushNotes"/>.</summary>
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

        command.SetAction(parsed => new Job(parsed).Execute(work));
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
    public Destination Open(bool streams = false) => Use(Destination.For(Arguments[Options.Output], streams), streams);

    public T Use<T>(T destination, bool streams)
        where T : Destination
    {
        FlushNotes();
        output = destination;
        destination.Cancellation = Run.CancellationToken;
        progress?.Watch(destination, streams);
        return destination;
    }

    public void FlushNotes()
    {
        foreach (string note in Notes.Distinct().Where(_ => !Arguments[Options.Quiet]))
        {
            Tell($"note: {note}");
        }

        Notes.Clear();
    }

    /// <summary>Says something that even --quiet must not hide.</summary>
    public void Tell(string message) => ProgressLine.Aside(progress, () => StandardError.WriteLine($"c4: {message}"));

    private int Execute(Func<Job, int> work)
    {
        try
        {
            int threads = (int)(Arguments.Number(Options.Threads, 1, 4096) ?? Environment.ProcessorCount);
            progress = Arguments[Options.Quiet] ? null : ProgressLine.IfTerminal();
            Run = new RunOptions { Threads = threads, MemoryBytes = MemoryCap.Impose(Arguments.MemoryBytes, threads), Progress = progress, CancellationToken = stop.Token };
            stop.After(Arguments.TimeLimit);
            int code = work(this);
            lock (ending)
            {
                output?.Finish();
                progress?.Dispose();
                FlushNotes();
                return exitCode ??= code;
            }
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            return End(error);
        }
    }

    /// <summary>Also called from another thread, when the work is slow to heed a stop.</summary>
    private int End(Exception error)
    {
        lock (ending)
        {
            if (exitCode is null)
            {
                progress?.Dispose();
                string state = output?.Abandon(keepsPart: error is OperationCanceledException) ?? "there is no result";
                (exitCode, string? message) = Failure.Describe(error, stop, state, Advice);
                if (message is not null)
                {
                    Tell(message);
                }
            }

            return exitCode.Value;
        }
    }
}
