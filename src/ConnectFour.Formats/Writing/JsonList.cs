namespace ConnectFour.Formats.Writing;

/// <summary>
/// A JSON document whose last list streams, one item a line. A comma starts each later line, so that no line has to wait
/// for the next, and the footer says whether the document holds all that there is.
/// </summary>
internal static class JsonList
{
    public static string Header(string key) => $"{{\"{key}\":[\n";

    public static IEnumerable<string> Lines(IEnumerable<string> items)
    {
        string comma = "";
        foreach (string item in items)
        {
            yield return comma + item;
            comma = ",";
        }
    }

    public static string Footer(bool isComplete) => isComplete ? "],\"complete\":true}\n" : "],\"complete\":false}\n";

    /// <summary>Writes a document with just this list. Returns whether the items ended within the limit.</summary>
    public static bool Write(string key, IEnumerable<string> items, long limit, Outlet outlet)
    {
        bool isWhole = outlet.WriteResults(Header(key), Lines(items), limit);
        outlet.Write(Footer(isWhole));
        return isWhole;
    }
}
