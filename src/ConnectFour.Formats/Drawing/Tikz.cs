using System.Text;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Drawing;

/// <summary>Writes a document that needs only TikZ and geometry. Its tikzpicture stands on its own, colours included.</summary>
internal static class Tikz
{
    private const double PointsPerPixel = 0.75;
    private const double TextWidth = 460;

    /// <summary>TeX has no length beyond 16383 points.</summary>
    private const double MostHeight = 14000;

    /// <summary>TikZ takes quadratic time over one long path.</summary>
    private const int PolygonsPerPath = 8;

    public static string Of(Scene scene, List<string> notes)
    {
        Quoting.NoteTexLosses(scene.Shapes.OfType<Label>().Select(label => label.Text.Replace("×", "", StringComparison.Ordinal)), notes);
        double scale = Math.Min(PointsPerPixel, Math.Min(TextWidth / scene.Width, MostHeight / scene.Height));
        string Length(double pixels) => Svg.Number(scale * pixels);
        string At(Point point) => $"({Length(point.X)},{Length(point.Y)})";

        var tex = new StringBuilder();
        void Line(string line) => tex.Append(line).Append('\n');
        Line("\\documentclass{article}\n\\usepackage{tikz}");
        Line($"\\usepackage[paperwidth={Svg.Number((scale * scene.Width) + 2)}pt,paperheight={Svg.Number((scale * scene.Height) + 2)}pt,margin=0pt]{{geometry}}");
        Line("\\pagestyle{empty}\n\\begin{document}\n\\noindent\n% In a paper, load tikz and paste from here to \\end{tikzpicture}.");
        Line("\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, line cap=round]");
        foreach (var colour in scene.Shapes.SelectMany(shape => shape is Outline outline ? [outline.Fill, outline.Stroke] : new Colour?[] { ((Label)shape).Colour }).OfType<Colour>().Distinct())
        {
            Line($"\\definecolor{{c{colour.Hex}}}{{HTML}}{{{colour.Hex}}}");
        }

        Line($"\\useasboundingbox (0,0) rectangle {At(new Point(scene.Width, scene.Height))};");
        foreach (var shape in scene.Shapes)
        {
            if (shape is Label label)
            {
                string text = label.IsVariable ? Variable(label.Text) : Quoting.Tex(label.Text).Replace("×", "$\\times$", StringComparison.Ordinal);
                Line($"\\node[anchor=base, inner sep=0, text=c{label.Colour.Hex}, font=\\fontsize{{10}}{{12}}\\selectfont, scale={Math.Max(0.01, Math.Round(scale * label.Size / 10, 2)).ToString(System.Globalization.CultureInfo.InvariantCulture)}] at {At(label.At + new Point(0, 0.35 * label.Size))} {{{text}}};");
            }
            else if (shape is Outline outline)
            {
                string style = (outline.Fill is { } fill ? $"fill=c{fill.Hex}, " : "") + (outline.Stroke is { } stroke ? $"draw=c{stroke.Hex}, " : "") + $"line width={Length(outline.Width)}pt";
                foreach (var paths in outline.Paths.Chunk(PolygonsPerPath))
                {
                    Line($"\\path[{style}] {string.Join(' ', paths.Select(path => string.Join("--", path.Select(At)) + (outline.Fill is null ? "" : "--cycle")))};");
                }
            }
        }

        Line("\\end{tikzpicture}\n\\end{document}");
        return tex.ToString();
    }

    /// <summary>A variable, perhaps with the value that a slice gives it.</summary>
    private static string Variable(string text) =>
        text.LastIndexOf(" = ", StringComparison.Ordinal) is > 0 and int cut && text[(cut + 3)..].All(char.IsAsciiDigit) ? $"${IdealText.Tex(text[..cut])}{text[cut..]}$" : $"${IdealText.Tex(text)}$";
}
