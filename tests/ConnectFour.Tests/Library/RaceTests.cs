using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

public class RaceTests
{
    [Fact]
    public void AHugeLabelBesideASmallOneIsCountedAndSampled()
    {
        var family = new LabeledGraph([1, long.MaxValue - 1], []).Decompositions();
        Assert.Equal(2, family.Count());
        Assert.Equal([(long.MaxValue - 1, 1), (long.MaxValue, 1)], family.CountByParts());
        Assert.Equal(Examples.Sorted(family), Examples.Sorted(family.Sample(40, 1)).Distinct());
    }

    [Fact]
    public void APausedRecurrenceKeepsWhatItHasDone()
    {
        // One state has 300 terms, and no turn is long enough for 10.
        var problem = new CountingProblem(new LabeledGraph([1, 300], []).Canonicalize().Canonical);
        var recurrence = new PartRecurrence(problem, new TwinClasses(problem), MemoryMeter.Unlimited);
        Assert.Contains(Enumerable.Range(1, 20_000), turn => recurrence.TryFinish(100L * turn, default));
        Assert.Equal(2, recurrence.Counts[0]);
    }

    [Fact]
    public void TheRecurrenceNeverFinishesBelowItsLeastWork() => Generate.WideGraph(1, 3, 30).ForAll(60, graph =>
    {
        var all = graph.Decompositions();
        var through = graph.Decompositions(0).Selection;
        foreach (var selection in new[] { all.Selection, all.WithAtMostParts(graph.Labels.Max()).Selection, through })
        {
            var problem = new CountingProblem(selection.Graph, selection.Node);
            var recurrence = new PartRecurrence(problem, new TwinClasses(problem), MemoryMeter.Unlimited);
            Assert.False(recurrence.TryFinish((long)RecurrenceRule.LeastWork(problem) - 1, default));
        }
    });

    [Fact]
    public void ACountThatNoMethodCanFinishIsRefusedAtOnce()
    {
        var family = Examples.Isolated(12, long.MaxValue).Decompositions();
        Assert.False(Assert.Throws<LimitExceededException>(() => family.Count()).IsMemoryBudget);
    }

    [Fact]
    public void ProgressTellsWhatIsSettled()
    {
        Assert.Matches(@"^\d+ of 40 digits$", Stages(Examples.Isolated(4, 1L << 39))[^1]);
        Assert.Matches(@"^\d+ of 56 nodes$", Stages(Examples.Power(4, 6).ToGraph())[^1]);
    }

    private static List<string> Stages(LabeledGraph graph)
    {
        List<string> stages = [];
        graph.Decompositions().Count(new RunOptions { Progress = new Listener(progress => stages.Add(progress.Stage)) });
        return stages;
    }
}
