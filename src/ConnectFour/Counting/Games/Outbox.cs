using System.Runtime.CompilerServices;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The states that one thread has made for one shard of the <see cref="GameStages"/>. They are delivered in batches, which
/// take the lock once, and wait for all their slots to come from memory at the same time.
/// </summary>
internal sealed class Outbox(GameStages stages, int shard)
{
    private const int MostStates = 64;
    private const int MostStatesOfThread = 1024;

    private readonly (int Stage, int End, uint Hash, Natural Ways)[] states =
        new (int, int, uint, Natural)[Math.Min(MostStates, MostStatesOfThread / stages.Shards)];

    private int[] keys = [];
    private int count;
    private int end;

    /// <summary>Keeps the compiler from dropping the reads that only warm the cache.</summary>
    public ulong Peeked { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int stage, ReadOnlySpan<int> key, uint hash, in Natural ways)
    {
        if (end + key.Length > keys.Length)
        {
            Array.Resize(ref keys, 2 * (end + key.Length));
        }

        key.CopyTo(keys.AsSpan(end));
        end += key.Length;
        states[count] = (stage, end, hash, ways);
        count++;
        if (count == states.Length)
        {
            Deliver();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deliver()
    {
        if (count == 0)
        {
            return;
        }

        var batch = states.AsSpan(0, count);
        (count, end) = (0, 0);
        lock (stages.LockOf(shard))
        {
            ulong peeked = 0;
            foreach (ref var state in batch)
            {
                peeked ^= stages.TableOf(state.Stage, shard).Peek(state.Hash);
            }

            Peeked = peeked;
            int start = 0;
            foreach (ref var state in batch)
            {
                stages.TableOf(state.Stage, shard).Add(keys.AsSpan(start..state.End), state.Hash, state.Ways);
                start = state.End;
            }
        }
    }
}
