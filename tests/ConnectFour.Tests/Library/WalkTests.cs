namespace ConnectFour.Tests.Library;

/// <summary>A walk lends the engine's own memory, and no use of it may give a wrong result.</summary>
public class WalkTests
{
    /// <summary>So little that the cache is overwritten all the time.</summary>
    private static readonly RunOptions Cramped = new() { MemoryBytes = 100_000 };

    private delegate void WalkAction(DecompositionWalk walk);

    [Fact]
    public void WalkAgreesWithEnumeration()
    {
        var family = Examples.Power(3, 5).Decompositions();
        List<string> walked = [];
        foreach (var view in family.Walk())
        {
            walked.Add(Show(family, view));
        }

        Assert.Equal(family.Select(Examples.Show), walked);
    }

    [Fact]
    public void WalkAllocatesNothingForAResult()
    {
        var walk = Examples.Power(3, 7).Decompositions().Walk(new RunOptions { MemoryBytes = 200_000 });
        long seen = 0;
        while (seen < 100_000 && walk.MoveNext())
        {
            seen++;
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var view in walk)
        {
            seen += Math.Sign(view.Multiplicity(view.Count - 1));
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(1 << 21, seen);
    }

    [Fact]
    public void SecondLoopGoesOnWhereTheFirstBrokeOff()
    {
        var family = Examples.Power(3, 5).Decompositions();
        var walk = family.Walk();
        List<string> walked = [];
        foreach (var view in walk)
        {
            walked.Add(Show(family, view));
            if (walked.Count == 10)
            {
                break;
            }
        }

        foreach (var view in walk)
        {
            walked.Add(Show(family, view));
        }

        Assert.Equal(family.Select(Examples.Show), walked);
    }

    [Fact]
    public void CopiesAreOneWalk()
    {
        var family = Examples.Power(3, 6).Decompositions();
        var walk = family.Walk(Cramped);
        var copy = walk;
        var random = new Random(1);
        foreach (var expected in family.Walk())
        {
            Assert.True(random.Next(300) == 0 ? copy.MoveNext() : walk.MoveNext());
            var view = random.Next(2) == 0 ? copy.Current : walk.Current;
            Assert.Equal(expected.Count, view.Count);
            for (int part = 0; part < view.Count; part++)
            {
                Assert.Equal((expected.Mask(part)[0], expected.Multiplicity(part)), (view.Mask(part)[0], view.Multiplicity(part)));
            }
        }

        Assert.False(copy.MoveNext());
        Assert.False(walk.MoveNext());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1024)]
    public void ViewIsRefusedOnceTheWalkHasMovedOn(int moves)
    {
        AssertRefused(walk => _ = Stale(walk).Count);
        AssertRefused(walk => Stale(walk).Mask(0));
        AssertRefused(walk => Stale(walk).Multiplicity(0));

        DecompositionView Stale(DecompositionWalk walk)
        {
            walk.MoveNext();
            var view = walk.Current;
            for (int move = 0; move < moves; move++)
            {
                walk.MoveNext();
            }

            return view;
        }
    }

    [Fact]
    public void NothingIsCurrentBeforeTheStartOrAfterTheEnd()
    {
        AssertRefused(walk => _ = walk.Current);
        AssertRefused(walk =>
        {
            while (walk.MoveNext())
            {
            }

            _ = walk.Current;
        });
    }

    [Fact]
    public void DefaultValuesAreRefused()
    {
        AssertRefused(_ => default(DecompositionWalk).MoveNext());
        AssertRefused(walk => _ = default(DecompositionWalk).Current);
        AssertRefused(walk => _ = default(DecompositionView).Count);
        AssertRefused(_ => default(DecompositionView).Mask(0));
        AssertRefused(_ => default(DecompositionView).Multiplicity(0));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    [InlineData(int.MinValue)]
    [InlineData(int.MaxValue)]
    public void PartOutsideTheViewIsRefused(int part)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = First(Examples.Diamond).Mask(part));
        Assert.Throws<ArgumentOutOfRangeException>(() => First(Examples.Diamond).Multiplicity(part));
    }

    [Fact]
    public void ViewAndMaskOutliveAWalkThatIsDropped()
    {
        var view = First(Examples.Diamond);
        var mask = First(Examples.Diamond).Mask(0);
        for (int round = 0; round < 3; round++)
        {
            GC.Collect();
            Assert.Equal(1, First(Examples.Isolated(9, 7)).Count);
        }

        Assert.Equal(15UL, view.Mask(0)[0]);
        Assert.Equal(15UL, mask[0]);
    }

    [Fact]
    public void WalkThatHasFailedKeepsFailing()
    {
        // The report comes between two batches, and going on would lose one.
        var listener = new FailingOnce();
        var walk = Examples.Star(40).Decompositions().Walk(new RunOptions { Progress = listener });
        Assert.Same(listener.Failure, FailureOf(walk, ToTheEnd));
        Assert.Same(listener.Failure, FailureOf(walk, rest => rest.MoveNext()));
        Assert.IsType<InvalidOperationException>(FailureOf(walk, rest => _ = rest.Current));

        static void ToTheEnd(DecompositionWalk walk)
        {
            while (walk.MoveNext())
            {
            }
        }
    }

    [Fact]
    public void EnumeratorOnTwoThreadsYieldsOnlyDecompositions()
    {
        var graph = Examples.Power(3, 6).ToGraph();
        using var shared = graph.Decompositions().Enumerate(Cramped).GetEnumerator();
        Assert.True(shared.MoveNext());
        Parallel.For(0, 2, _ =>
        {
            for (int move = 0; move < 5000; move++)
            {
                Assert.True(shared.MoveNext());
                Assert.Null(graph.Verify(shared.Current));
            }
        });
    }

    [Fact]
    public void EnumeratorOnTwoThreadsEndsOnlyAtTheEnd()
    {
        var staircase = Examples.Power(3, 5);
        var family = staircase.Decompositions();
        Assert.Equal(1024, MovesOnTwoThreads(family));
        Assert.Equal(200, MovesOnTwoThreads(family.Sample(200, seed: 1)));
        Assert.Equal(1024, MovesOnTwoThreads(staircase.Games()));
        Assert.Equal(staircase.Components().Count(), MovesOnTwoThreads(staircase.Components()));
        Assert.Equal(1479, MovesOnTwoThreads(Census.Rows(3, 12)));

        static int MovesOnTwoThreads<T>(IEnumerable<T> items)
        {
            using var shared = items.GetEnumerator();
            int moves = 0;
            Parallel.For(0, 2, _ =>
            {
                while (shared.MoveNext())
                {
                    Interlocked.Increment(ref moves);
                }

                Assert.False(shared.MoveNext());
            });
            return moves;
        }
    }

    private static DecompositionView First(LabeledGraph graph)
    {
        var walk = graph.Decompositions().Walk();
        walk.MoveNext();
        return walk.Current;
    }

    private static void AssertRefused(WalkAction use) =>
        Assert.IsType<InvalidOperationException>(FailureOf(Examples.Power(3, 5).Decompositions().Walk(Cramped), use));

    /// <summary>A lambda cannot capture a walk, so the usual assertions cannot be used.</summary>
    private static Exception FailureOf(DecompositionWalk walk, WalkAction use)
    {
        try
        {
            use(walk);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static string Show(DecompositionFamily<Staircase> family, DecompositionView view)
    {
        var parts = new Part<Staircase>[view.Count];
        for (int part = 0; part < parts.Length; part++)
        {
            parts[part] = new(family.PartOf(view.Mask(part)), view.Multiplicity(part));
        }

        return Examples.Show(parts);
    }

    private sealed class FailingOnce : IProgress<WorkProgress>
    {
        private bool hasFailed;

        public Exception Failure { get; } = new IOException();

        public void Report(WorkProgress value)
        {
            if (!hasFailed)
            {
                hasFailed = true;
                throw Failure;
            }
        }
    }
}
