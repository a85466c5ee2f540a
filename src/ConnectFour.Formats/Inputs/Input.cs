using System.Collections.Immutable;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>A graph or a staircase together with its names: a <see cref="GraphInput"/> or a <see cref="StaircaseInput"/>.</summary>
public abstract class Input
{
    private protected Input()
    {
    }

    /// <summary>What the text was taken to be, such as "a table of heights".</summary>
    public string ReadAs { get; internal set; } = "built by a program";

    /// <summary>Choices made while reading that the user should hear of.</summary>
    public ImmutableArray<string> Notes { get; internal set; } = [];

    internal abstract Selection AllDecompositions { get; }

    /// <summary>Reads text in any of the supported formats, telling them apart by itself. Nothing in it is executed.</summary>
    /// <exception cref="InputException">The text cannot be read, or could be read in two ways.</exception>
    /// <exception cref="LimitExceededException">The text passes a limit on size.</exception>
    public static Input Parse(string text, ReadOptions? options = null) => InputReader.Read(new SourceText(null, text), options ?? new());

    /// <summary>Like <see cref="Parse"/>, for a file in UTF-8, UTF-16 or Latin-1.</summary>
    public static Input Load(string path, ReadOptions? options = null)
    {
        using var stream = File.OpenRead(path);
        return InputReader.Read(SourceText.Decode(path, stream), options ?? new());
    }

    /// <summary>Writes the graph or staircase, and returns notes on any names that had to be changed.</summary>
    /// <exception cref="NotSupportedException">The format is not one for this kind of object.</exception>
    public IReadOnlyList<string> Write(TextWriter writer, OutputFormat format)
    {
        List<string> notes = [];
        Write(writer, format, notes);
        return notes;
    }

    /// <summary>Writes every decomposition as UTF-8, and returns notes on any names that had to be changed.</summary>
    /// <exception cref="NotSupportedException">The format is not one for decompositions of this kind of object.</exception>
    public IReadOnlyList<string> WriteDecompositions(Stream stream, OutputFormat format, RunOptions? options = null)
    {
        List<string> notes = [];
        new ListingWriter(this, format, notes).Write(Listing.Route.Of(AllDecompositions), new StreamSink(stream), options ?? RunOptions.Default);
        return notes;
    }

    /// <summary>Draws the object, and the first so many of its decompositions, as the text of a file.</summary>
    public string Draw(PictureFormat format, int decompositions = 0, RunOptions? options = null) =>
        Drawing.Pictures.Draw(this, format, decompositions, options ?? RunOptions.Default, []);

    internal abstract void Write(TextWriter writer, OutputFormat format, List<string> notes);

    internal abstract PartNotation PartNotation(OutputFormat format, List<string> notes);
}
