using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The states of the <see cref="DigitCounter"/> at one moment: carries in rising order, each with its number of ways.</summary>
/// <remarks>
/// States lie in runs, which threads put wherever there is room. A state's position is its number in the order, and its
/// slot is where it lies; no result depends on slots. Ways are written in limbs of 52 bits, two to a vector, with an
/// array, a plane, for each vector. The spare bits let limbs be added lane by lane, and tidied only now and then.
/// </remarks>
internal sealed class CarryLayer<TKey>(MemoryMeter meter)
    where TKey : unmanaged, IBinaryInteger<TKey>
{
    /// <summary>The slot that holds no state, and zero ways.</summary>
    public const int Nowhere = 0;

    private const int LimbBits = 52;
    private const ulong LimbMask = (1UL << LimbBits) - 1;
    private const int MostUntidySums = 63 - LimbBits;

    private readonly List<Vector128<ulong>[]> planes = [];
    private int[] firstSlots = [];

    /// <summary>The position at which each run starts, and then the number of states. No run is empty.</summary>
    private int[] firstPositions = [0];
    private int claimed;

    /// <summary>How often the limbs may have doubled since they were tidied.</summary>
    private int untidySums;

    public TKey[] Keys { get; private set; } = [];

    public int Count => firstPositions[^1];

    public int PlaneCount { get; private set; }

    public Vector128<ulong>[] Plane(int number) => planes[number];

    /// <summary>Makes this the layer of one way to carry nothing.</summary>
    public void Start()
    {
        Clear(states: 1, planeCount: 1);
        int slot = Claim(1);
        Keys[slot] = TKey.Zero;
        planes[0][slot] = Vector128.CreateScalar(1UL);
        SetRuns([(slot, 1)]);
        untidySums = 0;
    }

    /// <summary>Empties the layer, and makes room for so many states.</summary>
    public void Clear(long states, int planeCount)
    {
        if (states >= Array.MaxLength)
        {
            throw new LimitExceededException("a table grew past 2^31 entries");
        }

        if (states >= Keys.Length)
        {
            int length = (int)Math.Min(Array.MaxLength, Math.Max(states + 1, 3L * Keys.Length / 2));
            meter.Charge(-(long)Keys.Length * (Unsafe.SizeOf<TKey>() + (planes.Count * Vector128<byte>.Count)));
            planes.Clear();
            Keys = [];
            Keys = Allocate<TKey>(length);
        }

        UsePlanes(planeCount);
        claimed = Nowhere + 1;
    }

    /// <summary>The first of so many slots, for one thread to fill.</summary>
    public int Claim(int states) => Interlocked.Add(ref claimed, states) - states;

    /// <summary>Ends the filling of a layer in which each number of ways is the sum of two from the source.</summary>
    public void Finish((int Slot, int Count)[] runs, CarryLayer<TKey> source)
    {
        SetRuns(runs);
        untidySums = source.untidySums + 1;
        if (untidySums == MostUntidySums)
        {
            Tidy();
        }
    }

    public void CopyFrom(CarryLayer<TKey> source)
    {
        Clear(source.Count, source.PlaneCount);
        claimed = source.claimed;
        Array.Copy(source.Keys, Keys, claimed);
        for (int plane = 0; plane < PlaneCount; plane++)
        {
            Array.Copy(source.planes[plane], planes[plane], claimed);
        }

        firstSlots = source.firstSlots;
        firstPositions = source.firstPositions;
        untidySums = source.untidySums;
    }

    /// <summary>Takes the same from every key, which must leave each field even, and halves it.</summary>
    public void Halve(TKey odd)
    {
        foreach (ref var key in Keys.AsSpan((Nowhere + 1)..claimed))
        {
            key = (key - odd) >>> 1;
        }
    }

    /// <summary>The slot of a position, and the number of states from it to the end of its run.</summary>
    public (int Slot, int Count) RunFrom(int position)
    {
        int found = firstPositions.AsSpan().BinarySearch(position);
        int run = found < 0 ? ~found - 1 : found;
        return (firstSlots[run] + position - firstPositions[run], firstPositions[run + 1] - position);
    }

    public TKey KeyAt(int position) => Keys[RunFrom(position).Slot];

    /// <summary>The number of states with a smaller key.</summary>
    public int CountBelow(TKey key)
    {
        int run = 0;
        for (int end = firstSlots.Length; end - run > 1;)
        {
            int middle = (run + end) / 2;
            (run, end) = Keys[firstSlots[middle]] <= key ? (middle, end) : (run, middle);
        }

        int found = Keys.AsSpan(firstSlots[run], firstPositions[run + 1] - firstPositions[run]).BinarySearch(key);
        return firstPositions[run] + (found < 0 ? ~found : found);
    }

    /// <summary>Zero if there is no such state.</summary>
    public BigInteger WaysTo(TKey key)
    {
        int position = CountBelow(key);
        if (position == Count || KeyAt(position) != key)
        {
            return 0;
        }

        int slot = RunFrom(position).Slot;
        BigInteger ways = 0;
        for (int plane = PlaneCount - 1; plane >= 0; plane--)
        {
            var limbs = planes[plane][slot];
            ways = (ways << (2 * LimbBits)) + (((UInt128)limbs[1] << LimbBits) + limbs[0]);
        }

        return ways;
    }

    private void SetRuns((int Slot, int Count)[] runs)
    {
        var filled = Array.FindAll(runs, run => run.Count > 0);
        firstSlots = Array.ConvertAll(filled, run => run.Slot);
        firstPositions = new int[filled.Length + 1];
        for (int run = 0; run < filled.Length; run++)
        {
            firstPositions[run + 1] = firstPositions[run] + filled[run].Count;
        }
    }

    private T[] Allocate<T>(int length)
    {
        meter.Charge((long)length * Unsafe.SizeOf<T>());
        return GC.AllocateUninitializedArray<T>(length);
    }

    private void UsePlanes(int count)
    {
        PlaneCount = count;
        while (planes.Count < count)
        {
            planes.Add(Allocate<Vector128<ulong>>(Keys.Length));
            planes[^1][Nowhere] = Vector128<ulong>.Zero;
        }
    }

    private Span<ulong> Limbs(int plane) => MemoryMarshal.Cast<Vector128<ulong>, ulong>(planes[plane].AsSpan(0, claimed));

    /// <summary>Passes the excess of each limb on to the next, in a new plane if the last one has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tidy()
    {
        untidySums = 0;
        for (int plane = 0; plane < PlaneCount; plane++)
        {
            var limbs = Limbs(plane);
            ulong highBits = 0;
            for (int low = 0; low < limbs.Length; low += 2)
            {
                limbs[low + 1] += limbs[low] >> LimbBits;
                limbs[low] &= LimbMask;
                highBits |= limbs[low + 1];
            }

            if (highBits <= LimbMask)
            {
                continue;
            }

            if (plane + 1 == PlaneCount)
            {
                UsePlanes(PlaneCount + 1);
                Limbs(plane + 1).Clear();
            }

            var higher = Limbs(plane + 1);
            for (int low = 0; low < limbs.Length; low += 2)
            {
                higher[low] += limbs[low + 1] >> LimbBits;
                limbs[low + 1] &= LimbMask;
            }
        }
    }
}
