using ConnectFour.Tests.Formats;

namespace ConnectFour.Tests.OtherPrograms;

public class TexTests : Sandbox
{
    private static Input[] Inputs =>
        [Input.Parse("[3,1]"), Input.Parse("(x_1,x_2,α)^3"), Input.Parse("(a,b,c,d)^2"), new StaircaseInput(Examples.Power(3, 2), ["\\input{x}", "$%", "a_b^"]), WritingTests.AwkwardGraph];

    [Fact]
    public void PicturesCompileAloneOnOnePage() => Assert.All(Inputs.Append(Input.Load(Repository.Workload("plane-30"))), input =>
        Assert.Contains("(1 page", Compile(input.Draw(PictureFormat.Tikz, 1))));

    [Fact]
    public void PicturesAndFormulasPasteIntoAPaper()
    {
        string pictures = string.Concat(Inputs.Select(input => input.Draw(PictureFormat.Tikz, 2)).Select(tex => tex[tex.IndexOf("\\begin{tikzpicture}")..tex.IndexOf("\\end{document}")] + "\n"));
        string formulas = string.Concat(Inputs.Select(input => WritingTests.Listed(input, OutputFormat.Latex) + (input is StaircaseInput ? WritingTests.Written(input, OutputFormat.Latex) : "")));
        string series = C4("series", "digraph{\"a_$\"->b}", "--format", "latex").Ok().Output + C4("series", "digraph{\"a_$\"->b}", "--format", "latex", "--degree", "3").Ok().Output;
        Assert.Contains("Output written", Compile($"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{pictures}{formulas}{series}\\end{{document}}"));
    }

    private string Compile(string tex) => Run(Need("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", Write("picture.tex", tex)).Ok().Output;
}
