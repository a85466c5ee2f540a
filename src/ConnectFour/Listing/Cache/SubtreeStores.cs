namespace ConnectFour.Listing;

/// <summary>
/// Leads the walkers of one listing from each full <see cref="SubtreeStore"/> to the same new one, so that a subtree is explored
/// once for all of them. A store is emptied only after its last user has left, so there are no more stores than walkers.
/// </summary>
/// <param name="budget">The bytes that a store may take. The first are smaller, so that a short listing starts fast.</param>
internal sealed class SubtreeStores(long budget)
{
    private const int LeastBytes = 1 << 10;
    private const int FirstBytes = 16 << 10;
    private const int Growth = 32;

    private readonly object gate = new();
    private readonly long mostBytes = Math.Max(budget, LeastBytes);
    private readonly Stack<SubtreeStore> spares = new();
    private SubtreeStore? newest;

    /// <summary>The store for a new walker.</summary>
    public SubtreeStore Join()
    {
        lock (gate)
        {
            newest ??= new SubtreeStore(Math.Min(FirstBytes, mostBytes));
            newest.Users++;
            return newest;
        }
    }

    /// <summary>The store for a walker that found its own full, and will not read it again.</summary>
    public SubtreeStore Exchange(SubtreeStore full)
    {
        lock (gate)
        {
            full.Users--;
            if (full.Users == 0 && full.Bytes == mostBytes)
            {
                spares.Push(full);
            }

            if (full == newest)
            {
                newest = SpareOrNew(Math.Min((long)Growth * full.Bytes, mostBytes));
            }

            return Join();
        }
    }

    private SubtreeStore SpareOrNew(long bytes)
    {
        if (!spares.TryPop(out var spare))
        {
            return new SubtreeStore(bytes);
        }

        spare.Empty();
        return spare;
    }
}
