namespace ConnectFour.Listing;

/// <summary>One thread's share of a stretch of a route, with the output that it has ready.</summary>
/// <param name="number">The number of that stretch on the route.</param>
/// <param name="stretch">The share.</param>
internal sealed class Errand(long number, Stretch stretch)
{
    private bool isLastOfStretch = true;

    public long Number => number;

    public Stretch Stretch { get; private set; } = stretch;

    public Queue<Chunk> Chunks { get; } = new();

    /// <summary>Those of its thread. A chunk that went to another would have to cross between the cores' caches.</summary>
    public Stack<Chunk> SpareChunks { get; set; } = [];

    public bool IsTaken { get; set; }

    public bool IsFinished { get; set; }

    /// <summary>Where the listing goes on after it.</summary>
    public Bookmark End => isLastOfStretch ? new(number + 1, null, SkipsPosition: false) : new(number, Stretch.To, SkipsPosition: false);

    /// <summary>Ends this errand at a cut, and returns the rest.</summary>
    public Errand SplitOff(Position cut)
    {
        var rest = new Errand(number, Stretch with { From = cut, SkipsFrom = false }) { isLastOfStretch = isLastOfStretch };
        Stretch = Stretch with { To = cut };
        isLastOfStretch = false;
        return rest;
    }
}
