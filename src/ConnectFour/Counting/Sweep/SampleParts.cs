using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>The real parts behind the classes of a sweep, while a sample is drawn. It starts with one class of empty parts.</summary>
internal sealed class SampleParts(int words, long parts)
{
    private readonly List<Step> classes = [new(new ulong[words], parts)];

    public IEnumerable<Step> NonEmpty => classes.Where(group => !Bits.IsEmpty(group.Mask));

    /// <summary>Moves some parts of a class to a new one, and returns its number.</summary>
    public int Fork(int owner, long parts)
    {
        var (mask, multiplicity) = classes[owner];
        classes[owner] = new(mask, multiplicity - parts);
        classes.Add(new([.. mask], parts));
        return classes.Count - 1;
    }

    public void Take(int owner, ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            Bits.Set(classes[owner].Mask, node);
        }
    }
}
