using System.Runtime.CompilerServices;

namespace ConnectFour.Support;

/// <summary>
/// Tallies the bytes that tables hold against a budget. Tables charge before they allocate.
/// A meter may draw on a parent, so that all that one piece of work held can be given back at once.
/// </summary>
internal sealed class MemoryMeter(long budget, MemoryMeter? parent = null)
{
    /// <summary>No table is refused below this, which the runtime's own needs dwarf.</summary>
    private const long LeastBudget = 4 << 20;

    private readonly long budget = Math.Max(budget, LeastBudget);
    private long used;

    public static MemoryMeter Unlimited => new(long.MaxValue);

    public long Used => Volatile.Read(ref used);

    public MemoryMeter Child() => new(long.MaxValue, this);

    public void Charge(long bytes)
    {
        parent?.Charge(bytes);
        long total = Interlocked.Add(ref used, bytes);
        if (total > budget && bytes > 0)
        {
            Interlocked.Add(ref used, -bytes);
            throw new LimitExceededException($"the memory budget of {budget >> 20} MB was reached") { IsMemoryBudget = true };
        }
    }

    public void ReleaseAll() => parent?.Charge(-Interlocked.Exchange(ref used, 0));

    /// <summary>Makes room for <paramref name="count"/> items, doubling the array.</summary>
    public void Grow<T>(ref T[] items, long count)
    {
        if (count <= items.Length)
        {
            return;
        }

        if (count > Array.MaxLength)
        {
            throw new LimitExceededException("a table grew past 2^31 entries");
        }

        int length = (int)Math.Min(Array.MaxLength, Math.Max(count, Math.Max(8, 2L * items.Length)));
        Charge((long)(length - items.Length) * Unsafe.SizeOf<T>());
        Array.Resize(ref items, length);
    }
}
