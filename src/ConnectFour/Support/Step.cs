namespace ConnectFour.Support;

/// <summary>All copies of one part of a decomposition, as the engines see them.</summary>
/// <param name="Mask">The part's canonical nodes, as in <see cref="Bits"/>.</param>
/// <param name="Multiplicity">The number of copies.</param>
internal readonly record struct Step(ulong[] Mask, long Multiplicity)
{
    private static readonly Comparer<ulong[]> MaskOrder = Comparer<ulong[]>.Create((left, right) => Bits.Compare(left, right));

    /// <summary>Each mask once, in rising order.</summary>
    public static List<Step> Merged(IEnumerable<Step> steps)
    {
        List<Step> merged = [];
        foreach (var step in steps.OrderBy(step => step.Mask, MaskOrder))
        {
            if (merged.Count > 0 && Bits.Compare(merged[^1].Mask, step.Mask) == 0)
            {
                merged[^1] = step with { Multiplicity = merged[^1].Multiplicity + step.Multiplicity };
            }
            else
            {
                merged.Add(step);
            }
        }

        return merged;
    }

    public bool Equals(Step other) => Multiplicity == other.Multiplicity && Mask.AsSpan().SequenceEqual(other.Mask);

    public override int GetHashCode() => (int)Hashing.Mix(KeyTable<ulong>.Hash(Mask), (ulong)Multiplicity);
}
