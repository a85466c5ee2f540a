namespace ConnectFour.Listing;

/// <summary>A piece of a stretch of a route, with the output that it has ready. One thread at a time takes a turn at it.</summary>
/// <param name="number">The number of that stretch on the route.</param>
/// <param name="piece">The piece.</param>
internal sealed class Errand(long number, Stretch piece)
{
    private Stretch whole = piece;
    private bool isLastOfStretch = true;

    public long Number => number;

    /// <summary>What is yet to be listed; null once it is finished.</summary>
    public Stretch? Rest { get; private set; } = piece;

    public Queue<Chunk> Chunks { get; } = new();

    public bool IsTaken { get; set; }

    public bool IsOnOffer => !IsTaken && Rest is not null;

    /// <summary>Where the listing goes on after it.</summary>
    public Bookmark End => isLastOfStretch ? new(number + 1, null, SkipsPosition: false) : new(number, whole.To, SkipsPosition: false);

    /// <summary>Ends this errand at a cut in its rest, and returns what lies beyond.</summary>
    public Errand SplitOff(Position cut)
    {
        var beyond = new Errand(number, whole with { From = cut, SkipsFrom = false }) { isLastOfStretch = isLastOfStretch };
        whole = whole with { To = cut };
        isLastOfStretch = false;
        return beyond;
    }

    /// <summary>Ends a turn after all below a position, or at the end if there is none.</summary>
    public void PutDown(Position? done)
    {
        Rest = done is null ? null : whole with { From = done, SkipsFrom = true };
        IsTaken = false;
    }

    /// <summary>For when all its chunks were thrown away.</summary>
    public void StartAgain() => Rest = whole;
}
