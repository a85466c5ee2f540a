using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>Where a listing goes.</summary>
internal interface IListingSink
{
    /// <param name="bytes">Whole lines.</param>
    /// <param name="results">How many results they hold; headers and footers hold none.</param>
    /// <param name="end">Where the listing would go on from here, if that is known.</param>
    void Write(ReadOnlySpan<byte> bytes, int results, Bookmark? end);
}

internal sealed class StreamSink(Stream stream) : IListingSink
{
    public void Write(ReadOnlySpan<byte> bytes, int results, Bookmark? end) => stream.Write(bytes);
}
