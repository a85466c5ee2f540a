using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws samples on all threads. Sample number i uses stream i of the seed, whichever thread draws it.</summary>
internal static class Sampling
{
    private const int SamplesPerThread = 64;

    public static IEnumerable<List<Step>> Draw(Selection selection, long count, ulong seed, RunOptions run) =>
        selection.Graph is not { } graph ? throw new InvalidOperationException("There is no decomposition to draw.")
        : selection.Node is not null ? throw new NotSupportedException("v-decompositions can be listed and counted, but not sampled.")
        : Draw(() => Race.Winner(new CountingProblem(graph), run, isForSamples: true).Sampler(run.CancellationToken), count, seed, run);

    public static IEnumerable<List<Step>> Draw(Func<ISampler> prepare, long count, ulong seed, RunOptions run)
    {
        if (count == 0)
        {
            yield break;
        }

        var sampler = prepare();
        var drawers = Enumerable.Range(0, run.UsableThreads).Select(_ => new Lazy<Func<SeededRandom, IEnumerable<Step>>>(sampler.NewDrawer)).ToArray();
        for (long done = 0; done < count;)
        {
            var batch = new List<Step>[Math.Min(count - done, (long)SamplesPerThread * run.UsableThreads)];
            Workers.ForEach(run.UsableThreads, batch.Length, (thread, item, _) =>
                batch[item] = Step.Merged(drawers[thread].Value(new SeededRandom(seed, (ulong)(done + item)))), run.CancellationToken);
            done += batch.Length;
            run.Progress?.Report(new WorkProgress("samples", done));
            foreach (var sample in batch)
            {
                yield return sample;
            }
        }
    }
}
