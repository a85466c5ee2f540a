using System.Collections.Concurrent;
using System.CommandLine;
using System.Runtime.InteropServices;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli.Serving;

/// <summary>Answers requests one after another, while a second thread reads on, so that it hears a cancellation at once.</summary>
/// <param name="commands">Built once, since an option remembers every command that it was added to.</param>
internal sealed class Server(RootCommand commands) : IDisposable
{
    private const int MostWaiting = 1024;

    /// <summary>A heap that has grown by so much is given back to the system before the next wait.</summary>
    private const long SpareBytes = 64 << 20;

    private readonly BlockingCollection<Exchange> waiting = new(MostWaiting);
    private readonly Lock gate = new();

    /// <summary>The requests that have not ended; the first is being answered.</summary>
    private readonly Queue<Exchange> open = new();

    public void Run()
    {
        Parent.EndWithIt();
        ProcessHost.Listen(PosixSignal.SIGINT, CancelCurrent);
        Replies.Greet(typeof(Server).Assembly.GetName().Version!.ToString(3));
        new Thread(ReadRequests) { IsBackground = true }.Start();
        while (AnswerNext())
        {
            ReturnMemory();
        }
    }

    public void Dispose() => waiting.Dispose();

    private static void ReturnMemory()
    {
        if (Math.Max(GC.GetTotalMemory(forceFullCollection: false), GC.GetGCMemoryInfo().TotalCommittedBytes) > SpareBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private bool AnswerNext()
    {
        if (!waiting.TryTake(out var exchange, Timeout.Infinite))
        {
            return false;
        }

        exchange.Answer(commands);
        lock (gate)
        {
            open.Dequeue();
        }

        return true;
    }

    private void ReadRequests()
    {
        using var input = Console.OpenStandardInput();
        foreach (var request in RequestReader.ReadAll(input))
        {
            if (request.IsCancellation)
            {
                Cancel(request.Id);
            }
            else
            {
                Accept(new Exchange(request));
            }
        }

        waiting.CompleteAdding();
    }

    private void Accept(Exchange exchange)
    {
        lock (gate)
        {
            open.Enqueue(exchange);
        }

        waiting.Add(exchange);
    }

    private void Cancel(long? id)
    {
        lock (gate)
        {
            foreach (var exchange in open.Where(exchange => exchange.Id == id))
            {
                exchange.Cancel();
            }
        }
    }

    private void CancelCurrent()
    {
        lock (gate)
        {
            open.FirstOrDefault()?.Cancel();
        }
    }
}
