using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The choice of one digit of one multiplicity, as it acts on keys.</summary>
/// <param name="Column">What the digit 1 adds to a key.</param>
/// <param name="Check">Bits of the new key, of which the number that are set must have the given parity.</param>
/// <param name="Parity">0 or 1.</param>
/// <param name="Bias">Added to the new key, it must leave the guards zero.</param>
/// <param name="Guards">The guard bits.</param>
internal readonly record struct DigitChoice<TKey>(TKey Column, TKey Check, TKey Parity, TKey Bias, TKey Guards);

/// <summary>
/// Makes one layer from another. Adding a column keeps keys in order, so the new layer is a merge of the old one with a
/// shifted copy of itself: nothing is hashed, and memory is read in sequence. Ranges of keys are merged independently.
/// </summary>
internal sealed class CarryMerger<TKey>(Crew crew)
    where TKey : unmanaged, IBinaryInteger<TKey>
{
    /// <summary>The most states that a piece reads from each copy. Its buffers then stay in the cache.</summary>
    private const int PieceStates = 2048;
    private const int StatesWorthThreads = 1 << 15;

    private readonly Buffers?[] seats = new Buffers?[crew.Threads];

    public void Merge(CarryLayer<TKey> source, CarryLayer<TKey> target, DigitChoice<TKey> choice, CancellationToken cancellation)
    {
        // A check lets each state through with just one of the two digits.
        target.Clear(TKey.IsZero(choice.Check) ? 2L * source.Count : source.Count, source.PlaneCount);
        var cuts = Cuts(source, choice.Column);
        var runs = new (int Slot, int Count)[cuts.Count - 1];
        if (source.Count >= StatesWorthThreads)
        {
            crew.ForEach(runs.Length, MergePiece, cancellation);
        }
        else
        {
            cancellation.ThrowIfCancellationRequested();
            for (int piece = 0; piece < runs.Length; piece++)
            {
                MergePiece(0, piece, cancellation);
            }
        }

        target.Finish(runs, source);

        void MergePiece(int seat, int piece, CancellationToken _)
        {
            var buffers = seats[seat] ??= new Buffers();
            buffers.Zeros.Load(source, cuts[piece].Zeros, cuts[piece + 1].Zeros, choice with { Column = TKey.Zero });
            buffers.Ones.Load(source, cuts[piece].Ones, cuts[piece + 1].Ones, choice);
            runs[piece] = buffers.Write(source, target);
        }
    }

    /// <summary>Pairs of positions, in the copies for the digits 0 and 1, that part both at the same new key.</summary>
    private static List<(int Zeros, int Ones)> Cuts(CarryLayer<TKey> source, TKey column)
    {
        List<(int Zeros, int Ones)> cuts = [(0, 0)];
        while (source.Count - cuts[^1].Ones > PieceStates)
        {
            // The shifted copy has the larger keys, so it is never ahead.
            var (zeros, ones) = cuts[^1];
            var key = source.KeyAt(ones + PieceStates) + column;
            if (source.Count - zeros > PieceStates)
            {
                key = TKey.Min(key, source.KeyAt(zeros + PieceStates));
            }

            cuts.Add((source.CountBelow(key), key < column ? 0 : source.CountBelow(key - column)));
        }

        cuts.Add((source.Count, source.Count));
        return cuts;
    }

    /// <summary>The states of a piece that one digit lets through: their new keys, ended by one above all, and their old slots.</summary>
    private sealed class Survivors
    {
        public TKey[] Keys { get; } = new TKey[PieceStates + 1];

        public int[] Slots { get; } = new int[PieceStates + 1];

        public void Load(CarryLayer<TKey> source, int position, int end, DigitChoice<TKey> choice)
        {
            int count = 0;
            while (position < end)
            {
                var (slot, inRun) = source.RunFrom(position);
                int length = Math.Min(inRun, end - position);
                count += Sift(source.Keys.AsSpan(slot, length), slot, choice, Keys.AsSpan(count), Slots.AsSpan(count));
                position += length;
            }

            Keys[count] = TKey.AllBitsSet;
        }

        /// <summary>Writes every state, but moves on only from those that pass, so that there is no branch to mispredict.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static int Sift(ReadOnlySpan<TKey> old, int firstSlot, DigitChoice<TKey> choice, Span<TKey> keys, Span<int> slots)
        {
            var (column, check, parity, bias, guards) = choice;
            int count = 0;
            for (int at = 0; at < old.Length; at++)
            {
                var key = old[at] + column;
                keys[count] = key;
                slots[count] = firstSlot + at;
                var faults = ((TKey.PopCount(key & check) & TKey.One) ^ parity) | ((key + bias) & guards);
                count += faults == TKey.Zero ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>What one thread merges a piece in.</summary>
    private sealed class Buffers
    {
        private readonly TKey[] keys = new TKey[2 * PieceStates];

        /// <summary>For each new state, the slots of the two old ones that lead to it.</summary>
        private readonly (int Zero, int One)[] origins = new (int, int)[2 * PieceStates];

        public Survivors Zeros { get; } = new();

        public Survivors Ones { get; } = new();

        public (int Slot, int Count) Write(CarryLayer<TKey> source, CarryLayer<TKey> target)
        {
            int count = MergeKeys();
            int slot = target.Claim(count);
            keys.AsSpan(0, count).CopyTo(target.Keys.AsSpan(slot));
            for (int plane = 0; plane < source.PlaneCount; plane++)
            {
                AddWays(source.Plane(plane), origins.AsSpan(0, count), target.Plane(plane).AsSpan(slot, count));
            }

            return (slot, count);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddWays(Vector128<ulong>[] old, ReadOnlySpan<(int Zero, int One)> origins, Span<Vector128<ulong>> sums)
        {
            for (int at = 0; at < origins.Length; at++)
            {
                sums[at] = old[origins[at].Zero] + old[origins[at].One];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int MergeKeys()
        {
            var (zeroKeys, zeroSlots, oneKeys, oneSlots) = (Zeros.Keys, Zeros.Slots, Ones.Keys, Ones.Slots);
            var (merged, from) = (keys, origins);
            int count = 0;
            for (int zero = 0, one = 0; ; count++)
            {
                var zeroKey = zeroKeys[zero];
                var oneKey = oneKeys[one];
                if (zeroKey < oneKey)
                {
                    merged[count] = zeroKey;
                    from[count] = (zeroSlots[zero++], CarryLayer<TKey>.Nowhere);
                }
                else if (oneKey < zeroKey)
                {
                    merged[count] = oneKey;
                    from[count] = (CarryLayer<TKey>.Nowhere, oneSlots[one++]);
                }
                else if (zeroKey != TKey.AllBitsSet)
                {
                    merged[count] = zeroKey;
                    from[count] = (zeroSlots[zero++], oneSlots[one++]);
                }
                else
                {
                    return count;
                }
            }
        }
    }
}
