using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Goes through a route one decomposition at a time, on one thread. It is the safe way into a walker's binary batches.</summary>
/// <remarks>
/// The pointers lead into the walker's memory, which it overwrites or drops whenever it moves. So they are kept here alone,
/// beside the walker, and whoever reads through them first shows the <see cref="Stamp"/> of the move that they saw.
/// </remarks>
internal sealed unsafe class WalkCursor(Route route, RunOptions run)
{
    private const long ReportEvery = 1 << 22;

    private readonly IEnumerator<Stretch> stretches = route.Stretches.GetEnumerator();

    /// <summary>The words in a step: its mask, and then its multiplicity.</summary>
    private readonly int stepWords = route.Graph.Words + 1;
    private Walker? walker;
    private ExceptionDispatchInfo? failure;
    private ulong* prefix;
    private int prefixWords;

    /// <summary>Null unless there is a current decomposition.</summary>
    private ulong* tail;
    private int tailWords;
    private ushort* nextLength;
    private ushort* endOfLengths;
    private long given;
    private long reported;

    /// <summary>Changes with every move.</summary>
    public long Stamp { get; private set; }

    public bool HasCurrent => tail is not null;

    /// <summary>The number of steps in the current decomposition.</summary>
    public int Count => stepWords == 2 ? (prefixWords + tailWords) >> 1 : (prefixWords + tailWords) / stepWords;

    /// <summary>The decompositions of a route, each copied out.</summary>
    public static IEnumerable<List<Step>> Copies(Route route, RunOptions run)
    {
        var cursor = new WalkCursor(route, run);
        while (cursor.CopyNext() is { } steps)
        {
            yield return steps;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        Stamp++;
        if (nextLength < endOfLengths)
        {
            tail += tailWords;
        }
        else if (!TryNextBatch())
        {
            return false;
        }

        tailWords = *nextLength / sizeof(ulong);
        nextLength++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Mask(int part)
    {
        // A span keeps the memory alive, but a pointer does not.
        var mask = new ReadOnlySpan<ulong>(StepAt(part), stepWords - 1);
        GC.KeepAlive(this);
        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Multiplicity(int part)
    {
        long multiplicity = (long)StepAt(part)[stepWords - 1];
        GC.KeepAlive(this);
        return multiplicity;
    }

    [DoesNotReturn]
    private static void ThrowNoSuchPart(int part) =>
        throw new ArgumentOutOfRangeException(nameof(part), part, "The decomposition has no such part.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* StepAt(int part)
    {
        Debug.Assert(HasCurrent, "A view with the current stamp has a decomposition.");
        long offset = (long)(uint)part * stepWords;
        if (offset < prefixWords)
        {
            return prefix + offset;
        }

        if (offset - prefixWords >= tailWords)
        {
            ThrowNoSuchPart(part);
        }

        return tail + (offset - prefixWords);
    }

    /// <summary>Unlike a walk, an enumerator can be handed to several threads, and they must not meet in the walker.</summary>
    private List<Step>? CopyNext()
    {
        lock (stretches)
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            if (!MoveNext())
            {
                return null;
            }

            List<Step> steps = new(Count);
            for (int part = 0; part < Count; part++)
            {
                steps.Add(new Step(Mask(part).ToArray(), Multiplicity(part)));
            }

            return steps;
        }
    }

    /// <summary>A failure may leave the walker halfway through a step, so every later move fails in the same way.</summary>
    private bool TryNextBatch()
    {
        tail = null;
        failure?.Throw();
        try
        {
            if (MoveWalker() is not { } moved)
            {
                return false;
            }

            CountIn(moved.Tails.Count);
            PointAt(moved);
            return true;
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    /// <summary>The walker at its next batch, or null after the last.</summary>
    private Walker? MoveWalker()
    {
        run.CancellationToken.ThrowIfCancellationRequested();
        while (walker is null || !walker.MoveNext())
        {
            if (!stretches.MoveNext())
            {
                return null;
            }

            walker ??= NewWalker();
            walker.Start(stretches.Current);
        }

        return walker;
    }

    private Walker NewWalker()
    {
        var options = ListingOptions.For(run, threads: 1);
        return Walker.For(route.Graph, StepCoding.Binary, new SubtreeStores(options.CacheBytes), options);
    }

    private void CountIn(int decompositions)
    {
        if (given - reported >= ReportEvery)
        {
            reported = given;
            run.Progress?.Report(new WorkProgress("decompositions", given));
        }

        given += decompositions;
    }

    private void PointAt(Walker batch)
    {
        Debug.Assert(batch.Tails.Count > 0, "No branch is a dead end.");
        Debug.Assert(batch.PrefixLength % (stepWords * sizeof(ulong)) == 0, "A prefix is whole steps.");
        prefix = (ulong*)batch.Prefix;
        prefixWords = batch.PrefixLength / sizeof(ulong);
        tail = (ulong*)batch.Tails.Bytes;
        nextLength = batch.Tails.Lengths;
        endOfLengths = nextLength + batch.Tails.Count;
    }
}
