using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The states of a <see cref="GameSweep"/> that wait for their turn, by stage: the first layer in which they have a class,
/// and how many classes they have there. Every move leads to a later stage. Several threads may add at once.
/// </summary>
internal sealed class GameStages(int layers, int parts, int threads, MemoryMeter meter)
{
    private readonly int shards = threads == 1 ? 1 : Math.Min(256, 16 * threads);
    private readonly Tally?[]?[] stages = new Tally?[]?[(layers * parts) + 1];

    /// <summary>The last stage is the one state in which no class is left.</summary>
    public int Count => stages.Length;

    public void Add(int layer, int classes, ReadOnlySpan<int> key, in Natural ways)
    {
        ref var stage = ref stages[classes == 0 ? Count - 1 : (layer * parts) + parts - classes];
        if (stage is null)
        {
            Interlocked.CompareExchange(ref stage, new Tally?[shards], null);
        }

        ulong hash = KeyTable<int>.Hash(key);
        ref var shard = ref stage[(int)(((hash >> 32) * (uint)shards) >> 32)];
        if (shard is null)
        {
            Interlocked.CompareExchange(ref shard, new Tally(meter), null);
        }

        lock (shard)
        {
            shard.Add(key, hash, ways);
        }
    }

    /// <summary>Hands over the states of a stage, in several tables that the caller releases.</summary>
    public List<Tally> Take(int stage)
    {
        List<Tally> taken = [.. (stages[stage] ?? []).OfType<Tally>()];
        stages[stage] = null;
        return taken;
    }
}
