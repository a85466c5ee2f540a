using ConnectFour.Formats.Drawing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>A drawing of an input and some of its decompositions, or a page on which to explore them.</summary>
public sealed class Picture
{
    private Picture(string text, List<string> notes)
    {
        Text = text;
        Notes = notes.AsReadOnly();
    }

    /// <summary>The most decompositions in one picture.</summary>
    public static int MostDecompositions => 1000;

    /// <summary>The text of the file.</summary>
    public string Text { get; }

    /// <summary>What could not be drawn as it is, and what was drawn instead.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Draws an input. A page also counts and samples, and does without what is out of reach.</summary>
    /// <param name="input">What to draw.</param>
    /// <param name="format">The kind of file.</param>
    /// <param name="decompositions">How many of the first to draw. A page has as many samples, and picks a number if this is 0.</param>
    /// <param name="seed">The seed of a page's samples.</param>
    /// <param name="options">The resources.</param>
    /// <exception cref="LimitExceededException">The graph is too large for a picture.</exception>
    public static Picture Of(Input input, PictureFormat format, int decompositions = 0, ulong seed = 1, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decompositions);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decompositions, MostDecompositions);
        var run = options ?? RunOptions.Default;
        var show = SlideshowOf(input, format, run);
        var figure = show.Figure;
        return format == PictureFormat.Html
            ? new Picture(new ExplorerPage(input, show, run).Write(decompositions, seed), NotesOn(figure))
            : Still(figure, format, figure.FirstDecompositions(decompositions));
    }

    /// <summary>Draws the decompositions of a listing in <see cref="OutputFormat.Jsonl"/>, as SVG or TikZ.</summary>
    /// <exception cref="InputException">A line is no decomposition of the input.</exception>
    /// <exception cref="NotSupportedException">The format is a page, or there are more than <see cref="MostDecompositions"/>.</exception>
    /// <exception cref="LimitExceededException">The graph is too large for a picture.</exception>
    public static Picture OfListing(Input input, PictureFormat format, TextReader listing, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(listing);
        if (format == PictureFormat.Html)
        {
            throw new NotSupportedException("a page chooses its own decompositions; draw a listing as svg or tikz");
        }

        var run = options ?? RunOptions.Default;
        var figure = SlideshowOf(input, format, run).Figure;
        var decompositions = input.ReadListing(listing, run.CancellationToken).Take(MostDecompositions + 1).ToList();
        if (decompositions.Count > MostDecompositions)
        {
            throw new NotSupportedException($"a picture holds at most {MostDecompositions} decompositions; shorten the listing");
        }

        var picture = Still(figure, format, decompositions);
        return decompositions.Count > 0
            ? picture
            : new Picture(picture.Text, [.. picture.Notes, "the listing is empty, so the input is drawn alone"]);
    }

    private static Slideshow SlideshowOf(Input input, PictureFormat format, RunOptions run)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (!Enum.IsDefined(format))
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such kind of picture.");
        }

        return new Slideshow(input, run);
    }

    private static List<string> NotesOn(Figure figure) => figure.Caption is null ? [] : [figure.Caption];

    private static Picture Still(Figure figure, PictureFormat format, IEnumerable<List<Step>> decompositions)
    {
        var notes = NotesOn(figure);
        var scene = figure.SceneWith(decompositions);
        return new Picture(format == PictureFormat.Svg ? Svg.Of(scene) : Tikz.Of(scene, notes), notes);
    }
}
