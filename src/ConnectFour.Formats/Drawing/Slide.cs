using ConnectFour.Formats.Drawing;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>One decomposition in a <see cref="Slideshow"/>. It holds only the parts, and is drawn or written anew by each call.</summary>
public sealed class Slide
{
    private readonly Input input;
    private readonly Subject subject;
    private readonly List<Step> steps;
    private readonly RunOptions run;

    internal Slide(Input input, Subject subject, List<Step> steps, RunOptions run)
    {
        this.input = input;
        this.subject = subject;
        this.steps = steps;
        this.run = run;
    }

    /// <summary>The equation as an image. A shape that drops has its turn in <c>data-part</c>, and its way in <c>data-fall</c>.</summary>
    /// <param name="width">After about how many pixels the parts start a new row.</param>
    public string ToSvg(int width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        return Svg.Of(subject.Equation(steps, isAnimated: true, width).Framed());
    }

    /// <summary>The equation as a LaTeX file.</summary>
    public string ToTikz() => Tikz.Of(subject.Equation(steps, isAnimated: false).Framed(), []);

    /// <summary>A listing of just this decomposition, which Macaulay2 can load.</summary>
    public string ToMacaulay2() => ListingIn(OutputFormat.M2);

    /// <summary>Its line in a listing as text.</summary>
    public override string ToString() => ListingIn(OutputFormat.Text).TrimEnd();

    private string ListingIn(OutputFormat format)
    {
        var syntax = new ListingSyntax(input, format, []);
        string line = syntax.Lines([steps], input.DecompositionsOf(null).Selection.Graph!.Words, run).Single();
        return $"{syntax.Header(ListingSyntax.DecompositionsName)}{line}\n{syntax.Footer(ListingSyntax.DecompositionsName)}";
    }
}
