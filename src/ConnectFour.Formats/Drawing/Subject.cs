using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A part of a decomposition as it is drawn.</summary>
internal sealed record ColouredPart(ulong[] Mask, long Multiplicity, Colour Colour);

/// <summary>A way to picture an input and its parts.</summary>
internal abstract class Subject
{
    protected const double RowWidth = 980;

    /// <summary>The object alone, its shapes tagged with their canonical nodes.</summary>
    public abstract Scene Plain();

    /// <summary>The object = part + part + ...</summary>
    /// <param name="steps">The decomposition, the largest part first.</param>
    /// <param name="isAnimated">Whether what later parts cover is drawn too, to be seen while they drop.</param>
    /// <param name="width">Where to start a new row.</param>
    public Scene Equation(IReadOnlyList<Step> steps, bool isAnimated, double width = RowWidth)
    {
        List<ColouredPart> parts = [.. steps.Select((step, at) => new ColouredPart(step.Mask, step.Multiplicity, ColourOf(at)))];
        var whole = Stacked(parts, isAnimated);
        List<Scene> terms = parts.Count == 0 ? [Scene.Text("= 0", 22)] : [.. parts.Select(Term)];
        var beside = Scene.Row([whole, Scene.Flow(terms, 14, width - whole.Width)], 14);
        var below = Scene.Column([whole, Scene.Flow(terms, 14, Math.Max(width, whole.Width))], 20, centred: true);
        return beside.Height <= below.Height && beside.Width <= 1.1 * Math.Max(width, below.Width) ? beside : below;

        Colour ColourOf(int part) => Colour.OfPart(part, steps.Count);
    }

    protected abstract Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated);

    protected abstract Scene Alone(ColouredPart part);

    private Scene Term(ColouredPart part, int at)
    {
        string sign = at == 0 ? "=" : "+";
        string factor = part.Multiplicity > 1 ? $" {part.Multiplicity} ×" : "";
        return Scene.Row([Scene.Text(sign + factor, 22), Alone(part)], 12);
    }
}
