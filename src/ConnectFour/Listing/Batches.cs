using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>The binary batches of a whole source, on one thread.</summary>
internal sealed class Batches(Route source, ListingOptions options, RunOptions run)
{
    private const long ReportEvery = 1 << 22;

    private readonly IEnumerator<Stretch> stretches = source.Stretches.GetEnumerator();
    private Walker? walker;
    private long given;
    private long reported;

    public int Words => source.Graph.Words;

    /// <summary>The walker at its next batch, or null after the last.</summary>
    public Walker? MoveNext()
    {
        run.CancellationToken.ThrowIfCancellationRequested();
        while (walker is null || !walker.MoveNext())
        {
            if (!stretches.MoveNext())
            {
                return null;
            }

            (walker ??= Walker.For(source.Graph, StepCoding.Binary, options)).Start(stretches.Current);
        }

        if (given - reported >= ReportEvery)
        {
            run.Progress?.Report(new WorkProgress("decompositions", reported = given));
        }

        given += walker.Tails.Count;
        return walker;
    }

    /// <summary>Copies each decomposition out.</summary>
    public IEnumerable<List<Step>> Decompositions()
    {
        while (MoveNext() is { } batch)
        {
            for (int tail = 0, offset = 0; tail < batch.Tails.Count; tail++)
            {
                yield return Copy(batch, tail, ref offset);
            }
        }
    }

    private unsafe List<Step> Copy(Walker batch, int tail, ref int offset)
    {
        var view = new DecompositionView(new(batch.Prefix, batch.PrefixLength >> 3), new(batch.Tails.Bytes + offset, batch.Tails.Lengths[tail] >> 3), Words + 1);
        offset += batch.Tails.Lengths[tail];
        return view.ToSteps();
    }
}
