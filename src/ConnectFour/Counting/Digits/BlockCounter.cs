using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The <see cref="DigitCounter"/>'s work on one block, with keys of the given type.</summary>
internal sealed class BlockCounter<TKey> : IBlockCounter
    where TKey : unmanaged, IBinaryInteger<TKey>
{
    private const int WorkToSetUp = 200;

    private readonly BlockPlan plan;
    private readonly MemoryMeter meter;
    private readonly Crew crew;
    private readonly CarryMerger<TKey> merger;
    private readonly TKey guards;

    /// <summary>For each place in the order.</summary>
    private readonly (TKey Column, TKey Check)[] places;

    /// <summary>For each digit.</summary>
    private readonly (TKey OfGaps, TKey Bias)[] digits;

    /// <summary>The layer at the start of each digit, once solutions have been asked for.</summary>
    private readonly List<CarryLayer<TKey>> checkpoints = [];
    private CarryLayer<TKey> current;
    private CarryLayer<TKey> spare;
    private int placesDone;

    public BlockCounter(BlockPlan plan, MemoryMeter meter, Crew crew)
    {
        this.plan = plan;
        this.meter = meter;
        this.crew = crew;
        merger = new CarryMerger<TKey>(crew);
        var (block, fields, order) = plan;
        guards = Key(fields.Guards);
        places = [.. order.Columns.Zip(order.Checks, (column, check) =>
            (Key(fields.Ones(block.Columns[column])), Key(fields.Ones(Bits.Members([check])))))];
        digits = [.. Enumerable.Range(0, fields.Digits).Select(digit => (Key(fields.DigitOfGaps(digit)), Key(fields.Bias(digit))))];
        current = new CarryLayer<TKey>(meter);
        spare = new CarryLayer<TKey>(meter);
        current.Start();
    }

    public int DigitsDone { get; private set; }

    public int States => current.Count;

    public long NextWork => WorkToSetUp + ((long)current.Count * (3 + current.PlaneCount) / 2);

    public BigInteger Solutions => current.WaysTo(TKey.Zero);

    public void Advance(CancellationToken cancellation)
    {
        merger.Merge(current, spare, Choice(DigitsDone, placesDone), cancellation);
        (current, spare) = (spare, current);
        placesDone++;
        if (placesDone == places.Length)
        {
            current.Halve(digits[DigitsDone].OfGaps);
            placesDone = 0;
            DigitsDone++;
        }
    }

    /// <remarks>
    /// The ways to a state are numbered: first those whose last choice was 0, then the others. That is followed back from
    /// the last state. To hold every layer would take too much memory, so those of each digit are made again in their turn.
    /// </remarks>
    public void Find(BigInteger[] numbers, long[][] multiplicities, CancellationToken cancellation)
    {
        KeepCheckpoints(cancellation);
        var forOneDigit = meter.Child();
        CarryLayer<TKey>[] layers = [.. places.Select(_ => new CarryLayer<TKey>(forOneDigit))];
        var keys = new TKey[numbers.Length];
        for (int digit = digits.Length - 1; digit >= 0; digit--)
        {
            layers[0] = checkpoints[digit];
            for (int place = 1; place < places.Length; place++)
            {
                merger.Merge(layers[place - 1], layers[place], Choice(digit, place - 1), cancellation);
            }

            crew.ForEach(numbers.Length, (_, item, _) => UndoDigit(digit, item), cancellation);
        }

        forOneDigit.ReleaseAll();

        void UndoDigit(int digit, int item)
        {
            var key = (keys[item] << 1) + digits[digit].OfGaps;
            for (int place = places.Length - 1; place >= 0; place--)
            {
                var waysByZero = layers[place].WaysTo(key);
                if (numbers[item] >= waysByZero)
                {
                    numbers[item] -= waysByZero;
                    key -= places[place].Column;
                    multiplicities[item][plan.Block.Components[plan.Order.Columns[place]]] |= 1L << digit;
                }
            }

            keys[item] = key;
        }
    }

    private static TKey Key(UInt128 bits) => TKey.CreateChecked(bits);

    private DigitChoice<TKey> Choice(int digit, int place)
    {
        var (column, check) = places[place];
        var parity = TKey.PopCount(digits[digit].OfGaps & check) & TKey.One;
        return new DigitChoice<TKey>(column, check, parity, digits[digit].Bias, guards);
    }

    private void KeepCheckpoints(CancellationToken cancellation)
    {
        while (checkpoints.Count < digits.Length)
        {
            while (DigitsDone < checkpoints.Count)
            {
                Advance(cancellation);
            }

            checkpoints.Add(new CarryLayer<TKey>(meter));
            checkpoints[^1].CopyFrom(current);
        }
    }
}
