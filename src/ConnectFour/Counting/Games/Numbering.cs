using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Numbers distinct values 0, 1, 2, ... in order of arrival.</summary>
/// <param name="meter">Is charged for each value.</param>
/// <param name="bytesEach">About what a value takes, with its places in the tables.</param>
internal sealed class Numbering<T>(MemoryMeter meter, long bytesEach)
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = [];
    private readonly List<T> values = [];

    public int Count => values.Count;

    public T this[int number] => values[number];

    public int Of(T value)
    {
        if (numbers.TryGetValue(value, out int number))
        {
            return number;
        }

        meter.Charge(bytesEach);
        numbers.Add(value, values.Count);
        values.Add(value);
        return values.Count - 1;
    }
}
