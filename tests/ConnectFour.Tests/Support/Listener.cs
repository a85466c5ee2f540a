namespace ConnectFour.Tests.Support;

/// <summary>Hears progress on the thread that reports it, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class Listener(Action<WorkProgress> hear) : IProgress<WorkProgress>
{
    public void Report(WorkProgress value) => hear(value);
}
