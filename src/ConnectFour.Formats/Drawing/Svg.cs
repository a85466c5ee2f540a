using System.Globalization;
using System.Text;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Drawing;

internal static class Svg
{
    public static string Of(Scene scene)
    {
        var svg = new StringBuilder();
        svg.Append(CultureInfo.InvariantCulture, $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{scene.Width}\" height=\"{scene.Height}\" viewBox=\"0 0 {scene.Width} {scene.Height}\" color=\"#{Colour.Ink.Hex}\"");
        svg.Append(" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<rect class=\"paper\" width=\"100%\" height=\"100%\" fill=\"#FFFFFF\"/>\n");
        foreach (var shape in scene.Shapes)
        {
            string tags = (shape.Node is int node ? $" data-node=\"{node}\"" : "") + (shape.Part is int part ? $" data-part=\"{part}\" data-fall=\"{Number(shape.Fall)}\"" : "");
            svg.Append(shape switch
            {
                Label label => $"<text x=\"{Number(label.At.X)}\" y=\"{Number(label.At.Y + (0.35 * label.Size))}\" font-size=\"{Number(label.Size)}\" fill=\"{Paint(label.Colour)}\"{tags}>{Content(label)}</text>\n",
                Outline outline => $"<path d=\"{Path(outline)}\" fill=\"{Paint(outline.Fill)}\" stroke=\"{Paint(outline.Stroke)}\" stroke-width=\"{Number(outline.Width)}\"{tags}/>\n",
                _ => "",
            });
        }

        return svg.Append("</svg>\n").ToString();
    }

    public static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Content(Label label) => label.IsVariable
        ? $"<tspan font-family=\"Georgia, 'Times New Roman', serif\" font-style=\"italic\">{Quoting.Xml(label.Text)}</tspan>"
        : Quoting.Xml(label.Text);

    private static string Paint(Colour? colour) => colour is null ? "none" : colour == Colour.Ink ? "currentColor" : $"#{colour.Value.Hex}";

    private static string Path(Outline outline) => string.Concat(outline.Paths.Select(path =>
        $"M{string.Join(' ', path.Select(point => $"{Number(point.X)} {Number(point.Y)}"))}{(outline.Fill is null ? "" : "z")}"));
}
