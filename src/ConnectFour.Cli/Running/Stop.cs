using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace ConnectFour.Cli.Running;

/// <summary>Turns Ctrl-C, SIGTERM and the time limit into a cancellation, and ends the process if that is not heeded in time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as the process.")]
internal sealed class Stop
{
    private const int GraceMilliseconds = 500;

    private static readonly List<PosixSignalRegistration> Registrations = [];

    private readonly CancellationTokenSource cancellation = new();
    private readonly Func<int> end;
    private int code;

    /// <param name="end">Winds the job up, and returns its exit code.</param>
    public Stop(Func<int> end)
    {
        this.end = end;
        Listen(PosixSignal.SIGINT, ExitCode.Interrupted);
        Listen(PosixSignal.SIGTERM, ExitCode.Terminated);
    }

    public CancellationToken Token => cancellation.Token;

    /// <summary>The exit code of the first cause.</summary>
    public int Code => code;

    public void After(TimeSpan? limit)
    {
        if (limit is { } wait)
        {
            Request(ExitCode.Limit, wait);
        }
    }

    private void Listen(PosixSignal signal, int exitCode) => Registrations.Add(PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        Request(exitCode, TimeSpan.Zero);
    }));

    private void Request(int exitCode, TimeSpan wait) => new Thread(() => StopAfter(wait, exitCode)) { IsBackground = true }.Start();

    private void StopAfter(TimeSpan wait, int exitCode)
    {
        // One sleep cannot be longer than 24 days.
        for (var day = TimeSpan.FromDays(1); wait > TimeSpan.Zero; wait -= day)
        {
            Thread.Sleep(wait < day ? wait : day);
        }

        Interlocked.CompareExchange(ref code, exitCode, 0);
        cancellation.Cancel();
        Thread.Sleep(GraceMilliseconds);
        Environment.Exit(end());
    }
}
