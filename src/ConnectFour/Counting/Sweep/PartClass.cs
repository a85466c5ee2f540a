namespace ConnectFour.Counting;

/// <summary>Classes of parts that have agreed on every node so far, and have the same region and size.</summary>
/// <param name="Region">Their undecided nodes.</param>
/// <param name="Size">The number of parts in each class.</param>
/// <param name="Copies">The number of such classes. They differ in their past, so they can be told apart.</param>
/// <param name="Tag"><see cref="Plain"/>, <see cref="Unused"/>, or the first of the levels of the remainder that the class holds.</param>
/// <param name="Owner">When a sample is drawn, which of its parts these are.</param>
internal record struct PartClass(Region Region, long Size, long Copies, long Tag, int Owner = 0)
{
    public const long Plain = 0;

    /// <summary>The parts that hold no node yet, when parts are being counted. The class stays to the end.</summary>
    public const long Unused = -1;

    /// <summary>
    /// What a v-decomposition leaves is written as the sum of its level sets, in just one way. They act as parts, but
    /// those that take a node are always the lowest levels.
    /// </summary>
    public readonly bool IsRemainder => Tag > 0;

    public readonly int CompareTo(in PartClass other)
    {
        if (Tag != other.Tag)
        {
            return Tag.CompareTo(other.Tag);
        }

        return Region != other.Region ? Region.CompareTo(other.Region) : Size.CompareTo(other.Size);
    }
}
