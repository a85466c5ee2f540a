using ConnectFour.Tests.Formats;

namespace ConnectFour.Tests.OtherPrograms;

public class TexTests : Sandbox
{
    private static Input[] Inputs =>
    [
        Input.Parse("[3,1]"), Input.Parse("(x_1,x_2,α)^3"), Input.Parse("(a,b,c,d)^2"),
        new StaircaseInput(Examples.Power(3, 2), ["\\input{x}", "$%", "a_b^"]), WritingTests.AwkwardGraph,
    ];

    [Fact]
    public void PicturesCompileAloneOnOnePage()
    {
        var inputs = Tiers.IsThorough ? [.. Inputs, Input.Load(Repository.Workload("plane-30"))] : Inputs[^2..];
        Assert.All(inputs, input => Assert.Contains("(1 page", Compile(input.Draw(PictureFormat.Tikz, 1))));
    }

    [Fact]
    public void PicturesAndFormulasPasteIntoAPaper()
    {
        string[] series = ["series", "digraph{\"a_$\"->b}", "--format", "latex"];
        string body = string.Concat(
        [
            .. Inputs.Select(input => PictureAlone(input.Draw(PictureFormat.Tikz, 2))),
            .. Inputs.Select(input => WritingTests.Listed(input, OutputFormat.Latex)),
            .. Inputs.OfType<StaircaseInput>().Select(input => WritingTests.Written(input, OutputFormat.Latex)),
            C4(series).Ok().Output,
            C4([.. series, "--degree", "3"]).Ok().Output,
        ]);
        string paper = $"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{body}\\end{{document}}";
        Assert.Contains("Output written", Compile(paper));

        static string PictureAlone(string tex) => tex[tex.IndexOf("\\begin{tikzpicture}")..tex.IndexOf("\\end{document}")] + "\n";
    }

    private string Compile(string tex) =>
        Run(Need("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", Write("picture.tex", tex)).Ok().Output;
}
