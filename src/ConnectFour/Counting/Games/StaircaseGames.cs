using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The games on a staircase are its decompositions with a multiset of games for each distinct part. Up to N^2 a part has
/// just one. This takes the short ways, leaves the rest to a <see cref="GameRace"/>, and remembers the games of the parts
/// that it meets. Not thread-safe.
/// </summary>
internal sealed class StaircaseGames
{
    private const long MostRememberedBytes = 64 << 20;
    private const int WorkOfPart = 2_000;
    private const int WorkOfCount = 40_000;

    private readonly CountCache known;
    private readonly long room;
    private SmallStaircases? small;

    /// <param name="memoryBytes">The budget of the counts, of which it takes a small share for what it remembers.</param>
    public StaircaseGames(long memoryBytes)
    {
        room = Math.Min(MostRememberedBytes, memoryBytes / 32);
        known = new(room);
    }

    /// <summary>About the work so far, in the units of <see cref="Effort"/>.</summary>
    public long Work { get; private set; }

    public BigInteger Count(Staircase staircase, RunOptions run)
    {
        Recursion.EnsureRoom(Game.TooManyDimensions);
        run.CancellationToken.ThrowIfCancellationRequested();
        Work += WorkOfCount;
        staircase = WithoutFlatAxes(staircase);
        var graph = staircase.FindPlateaus(run.CancellationToken).Graph;
        if (staircase.Dimension <= 3 || staircase.IsEmpty)
        {
            return Counter.Total(Selection.All(graph), run);
        }

        if (graph.IsChain)
        {
            return CountOnSlices(staircase, graph, run);
        }

        var race = new GameRace(staircase, this, run);
        var games = race.Count();
        Work += race.Work;
        return games;
    }

    /// <summary>Both counts of a staircase with few decompositions, or else null.</summary>
    public (long Decompositions, BigInteger Games)? OfSmall(Staircase staircase, RunOptions run)
    {
        run.CancellationToken.ThrowIfCancellationRequested();
        if (small is null || small.Axes != staircase.Dimension - 1)
        {
            small = new SmallStaircases(staircase.Dimension - 1, room);
        }

        return small.TryCount(staircase, part => Count(part, run));
    }

    public BigInteger OfPart(Staircase part, RunOptions run)
    {
        Work += WorkOfPart;
        long[] key = [part.Dimension, .. part.Vectors.SelectMany(corner => corner)];
        if (known.Find(key) is not { } count)
        {
            count = Count(part, run);
            known.Add(key, count);
        }

        return count;
    }

    /// <summary>On an axis of length 1, every subgame has exactly one part. So the games are the same without it.</summary>
    private static Staircase WithoutFlatAxes(Staircase staircase)
    {
        var kept = Array.FindAll(staircase.Vectors, corner => !IsVariable(corner));
        if (kept.Length == staircase.Vectors.Length || kept.Length == 0)
        {
            return kept.Length == 0 ? new Staircase(1, [[1]]) : staircase;
        }

        int[] axes = [.. Enumerable.Range(0, staircase.Dimension).Where(axis => Array.Exists(kept, corner => corner[axis] > 0))];
        return new Staircase(axes.Length, [.. kept.Select(corner => Array.ConvertAll(axes, axis => corner[axis]))]);

        static bool IsVariable(long[] corner) => corner.Contains(1) && corner.AsSpan().Count(0) == corner.Length - 1;
    }

    /// <summary>The one decomposition of a chain is the slices, each as often as it repeats.</summary>
    private BigInteger CountOnSlices(Staircase staircase, CanonicalGraph chain, RunOptions run)
    {
        BigInteger games = 1;
        long level = 0;
        foreach (long nextLevel in chain.Labels.Reverse())
        {
            long copies = nextLevel - level;
            games *= Binomials.Of(OfPart(staircase.Slice(level), run) + copies - 1, copies);
            level = nextLevel;
        }

        return games;
    }
}
