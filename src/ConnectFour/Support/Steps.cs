namespace ConnectFour.Support;

/// <summary>Decompositions as lists of masks with multiplicities.</summary>
internal static class Steps
{
    /// <summary>Each mask once, in rising order.</summary>
    public static List<(ulong[] Mask, long Multiplicity)> Merged(IEnumerable<(ulong[] Mask, long Multiplicity)> steps)
    {
        List<(ulong[] Mask, long Multiplicity)> merged = [];
        foreach (var step in steps.OrderBy(step => step.Mask, Comparer<ulong[]>.Create((left, right) => Bits.Compare(left, right))))
        {
            if (merged.Count > 0 && Bits.Compare(merged[^1].Mask, step.Mask) == 0)
            {
                merged[^1] = (step.Mask, merged[^1].Multiplicity + step.Multiplicity);
            }
            else
            {
                merged.Add(step);
            }
        }

        return merged;
    }
}
