using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws one decomposition, uniformly. Masks may repeat. It is for use on one thread.</summary>
internal delegate IEnumerable<Step> Drawer(SeededRandom random);

/// <summary>Samples that share no work, so that each thread draws its own.</summary>
internal sealed class SeparateDraws(Func<Drawer> newDrawer) : ISampler
{
    private const int SamplesPerThread = 64;

    private Drawer?[] drawers = [];

    public int BatchSize(long drawn, int threads) => SamplesPerThread * threads;

    public List<Step>[] Draw(SeededRandom[] streams, Crew crew, CancellationToken cancellation)
    {
        Array.Resize(ref drawers, crew.Threads);
        var samples = new List<Step>[streams.Length];
        crew.ForEach(samples.Length, DrawOne, cancellation);
        return samples;

        void DrawOne(int seat, int item, CancellationToken _)
        {
            var draw = drawers[seat] ??= newDrawer();
            samples[item] = Step.Merged(draw(streams[item]));
        }
    }
}
