using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>A state of the <see cref="SharedRecurrence"/> whose count is not known yet.</summary>
/// <param name="id">Its number in the <see cref="SharedCounts"/>.</param>
/// <param name="depth">By how much the sum of its labels is less than the graph's.</param>
internal sealed class OpenState(int id, long depth)
{
    public int Id => id;

    public long Depth => depth;

    public long PivotLabel { get; set; } = 1;

    /// <summary>Of the terms that are known.</summary>
    public Natural Sum { get; set; }

    /// <summary>The number of its terms that wait for a count, and one more until all its terms are made.</summary>
    public int Awaited { get; set; } = 1;

    /// <summary>The terms of other states that wait for its count.</summary>
    public WaitingTerm? Waiting { get; set; }

    /// <summary>If the budget cut the making of its terms short, the one that can go on with it.</summary>
    public TermMaker? Paused { get; set; }
}

/// <summary>A link in a list of terms that wait for one count.</summary>
/// <param name="Owner">The state whose term it is.</param>
/// <param name="Copies">How many copies of a component it takes away.</param>
/// <param name="Factor">The number of components that this one stands for.</param>
/// <param name="Next">The rest of the list.</param>
internal sealed record WaitingTerm(OpenState Owner, long Copies, Natural Factor, WaitingTerm? Next);
