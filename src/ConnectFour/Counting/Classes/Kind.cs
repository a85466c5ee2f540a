namespace ConnectFour.Counting;

/// <summary>A region and a size: all that the future asks of a class of parts. There is one object for each.</summary>
internal sealed class Kind(int id, Region region, int size)
{
    /// <summary>Depends on the order in which threads came, so no result may.</summary>
    public int Id => id;

    public Region Region => region;

    public int Size => size;

    /// <summary>Replaced as a whole, so that readers need no lock.</summary>
    public (int Question, Move Move)[] KnownMoves { get; set; } = [];

    /// <summary>By size, the smaller kinds of this region that have been asked for.</summary>
    public Kind?[] Smaller { get; set; } = [];

    public long Bytes { get; set; }
}

/// <summary>What follows when a whole class takes or refuses a node.</summary>
/// <param name="Settled">In rising order, the words of tallies that fall, each with what one part takes from it.</param>
/// <param name="Kinds">The numbers of the kinds that the class turns into.</param>
internal readonly record struct Move((int Word, ulong Ones)[] Settled, int[] Kinds);
