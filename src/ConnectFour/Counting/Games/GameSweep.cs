using System.Numerics;
using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Counts the games on a staircase by leading all its parts through a <see cref="PartDiagram"/> together.</summary>
/// <remarks>
/// A game is a multiset of n games of components, n being the height, that holds each plateau as often as its label says.
/// The paths of the diagram are those games of components, so a game is a multiset of n paths. Paths that have been equal
/// so far form a class, which is a fork and a size. At a fork, a class is dealt to the branches in every way, and
/// falls into new classes; two classes never join, since their pasts differ. So each multiset is made exactly once.
/// A state is the multiset of classes and, for each plateau, how many more parts must take it. Equal states merge, also
/// between the moves of two classes, and a move is refused if some plateau could no longer get its due.
/// </remarks>
internal sealed class GameSweep
{
    private const int StatesWorthThreads = 2048;

    private readonly Crew crew;
    private readonly MemoryMeter meter;
    private readonly Effort effort;
    private readonly GameStages stages;
    private readonly GameState[] seats;

    /// <summary>What is left of the stage whose turn it is.</summary>
    private readonly Stack<StatePage> pages = [];
    private long statesOfStage;
    private long largeBytesOfStage;
    private int nextStage;

    /// <summary>Uses up the diagram.</summary>
    public GameSweep(PartDiagram diagram, long[] labels, Crew crew, MemoryMeter meter, Effort effort)
    {
        this.crew = crew;
        this.meter = meter;
        this.effort = effort;
        int parts = (int)labels[0];
        var junctions = new Junctions(diagram, labels, meter, effort);
        stages = new GameStages(diagram.Layers.Count, parts, crew.Threads, meter);
        diagram.Release();
        seats = [.. Enumerable.Range(0, crew.Threads).Select(_ => new GameState(junctions, stages, meter, effort))];
        seats[0].Start(parts);
        seats[0].Deliver();
    }

    /// <summary>The number of states expanded so far.</summary>
    public long States => seats.Sum(seat => seat.States);

    public long Work => seats.Sum(seat => seat.Work);

    /// <summary>Goes on for about so much work. Returns the count if it has finished.</summary>
    public BigInteger? Advance(long work)
    {
        long until = effort.Spent + work;
        while (effort.Spent < until)
        {
            if (pages.Count > 0)
            {
                int wanted = statesOfStage < StatesWorthThreads ? 1 : crew.Threads;
                crew.Share(wanted, (seat, token) => ExpandPages(seats[seat], until, token), effort.Cancellation);
                continue;
            }

            TakeNextStage();
            if (nextStage == stages.Count)
            {
                return pages.Pop().Ways.Value;
            }
        }

        return null;
    }

    private void TakeNextStage()
    {
        meter.Charge(-largeBytesOfStage);
        (statesOfStage, largeBytesOfStage) = (0, 0);
        for (; pages.Count == 0; nextStage++)
        {
            foreach (var table in stages.Take(nextStage))
            {
                statesOfStage += table.Count;
                largeBytesOfStage += table.LargeBytes;
                table.MoveTo(pages);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExpandPages(GameState seat, long until, CancellationToken cancellation)
    {
        while (effort.Spent < until && TryTakePage(out var page))
        {
            for (; !page.IsEmpty && effort.Spent < until; page = page.Rest)
            {
                cancellation.ThrowIfCancellationRequested();
                seat.Expand(page.Key, page.Ways);
            }

            PutBack(page);
        }

        seat.Deliver();
    }

    private bool TryTakePage(out StatePage page)
    {
        lock (pages)
        {
            return pages.TryPop(out page);
        }
    }

    private void PutBack(StatePage page)
    {
        if (page.IsEmpty)
        {
            stages.Pool.Return(page.Words);
            return;
        }

        lock (pages)
        {
            pages.Push(page);
        }
    }
}
