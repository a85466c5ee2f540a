using System.Numerics;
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
    private const int StatesInChunk = 128;
    private const int ChunksWorthThreads = 16;

    private readonly Crew crew;
    private readonly Effort effort;
    private readonly GameStages stages;
    private readonly GameState[] seats;
    private List<Tally> tables = [];
    private (Tally Table, int Start)[] chunks = [];
    private int chunksTaken;
    private int nextStage;
    private long states;

    /// <summary>Uses up the diagram.</summary>
    public GameSweep(PartDiagram diagram, long[] labels, Crew crew, MemoryMeter meter, Effort effort)
    {
        this.crew = crew;
        this.effort = effort;
        int parts = (int)labels[0];
        var junctions = new Junctions(diagram, labels, meter, effort);
        stages = new GameStages(diagram.Layers.Count, parts, crew.Threads, meter);
        diagram.Release();
        seats = [.. Enumerable.Range(0, crew.Threads).Select(_ => new GameState(junctions, stages, meter, effort))];
        seats[0].Start(parts);
    }

    /// <summary>The number of states met so far.</summary>
    public long States => Volatile.Read(ref states);

    public long Work => seats.Sum(seat => seat.Work);

    /// <summary>Goes on for about so much work. Returns the count if it has finished.</summary>
    public BigInteger? Advance(long work)
    {
        long until = effort.Spent + work;
        while (effort.Spent < until)
        {
            if (chunksTaken < chunks.Length)
            {
                int wanted = chunks.Length - chunksTaken < ChunksWorthThreads ? 1 : crew.Threads;
                crew.Share(wanted, (seat, token) => ExpandChunks(seats[seat], until, token), effort.Cancellation);
                continue;
            }

            TakeNextStage();
            if (nextStage == stages.Count)
            {
                return tables[0].Ways(0).Value;
            }
        }

        return null;
    }

    private void TakeNextStage()
    {
        tables.ForEach(table => table.Release());
        do
        {
            tables = stages.Take(nextStage++);
        }
        while (tables.Count == 0);

        chunks = [.. tables.SelectMany(table => Starts(table.Count).Select(start => (table, start)))];
        chunksTaken = 0;
        Interlocked.Add(ref states, tables.Sum(table => (long)table.Count));

        static IEnumerable<int> Starts(int count) => Enumerable.Sequence(0, count - 1, StatesInChunk);
    }

    private void ExpandChunks(GameState seat, long until, CancellationToken cancellation)
    {
        while (effort.Spent < until)
        {
            cancellation.ThrowIfCancellationRequested();
            int chunk = Interlocked.Increment(ref chunksTaken) - 1;
            if (chunk >= chunks.Length)
            {
                return;
            }

            var (table, start) = chunks[chunk];
            for (int state = start; state < Math.Min(table.Count, start + StatesInChunk); state++)
            {
                seat.Expand(table.Key(state), table.Ways(state));
            }
        }
    }
}
