using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>A part of a decomposition as it is drawn.</summary>
internal sealed record ColouredPart(ulong[] Mask, long Multiplicity, Colour Colour);

/// <summary>A way to picture an input and its parts.</summary>
internal abstract class Subject
{
    private const double RowWidth = 980;

    /// <summary>The object alone, its shapes tagged with their canonical nodes.</summary>
    public abstract Scene Plain();

    /// <summary>The object = part + part + ...</summary>
    /// <param name="parts">Masks and multiplicities, the largest part first.</param>
    /// <param name="isAnimated">Whether what later parts cover is drawn too, to be seen while they drop.</param>
    /// <param name="width">Where to start a new row.</param>
    public Scene Equation(IReadOnlyList<Step> parts, bool isAnimated, double width = RowWidth)
    {
        List<ColouredPart> coloured = [.. parts.Select((part, at) => new ColouredPart(part.Mask, part.Multiplicity, Colour.OfPart(at, parts.Count)))];
        var whole = Stacked(coloured, isAnimated);
        var terms = coloured.Select((part, at) => Scene.Row([Scene.Text((at == 0 ? "=" : "+") + (part.Multiplicity > 1 ? $" {part.Multiplicity} ×" : ""), 22), Alone(part)], 12))
            .DefaultIfEmpty(Scene.Text("= 0", 22)).ToList();
        var beside = Scene.Row([whole, Scene.Flow(terms, 14, width - whole.Width)], 14);
        var below = Scene.Column([whole, Scene.Flow(terms, 14, Math.Max(width, whole.Width))], 20, centred: true);
        return beside.Height <= below.Height && beside.Width <= 1.1 * Math.Max(width, below.Width) ? beside : below;
    }

    protected abstract Scene Stacked(IReadOnlyList<ColouredPart> parts, bool isAnimated);

    protected abstract Scene Alone(ColouredPart part);
}
