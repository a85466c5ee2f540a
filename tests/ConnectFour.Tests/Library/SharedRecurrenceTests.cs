using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class SharedRecurrenceTests
{
    [Fact]
    public void ManyThreadsAgreeWithThePlainRecurrence()
    {
        var graphs = Gen.OneOf(Generate.WideGraph(6, 9, 5), Generate.GraphWithTwins(3), Generate.WideGraph(2, 3, 70));
        graphs.ForAll(40, graph =>
        {
            if (graph.Canonicalize().Canonical is { Count: > 0 } canonical)
            {
                var shared = Shared(new(canonical), threads: 5);
                var plain = Counters.Finish("recurrence", new(canonical));
                Assert.True(shared.TryFinish(long.MaxValue, default));
                Assert.Equal(plain.Counts, shared.Counts);
                Assert.Equal(plain.States, shared.States);
            }
        });
    }

    [Theory]
    [InlineData(7, 8, false)]
    [InlineData(40, 2, false)]
    [InlineData(6, 6, true)]
    public void ThreadsArePausedAndResumed(int nodes, int label, bool byParts)
    {
        var problem = new CountingProblem(Examples.Isolated(nodes, label).Canonicalize().Canonical) { TotalBits = byParts ? 200 : null };
        var shared = Shared(problem, threads: 4);
        long budget = 1 << 21;
        while (!shared.TryFinish(budget, default))
        {
            budget += 1 << 14;
        }

        Assert.Equal(Counters.Finish("recurrence", problem).Counts, shared.Counts);
    }

    [Fact]
    public void AStateWithManyTermsIsPausedMidway()
    {
        long[] labels = [.. Enumerable.Range(1, 40).Select(label => (long)label)];
        var problem = new CountingProblem(new LabeledGraph(labels, []).Canonicalize().Canonical);
        var shared = Shared(problem, threads: 2);
        Assert.False(shared.TryFinish(1 << 22, default));
        long states = shared.States;
        Assert.False(shared.TryFinish(1 << 23, default));
        Assert.InRange(shared.States, states + 1, 1 << 20);
    }

    [Fact]
    public void RunningOutOfMemoryStopsAllThreads()
    {
        var problem = new CountingProblem(Examples.Isolated(14, 14).Canonicalize().Canonical);
        var shared = new SharedRecurrence(problem, new TwinClasses(problem), new MemoryMeter(1), new Crew(4));
        Assert.True(Assert.Throws<LimitExceededException>(() => shared.TryFinish(long.MaxValue, default)).IsMemoryBudget);
    }

    [Fact]
    public void CountsComeBackAtEveryWidth()
    {
        var table = new SharedCounts(1, MemoryMeter.Unlimited);
        var values = Enumerable.Range(0, 200).SelectMany(bits => new[] { (BigInteger.One << bits) - 1, BigInteger.One << bits }).ToList();
        foreach (var (number, value) in values.Index())
        {
            ulong[] key = [(ulong)number];
            Assert.False(table.TryGetCount(table.Add(key, SharedCounts.Hash(key)), out _));
            table.SetCount(number, value);
        }

        Assert.Equal(values, values.Select((_, number) => table.TryGetCount(number, out var count) ? count.Value : -1));
    }

    private static SharedRecurrence Shared(CountingProblem problem, int threads) =>
        new(problem, new TwinClasses(problem), MemoryMeter.Unlimited, new Crew(threads));
}
