using System.Globalization;
using System.Text;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Drawing;

/// <summary>Writes a scene as an image. XmlWriter would spell empty elements and escapes differently, so it is not used.</summary>
internal static class Svg
{
    public static string Of(Scene scene)
    {
        string width = Number(scene.Width);
        string height = Number(scene.Height);
        var svg = new StringBuilder()
            .Append("<svg").Attribute("xmlns", "http://www.w3.org/2000/svg")
            .Attribute("width", width).Attribute("height", height).Attribute("viewBox", $"0 0 {width} {height}")
            .Attribute("color", $"#{Colour.Ink.Hex}")
            .Attribute("font-family", "Helvetica, Arial, sans-serif").Attribute("text-anchor", "middle")
            .Attribute("stroke-linejoin", "round").Attribute("stroke-linecap", "round").Append(">\n")
            .Append("""<rect class="paper" width="100%" height="100%" fill="#FFFFFF"/>""").Append('\n');
        foreach (var shape in scene.Shapes)
        {
            if (shape is Label label)
            {
                Write(label, svg);
            }
            else
            {
                Write((Outline)shape, svg);
            }
        }

        return svg.Append("</svg>\n").ToString();
    }

    /// <summary>To two places. Adding 0 turns -0 into 0.</summary>
    public static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static void Write(Label label, StringBuilder svg)
    {
        string text = Quoting.Xml(label.Text);
        if (label.IsVariable)
        {
            text = $"""<tspan font-family="Georgia, 'Times New Roman', serif" font-style="italic">{text}</tspan>""";
        }

        svg.Append("<text").Attribute("x", Number(label.Baseline.X)).Attribute("y", Number(label.Baseline.Y))
            .Attribute("font-size", Number(label.Size)).Attribute("fill", Paint(label.Colour))
            .Tags(label).Append('>').Append(text).Append("</text>\n");
    }

    private static void Write(Outline outline, StringBuilder svg)
    {
        string end = outline.Fill is null ? "" : "z";
        var paths = outline.Paths.Select(path => $"M{string.Join(' ', path.Select(Coordinates))}{end}");
        svg.Append("<path").Attribute("d", string.Concat(paths))
            .Attribute("fill", Paint(outline.Fill))
            .Attribute("stroke", Paint(outline.Stroke)).Attribute("stroke-width", Number(outline.Width))
            .Tags(outline).Append("/>\n");
    }

    private static StringBuilder Tags(this StringBuilder svg, Shape shape)
    {
        if (shape.Node is int node)
        {
            svg.Attribute("data-node", $"{node}");
        }

        if (shape.Part is int part)
        {
            svg.Attribute("data-part", $"{part}").Attribute("data-fall", Number(shape.Fall));
        }

        return svg;
    }

    /// <summary>The value is ours, and needs no escaping.</summary>
    private static StringBuilder Attribute(this StringBuilder svg, string name, string value) =>
        svg.Append(' ').Append(name).Append("=\"").Append(value).Append('"');

    private static string Coordinates(Point point) => $"{Number(point.X)} {Number(point.Y)}";

    private static string Paint(Colour? colour) => colour switch
    {
        null => "none",
        _ when colour == Colour.Ink => "currentColor",
        _ => $"#{colour.Value.Hex}",
    };
}
