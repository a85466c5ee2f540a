namespace ConnectFour.Listing;

/// <summary>Writes a walker's batches as lines. Each thread has its own.</summary>
internal abstract unsafe class LineEncoder
{
    public abstract StepCoding Coding { get; }

    /// <summary>
    /// Writes the tails of the walker's batch that the chunk has room for, and at least one, starting with number
    /// <paramref name="first"/>, whose bytes are at <paramref name="from"/>. Returns the number of the next, and moves
    /// <paramref name="from"/> to it.
    /// </summary>
    public abstract int Write(Walker walker, int first, ref byte* from, Chunk chunk);
}
