using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Cli.Output;
using Spectre.Console;

namespace ConnectFour.Cli.Running;

/// <summary>One line on the terminal that says how far the work has come. A timer draws it, so the work never waits.</summary>
internal sealed class ProgressLine : IProgress<WorkProgress>, IDisposable
{
    private const string Erase = "\r\e[K";
    private const int BarWidth = 20;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly long bytesForTotal;
    private StrongBox<WorkProgress>? latest;
    private (long Done, double Seconds, string? Unit) start;
    private Task<BigInteger?>? total;
    private bool isShown;
    private bool isOver;

    private ProgressLine(MemoryCap memory)
    {
        bytesForTotal = Math.Clamp(memory.Bytes / 8, 1, 32 << 20);
        timer = new Timer(_ => Show(), null, 1000, 250);
    }

    /// <summary>Finds the total, if that is cheap. It is called only once the line is shown, and on another thread.</summary>
    public Func<RunOptions, BigInteger>? Total { get; set; }

    /// <summary>How much of the total is done, where that is not the number shown.</summary>
    public Func<BigInteger>? Done { get; set; }

    public static ProgressLine? IfTerminal(MemoryCap memory) =>
        Descriptor.TakesEscapeCodes(Descriptor.StandardError) ? new(memory) : null;

    /// <summary>Takes the line away while something else is written.</summary>
    public static void Aside(ProgressLine? line, Action write)
    {
        lock (line?.gate ?? new Lock())
        {
            line?.Hide();
            write();
        }
    }

    public void Report(WorkProgress value) => latest = new(value);

    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            Hide();
            timer.Dispose();
        }
    }

    private static string Clock(double seconds) => seconds switch
    {
        > 3e9 => "centuries",
        > 2 * 86400 => $"{seconds / 86400:N0} days",
        _ => $"{(int)seconds / 3600}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00}",
    };

    private static string Coloured(string markup)
    {
        bool hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.Yes,
            ColorSystem = hasColour ? ColorSystemSupport.Legacy : ColorSystemSupport.NoColors,
            Enrichment = { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 1000;
        console.Markup(markup);
        return text.ToString();
    }

    private BigInteger? TryTotal(Func<RunOptions, BigInteger> find)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        try
        {
            return find(new RunOptions { Threads = 1, MemoryBytes = bytesForTotal, CancellationToken = patience.Token });
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            return null;
        }
    }

    private void Hide()
    {
        if (isShown)
        {
            StandardError.Write(Erase);
            isShown = false;
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (isOver)
            {
                return;
            }

            if (total is null && Total is { } find)
            {
                total = Task.Run(() => TryTotal(find));
            }

            // With wrapping off, a narrow terminal cuts the line instead of scrolling.
            StandardError.Write($"{Erase}\e[?7l{Coloured(Describe())}\e[?7h");
            isShown = true;
        }
    }

    private string Describe()
    {
        double seconds = clock.Elapsed.TotalSeconds;
        if (latest?.Value is not { Unit: var unit, Done: var done, Stage: var stage })
        {
            return $"working for {Clock(seconds)}";
        }

        // The rate counts from the first look, since a resumed run starts with much done.
        if (start.Unit != unit || start.Done > done)
        {
            start = (done, seconds, unit);
        }

        double rate = seconds > start.Seconds ? (done - start.Done) / (seconds - start.Seconds) : 0;
        string line = $"{done:N0} {unit}" + (rate > 0 ? $", {rate:N0}/s" : "");
        if (stage is not null)
        {
            line = $"{stage} settled, {line}";
        }

        if (total is not { IsCompletedSuccessfully: true, Result: { IsZero: false } whole } || rate <= 0)
        {
            return $"{line}, {Clock(seconds)}";
        }

        double share = Math.Clamp((double)(Done?.Invoke() ?? done) / (double)whole, 1e-300, 1);
        int filled = (int)(share * BarWidth);
        string bar = $"[green]{new string('━', filled)}[/]{new string('·', BarWidth - filled)}";
        double secondsLeft = done / rate * (1 - share) / share;
        return $"{bar} [green]{share:P0}[/] {line}, {Clock(secondsLeft)} left";
    }
}
