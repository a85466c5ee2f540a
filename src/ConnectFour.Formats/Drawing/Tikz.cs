using System.Globalization;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats.Drawing;

/// <summary>Writes a document that needs only TikZ and geometry. Its tikzpicture stands on its own, colours included.</summary>
internal sealed class Tikz
{
    private const double PointsPerPixel = 0.75;
    private const double TextWidth = 460;

    /// <summary>TeX has no length beyond 16383 points.</summary>
    private const double MostHeight = 14000;

    /// <summary>TikZ takes quadratic time over one long path.</summary>
    private const int PolygonsPerPath = 8;

    private readonly Scene scene;
    private readonly double scale;

    private Tikz(Scene scene)
    {
        this.scene = scene;
        scale = Math.Min(PointsPerPixel, Math.Min(TextWidth / scene.Width, MostHeight / scene.Height));
    }

    public static string Of(Scene scene, List<string> notes)
    {
        Quoting.NoteTexLosses(scene.Shapes.OfType<Label>().Select(label => label.Text.Replace("×", "", StringComparison.Ordinal)), notes);
        return string.Join('\n', new Tikz(scene).Lines()) + "\n";
    }

    private static Colour?[] ColoursOf(Shape shape) => shape is Outline outline ? [outline.Fill, outline.Stroke] : [((Label)shape).Colour];

    /// <summary>A variable, perhaps with the value that a slice gives it.</summary>
    private static string Variable(string text)
    {
        int cut = text.LastIndexOf(" = ", StringComparison.Ordinal);
        bool hasValue = cut > 0 && text[(cut + 3)..].All(char.IsAsciiDigit);
        return hasValue ? $"${VariableSpelling.Tex(text[..cut])}{text[cut..]}$" : $"${VariableSpelling.Tex(text)}$";
    }

    private IEnumerable<string> Lines()
    {
        string paperWidth = Svg.Number((scale * scene.Width) + 2);
        string paperHeight = Svg.Number((scale * scene.Height) + 2);
        yield return $$"""
            \documentclass{article}
            \usepackage{tikz}
            \usepackage[paperwidth={{paperWidth}}pt,paperheight={{paperHeight}}pt,margin=0pt]{geometry}
            \pagestyle{empty}
            \begin{document}
            \noindent
            % In a paper, load tikz and paste from here to \end{tikzpicture}.
            \begin{tikzpicture}[x=1pt, y=-1pt, line join=round, line cap=round]
            """.ReplaceLineEndings("\n");
        foreach (var colour in scene.Shapes.SelectMany(ColoursOf).OfType<Colour>().Distinct())
        {
            yield return $"\\definecolor{{c{colour.Hex}}}{{HTML}}{{{colour.Hex}}}";
        }

        yield return $"\\useasboundingbox (0,0) rectangle {At(new Point(scene.Width, scene.Height))};";
        foreach (string line in scene.Shapes.SelectMany(shape => shape is Label label ? [NodeOf(label)] : PathsOf((Outline)shape)))
        {
            yield return line;
        }

        yield return "\\end{tikzpicture}\n\\end{document}";
    }

    private string NodeOf(Label label)
    {
        string text = label.IsVariable
            ? Variable(label.Text)
            : Quoting.Tex(label.Text).Replace("×", "$\\times$", StringComparison.Ordinal);
        string size = Math.Max(0.01, Math.Round(scale * label.Size / 10, 2)).ToString(CultureInfo.InvariantCulture);
        string style = $"anchor=base, inner sep=0, text=c{label.Colour.Hex}, font=\\fontsize{{10}}{{12}}\\selectfont, scale={size}";
        return $"\\node[{style}] at {At(label.Baseline)} {{{text}}};";
    }

    private IEnumerable<string> PathsOf(Outline outline)
    {
        string fill = outline.Fill is { } inside ? $"fill=c{inside.Hex}, " : "";
        string draw = outline.Stroke is { } edge ? $"draw=c{edge.Hex}, " : "";
        string end = outline.Fill is null ? "" : "--cycle";
        foreach (var paths in outline.Paths.Chunk(PolygonsPerPath))
        {
            var pieces = paths.Select(path => string.Join("--", path.Select(At)) + end);
            yield return $"\\path[{fill}{draw}line width={Length(outline.Width)}pt] {string.Join(' ', pieces)};";
        }
    }

    private string Length(double pixels) => Svg.Number(scale * pixels);

    private string At(Point point) => $"({Length(point.X)},{Length(point.Y)})";
}
