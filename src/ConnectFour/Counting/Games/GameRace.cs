using System.Numerics;
using System.Runtime.ExceptionServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// Chooses how to count the games on a staircase. The <see cref="ColouredRecurrence"/> has a short turn, which is enough
/// for small inputs, and then its <see cref="RecurrenceShare"/>. The rest goes to a <see cref="GameSweep"/> in each direction,
/// always to the one that holds less, so a sweep that swells waits while the other gets past its widest layer.
/// A method that ran out of memory while it had to share it gets another go when it can have it all.
/// </summary>
internal sealed class GameRace
{
    /// <summary>What it costs to set the sweeps up, as work of theirs.</summary>
    private const long SetUpWork = 1 << 23;
    private const long LeastTurn = 1 << 18;
    private const long MostTurn = 1 << 26;

    /// <summary>So much work weighs as much as a byte, so that a sweep that is lean but slow does not keep the turn.</summary>
    private const int WorkOfByte = 8;

    private readonly Staircase staircase;
    private readonly Plateaus plateaus;
    private readonly StaircaseGames games;
    private readonly RunOptions run;
    private readonly MemoryMeter meter;
    private readonly double share;
    private readonly Queue<Func<BigInteger?>> crowdedOut = [];
    private LimitExceededException? limit;
    private (ColouredRecurrence Method, MemoryMeter Meter)? recurrence;
    private Entrant[] sweeps = [];

    public GameRace(Staircase staircase, StaircaseGames games, RunOptions run)
    {
        this.staircase = staircase;
        this.games = games;
        this.run = run;
        plateaus = staircase.FindPlateaus(run.CancellationToken);
        meter = new MemoryMeter(run.MemoryBytes);
        share = RecurrenceShare.Of(plateaus.Graph, run.CancellationToken);
    }

    /// <summary>The work of the sweeps, and of the recurrence itself.</summary>
    public long Work { get; private set; }

    public BigInteger Count()
    {
        StartRecurrence();
        var count = AdvanceRecurrence(MarkFor(0)) ?? Sweep(Directions()) ?? FinishRecurrence();
        while (count is null && crowdedOut.TryDequeue(out var again))
        {
            Heap.ReturnDeadTables();
            count = again();
        }

        if (count is null)
        {
            // Races nest, and throwing from within each catch block would pile them all up on the stack.
            ExceptionDispatchInfo.Throw(limit!);
        }

        return count.Value;
    }

    /// <summary>The count by the sweeps alone. Null if they do not suit the staircase, or reach a limit.</summary>
    public BigInteger? CountBySweeps() => Sweep(Directions());

    /// <summary>The count by the recurrence alone. Null if it reaches a limit.</summary>
    public BigInteger? CountByRecurrence()
    {
        StartRecurrence();
        return FinishRecurrence();
    }

    private List<GamePlane[]> Directions() => staircase.Height <= Fibre.MostLength ? GamePlane.Orders(staircase) : [];

    private long MarkFor(long workOfSweeps) => (long)(share * (SetUpWork + workOfSweeps));

    private void StartRecurrence()
    {
        var own = meter.Child();
        recurrence = (new ColouredRecurrence(plateaus, games, own, RunForPart), own);
    }

    /// <summary>While sweeps are on, a part is counted on one of their threads.</summary>
    private RunOptions RunForPart() => run with
    {
        Threads = sweeps.Length == 0 ? run.Threads : 1,
        MemoryBytes = Math.Max(1, run.MemoryBytes - meter.Used),
        Progress = run.Progress is null ? null : new PartProgress(this),
    };

    private BigInteger? FinishRecurrence()
    {
        BigInteger? count = null;
        while (count is null && recurrence is var (method, _))
        {
            count = AdvanceRecurrence(method.Work + 1);
            Report();
        }

        return count;
    }

    private BigInteger? AdvanceRecurrence(long mark)
    {
        if (recurrence is not var (method, own))
        {
            return null;
        }

        long before = method.Work;
        try
        {
            return method.AdvanceTo(mark, run.CancellationToken);
        }
        catch (LimitExceededException error)
        {
            recurrence = null;
            Drop(own, error, CountByRecurrence);
            return null;
        }
        finally
        {
            Work += method.Work - before;
        }
    }

    private BigInteger? Sweep(List<GamePlane[]> directions)
    {
        if (directions.Count == 0 || Fibre.Tiers(staircase) is not { } fibres)
        {
            return null;
        }

        BigInteger? byRecurrence = null;
        using var decided = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        var effort = new Effort(LetRecurrenceCatchUp, decided.Token);
        sweeps = [.. directions.Select(orders => new Entrant(orders, meter.Child()))];
        try
        {
            return TakeTurns(new PartPaths(plateaus, fibres, effort), effort) ?? byRecurrence;
        }
        catch (OperationCanceledException) when (decided.IsCancellationRequested)
        {
            // That one carries the linked token, which means nothing to the caller.
            run.CancellationToken.ThrowIfCancellationRequested();
            return byRecurrence;
        }
        finally
        {
            Work += effort.Spent;
        }

        void LetRecurrenceCatchUp(long work)
        {
            byRecurrence ??= AdvanceRecurrence(MarkFor(work));
            if (byRecurrence is not null)
            {
                decided.Cancel();
            }

            Report();
        }
    }

    private BigInteger? TakeTurns(PartPaths paths, Effort effort)
    {
        var crew = new Crew(run.UsableThreads);
        while (sweeps.MinBy(entrant => entrant.Burden) is { } next)
        {
            try
            {
                next.Sweep ??= new GameSweep(paths.Smallest(next.Orders, next.Meter), plateaus.Graph.Labels, crew, next.Meter, effort);
                if (next.Sweep.Advance(Math.Clamp(next.Sweep.Work / 16, LeastTurn, MostTurn)) is { } count)
                {
                    return count;
                }
            }
            catch (LimitExceededException error)
            {
                next.Sweep = null;
                sweeps = Array.FindAll(sweeps, entrant => entrant != next);
                Drop(next.Meter, error, () => Sweep([next.Orders]));
            }
        }

        return null;
    }

    private void Drop(MemoryMeter own, LimitExceededException error, Func<BigInteger?> again)
    {
        own.ReleaseAll();
        limit = limit is { IsMemoryBudget: true } ? limit : error;
        if (error.IsMemoryBudget && meter.Used > 0)
        {
            crowdedOut.Enqueue(again);
        }

        Heap.ReturnDeadTables();
    }

    private void Report(long statesOfPart = 0)
    {
        long states = statesOfPart + (recurrence?.Method.States ?? 0) + sweeps.Sum(entrant => entrant.Sweep?.States ?? 0);
        run.Progress?.Report(new WorkProgress("states", states));
    }

    /// <summary>One part can take as long as all the rest, so its count shows as progress of the whole.</summary>
    private sealed class PartProgress(GameRace race) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => race.Report(value.Done);
    }

    /// <summary>The sweep in one direction, which is made at its first turn.</summary>
    private sealed class Entrant(GamePlane[] orders, MemoryMeter meter)
    {
        public GamePlane[] Orders => orders;

        public MemoryMeter Meter => meter;

        public GameSweep? Sweep { get; set; }

        public long Burden => meter.Used + ((Sweep?.Work ?? 0) / WorkOfByte);
    }
}
