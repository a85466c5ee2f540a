using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The states of a <see cref="GameSweep"/> that wait for their turn, by stage: the first layer in which they have a class,
/// and how many classes they have there. Every move leads to a later stage. A stage has a table for each shard of the
/// hashes, and each shard has a lock, so several threads may add at once, each through an <see cref="Outbox"/>.
/// </summary>
internal sealed class GameStages(int layers, int parts, int threads, MemoryMeter meter)
{
    private const int ShardsPerThread = 4;
    private const int MostShards = 64;

    private readonly Lock[] locks =
        [.. Enumerable.Range(0, threads == 1 ? 1 : Math.Min(MostShards, ShardsPerThread * threads)).Select(_ => new Lock())];

    private readonly StateTable?[]?[] stages = new StateTable?[]?[(layers * parts) + 1];

    public PagePool Pool { get; } = new(meter);

    /// <summary>The last stage is the one state in which no class is left.</summary>
    public int Count => stages.Length;

    public int Shards => locks.Length;

    public int StageOf(int layer, int classes) => classes == 0 ? Count - 1 : (layer * parts) + parts - classes;

    public Lock LockOf(int shard) => locks[shard];

    /// <summary>The caller holds the shard's lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateTable TableOf(int stage, int shard) => stages[stage]?[shard] ?? NewTable(stage, shard);

    /// <summary>Hands over the tables of a stage.</summary>
    public StateTable[] Take(int stage)
    {
        var tables = stages[stage];
        stages[stage] = null;
        return tables is null ? [] : [.. tables.OfType<StateTable>()];
    }

    private StateTable NewTable(int stage, int shard)
    {
        Interlocked.CompareExchange(ref stages[stage], new StateTable?[Shards], null);
        var table = new StateTable(Pool, meter);
        stages[stage]![shard] = table;
        return table;
    }
}
