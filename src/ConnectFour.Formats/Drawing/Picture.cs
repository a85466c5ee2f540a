using ConnectFour.Formats.Drawing;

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
        ArgumentNullException.ThrowIfNull(input);
        ArgumentOutOfRangeException.ThrowIfNegative(decompositions);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decompositions, MostDecompositions);
        if (!Enum.IsDefined(format))
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such kind of picture.");
        }

        var run = options ?? RunOptions.Default;
        run.CancellationToken.ThrowIfCancellationRequested();
        input.DecompositionsOf(null).Prepare(run);
        var figure = new Figure(input, run);
        List<string> notes = figure.Caption is null ? [] : [figure.Caption];
        string text = format switch
        {
            PictureFormat.Html => new ExplorerPage(input, figure, run).Write(decompositions, seed),
            PictureFormat.Svg => Svg.Of(figure.SceneWith(decompositions)),
            _ => Tikz.Of(figure.SceneWith(decompositions), notes),
        };
        return new Picture(text, notes);
    }
}
