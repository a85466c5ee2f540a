using System.Diagnostics.CodeAnalysis;

namespace ConnectFour.Cli.Running;

/// <summary>Turns an interruption or the time limit into a cancellation, and gives up on work that does not heed it in time.</summary>
/// <param name="giveUp">Winds the job up without its work.</param>
[SuppressMessage("Design", "CA1001", Justification = "Work that was given up on still uses the token, and no handle is made.")]
internal sealed class Stop(Action giveUp)
{
    private const int GraceMilliseconds = 500;

    private readonly CancellationTokenSource cancellation = new();
    private readonly ManualResetEventSlim jobOver = new();
    private int code;

    public CancellationToken Token => cancellation.Token;

    /// <summary>The exit code of the first cause.</summary>
    public int Code => code;

    public void Request(int exitCode, TimeSpan after) => new Thread(() => StopAfter(after, exitCode)) { IsBackground = true }.Start();

    /// <summary>Lets go of the threads that wait to stop the job.</summary>
    public void Dismiss() => jobOver.Set();

    private void StopAfter(TimeSpan wait, int exitCode)
    {
        // One wait cannot be longer than 24 days.
        for (var day = TimeSpan.FromDays(1); wait > TimeSpan.Zero; wait -= day)
        {
            if (jobOver.Wait(wait < day ? wait : day))
            {
                return;
            }
        }

        Interlocked.CompareExchange(ref code, exitCode, 0);
        cancellation.Cancel();
        if (!jobOver.Wait(GraceMilliseconds))
        {
            giveUp();
        }
    }
}
