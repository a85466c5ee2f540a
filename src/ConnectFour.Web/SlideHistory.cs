using ConnectFour.Formats;

namespace ConnectFour.Web;

/// <summary>Lets the page go back and forth in a sequence that only runs forwards, and may have no end in reach.</summary>
internal sealed class SlideHistory(IEnumerable<Slide> slides)
{
    private readonly IEnumerator<Slide> rest = slides.GetEnumerator();
    private readonly List<Slide> seen = [];

    /// <summary>Null beyond the end.</summary>
    public Slide? At(int place)
    {
        while (seen.Count <= place && rest.MoveNext())
        {
            seen.Add(rest.Current);
        }

        return seen.ElementAtOrDefault(place);
    }
}
