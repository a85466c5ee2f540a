using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws samples on all threads. Sample number i uses stream i of the seed, whichever thread draws it.</summary>
internal static class Sampling
{
    public static IEnumerable<List<Step>> Draw(Selection selection, long count, ulong seed, RunOptions run)
    {
        if (selection.Graph is not { } graph)
        {
            throw new InvalidOperationException("There is no decomposition to draw.");
        }

        if (selection.Node is not null)
        {
            throw new NotSupportedException("v-decompositions can be listed and counted, but not sampled.");
        }

        return Draw(Prepare, count, seed, run);

        ISampler Prepare() => Race.Winner(new CountingProblem(graph), run, isForSamples: true).Sampler(run.CancellationToken);
    }

    public static IEnumerable<List<Step>> Draw(Func<ISampler> prepare, long count, ulong seed, RunOptions run)
    {
        if (count == 0)
        {
            yield break;
        }

        var sampler = prepare();
        var crew = new Crew(run.UsableThreads);
        for (long done = 0; done < count;)
        {
            var streams = new SeededRandom[Math.Min(count - done, sampler.BatchSize(done, crew.Threads))];
            for (int item = 0; item < streams.Length; item++)
            {
                streams[item] = new SeededRandom(seed, (ulong)(done + item));
            }

            var batch = sampler.Draw(streams, crew, run.CancellationToken);
            done += batch.Length;
            run.Progress?.Report(new WorkProgress("samples", done));
            foreach (var sample in batch)
            {
                yield return sample;
            }
        }
    }
}
