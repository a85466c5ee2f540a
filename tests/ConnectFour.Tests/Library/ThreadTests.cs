using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class ThreadTests
{
    private static readonly Dictionary<string, Func<RunOptions, object>> Calls = new()
    {
        ["count"] = run => Examples.Power(4, 6).Decompositions().Count(run),
        ["sample"] = run => string.Join('\n', Examples.Power(4, 6).Decompositions().Sample(40, 1, run).Select(Examples.Show)),
        ["games"] = run => Examples.Power(4, 4).Games().Count(run),
        ["census"] = run => Census.Totals(4, 7, run),
        ["write"] = Write,
    };

    public static TheoryData<string> CallNames => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(CallNames))]
    public void NoMoreThreadsWorkThanWereAllowed(string call)
    {
        Assert.Equal(1, MostThreadsAtOnce(() => Calls[call](new RunOptions { Threads = 1 })));
        Assert.InRange(MostThreadsAtOnce(() => Calls[call](new RunOptions { Threads = 4 })), 1, 4);
    }

    [Theory]
    [MemberData(nameof(CallNames))]
    public void AnyNumberOfThreadsMayBeAllowed(string call) =>
        Assert.Equal(Calls[call](new RunOptions { Threads = 1 }), Calls[call](new RunOptions { Threads = int.MaxValue }));

    [Fact]
    public void ThreadsThatComeFreeJoinNestedWork()
    {
        // The inner work ends only when all three threads are in it.
        var crew = new Crew(3);
        using var together = new Barrier(3);
        int most = MostThreadsAtOnce(() => crew.ForEach(3, ShareIfLast, default));
        Assert.Equal(1, together.CurrentPhaseNumber);
        Assert.InRange(most, 1, 3);

        void ShareIfLast(int seat, int item, CancellationToken token)
        {
            if (item == 2)
            {
                crew.Share(3, (_, inner) => together.SignalAndWait(inner), token);
            }
        }
    }

    [Fact]
    public void NestedWorkDoesEachItemOnce()
    {
        var crew = new Crew(4);
        var done = new int[30, 30];
        for (int round = 0; round < 20; round++)
        {
            crew.ForEach(30, (_, row, token) => crew.ForEach(30, (_, column, _) => done[row, column]++, token), default);
        }

        Assert.All(done.Cast<int>(), times => Assert.Equal(20, times));
    }

    [Fact]
    public void FailureStopsTheOthersAndIsThrownAsItWas()
    {
        var failure = new InvalidDataException();
        Assert.Same(failure, Assert.Throws<InvalidDataException>(() => new Crew(3).Share(3, FailOrWait, default)));

        void FailOrWait(int seat, CancellationToken token)
        {
            if (seat == 2)
            {
                throw failure;
            }

            token.WaitHandle.WaitOne();
            token.ThrowIfCancellationRequested();
        }
    }

    private static string Write(RunOptions run)
    {
        using var stream = new MemoryStream();
        new StaircaseInput(Examples.Power(3, 6)).WriteDecompositions(stream, OutputFormat.Bits, run);
        return System.Text.Encoding.ASCII.GetString(stream.ToArray());
    }

    /// <summary>A thread inherits the async locals of the one that starts it, and the runtime reports as it takes and drops them.</summary>
    private static int MostThreadsAtOnce(Action call)
    {
        var gate = new Lock();
        int now = 1;
        int most = 1;
        var isInCall = new AsyncLocal<bool>(change =>
        {
            lock (gate)
            {
                if (change.ThreadContextChanged)
                {
                    now += change.CurrentValue ? 1 : -1;
                    most = Math.Max(most, now);
                }
            }
        })
        {
            Value = true,
        };
        call();
        isInCall.Value = false;
        return most;
    }
}
