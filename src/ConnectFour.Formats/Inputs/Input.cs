using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Text;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>
/// A graph or a staircase together with its names: a <see cref="GraphInput"/> or a <see cref="StaircaseInput"/>. It is
/// immutable, and answers the same questions whichever it is.
/// </summary>
/// <remarks>
/// Where a method takes a node, that is a graph's node by name; for a staircase it is a point of the base, such as
/// <c>0,1</c>, or its monomial, such as <c>y</c>. One that the input lacks is an <see cref="InputException"/>.
/// </remarks>
public abstract class Input
{
    private protected Input()
    {
    }

    /// <summary>What the text was taken to be, such as "a table of heights".</summary>
    public string ReadAs { get; internal set; } = "built by a program";

    /// <summary>Choices made while reading that the user should hear of. An input made from others keeps their notes.</summary>
    public ImmutableArray<string> Notes { get; internal set; } = [];

    /// <summary>Reads text in any of the supported formats, telling them apart by itself. Nothing in it is executed.</summary>
    /// <exception cref="InputException">The text cannot be read, or could be read in two ways.</exception>
    /// <exception cref="LimitExceededException">The text passes a limit on size.</exception>
    public static Input Parse(string text, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return InputReader.Read(new SourceText(null, text), options ?? new());
    }

    /// <summary>Like <see cref="Parse"/>, for a file in UTF-8, UTF-16 or Latin-1.</summary>
    public static Input Load(string path, ReadOptions? options = null)
    {
        using var stream = File.OpenRead(path);
        return Read(stream, path, options);
    }

    /// <summary>Like <see cref="Load"/>, for the rest of a stream. Messages call it by the name.</summary>
    public static Input Read(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return InputReader.Read(SourceText.Decode(name, stream), options ?? new());
    }

    /// <summary>The several ideals, tables or graphs of a text, in order: named in a script, in a list, or one a line.</summary>
    /// <exception cref="InputException">The text as a whole cannot be read.</exception>
    public static IEnumerable<InputEntry> ParseEach(string text, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return EachReader.Read(new SourceText(null, text), options ?? new());
    }

    /// <summary>Like <see cref="ParseEach"/>, for the rest of a stream, which is read at once. Messages call it by the name.</summary>
    public static IEnumerable<InputEntry> ReadEach(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return EachReader.Read(SourceText.Decode(name, stream), options ?? new());
    }

    /// <summary>The C4 sum of staircases, or the sum of graphs, whose nodes are matched by name.</summary>
    /// <param name="terms">One or more inputs of one kind.</param>
    /// <param name="lift">Whether each staircase is first put at height one in one more dimension.</param>
    /// <exception cref="InputException">The terms differ in kind or in their variables.</exception>
    public static Input Sum(IEnumerable<Input> terms, bool lift = false) => Sums.Of(Require.Items(terms), lift);

    /// <summary>The decompositions, or with a node its v-decompositions, to be counted or written.</summary>
    public NamedDecompositions Decompositions(string? node = null) => new(this, node);

    /// <summary>The exact number of standard components, or of those that hold a node.</summary>
    /// <exception cref="LimitExceededException">The count needs more memory than the options allow.</exception>
    public BigInteger CountComponents(string? node = null, RunOptions? options = null) => ComponentsOf(node).Count(options);

    /// <summary>How the input was read and how large it is; with a node, also the paper's bounds.</summary>
    public Description Describe(string? node = null, RunOptions? options = null) => new(this, node, options);

    /// <summary>
    /// Checks each line of a jsonl listing, as it is read, against the definition. Blank lines are skipped, and repeated or
    /// missing decompositions are not looked for.
    /// </summary>
    /// <returns>Each line's number, from 1, and why it is no decomposition; or null if it is one.</returns>
    public IEnumerable<(long Line, string? Fault)> Verify(TextReader listing, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(listing);
        return new ListingChecker(this).CheckAll(listing, options?.CancellationToken ?? default);
    }

    /// <summary>The graph itself, or the graph of a staircase.</summary>
    public GraphInput ToGraph() => Conversions.ToGraph(this);

    /// <summary>The canonical graph. When it is written, each node says which members it stands for.</summary>
    /// <exception cref="InvalidOperationException">The graph is not standard.</exception>
    public GraphInput ToCanonicalGraph(RunOptions? options = null) => Conversions.ToCanonicalGraph(this, options ?? RunOptions.Default);

    /// <summary>The staircase itself, or one with the decompositions of a graph; a note then says what its axes stand for.</summary>
    /// <exception cref="InvalidOperationException">The graph is not standard.</exception>
    public StaircaseInput ToStaircase() => Conversions.ToStaircase(this);

    /// <summary>Writes the graph or staircase, and returns notes on any names that had to be changed.</summary>
    /// <exception cref="NotSupportedException">The format is not one for this kind of object.</exception>
    public IReadOnlyList<string> Write(TextWriter writer, OutputFormat format)
    {
        ArgumentNullException.ThrowIfNull(writer);
        List<string> notes = [];
        Write(writer, format, notes);
        return notes;
    }

    /// <summary>
    /// Writes every decomposition as UTF-8, and returns notes on any names that had to be changed. It is short for
    /// <see cref="ResultWriter.ForDecompositions"/>, which writes any family.
    /// </summary>
    /// <exception cref="NotSupportedException">The format is not one for decompositions of this kind of object.</exception>
    public IReadOnlyList<string> WriteDecompositions(Stream stream, OutputFormat format, RunOptions? options = null)
    {
        var writer = ResultWriter.ForDecompositions(Decompositions(), format);
        writer.WriteTo(stream, options);
        return writer.Notes;
    }

    /// <summary>Draws the object, and the first so many of its decompositions, as the text of a file. See <see cref="Picture"/>.</summary>
    public string Draw(PictureFormat format, int decompositions = 0, RunOptions? options = null) =>
        Picture.Of(this, format, decompositions, options: options).Text;

    internal IEnumerable<List<Step>> ReadListing(TextReader listing, CancellationToken cancellation) =>
        new ListingChecker(this).ReadAll(listing, cancellation);

    // All that differs between a graph and a staircase when they are decomposed.
    internal abstract Portion DecompositionsOf(string? node);

    internal abstract IComponentMasks ComponentsOf(string? node);

    internal abstract long LabelOf(string node);

    internal abstract List<Step> LargestFirst(IEnumerable<Step> steps);

    internal abstract PartNotation PartNotation(OutputFormat format, List<string> notes);

    private protected abstract void Write(TextWriter writer, OutputFormat format, List<string> notes);
}
