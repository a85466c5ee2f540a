using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Formats.Drawing;

namespace ConnectFour.Cli.Commands;

internal static class DrawCommand
{
    private static readonly Option<string> Decompositions = Options.Valued("--decompositions", "N", "Draw the first so many decompositions; on a page, also as many samples.");

    public static Command Create() => Job.Define(
        "draw",
        "Draw a picture (-o FILE.svg or FILE.tex), or a page to explore (-o FILE.html).",
        "'[[3,2,2],[2,1,1],[2,1,1]]' --decompositions 2 -o figure.svg",
        [Options.Input, Decompositions, Options.Seed, .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var format = Path.GetExtension(job.Arguments[Options.Output])?.ToLowerInvariant() switch
        {
            ".svg" => PictureFormat.Svg,
            ".tex" => PictureFormat.Tikz,
            ".html" or ".htm" => PictureFormat.Html,
            _ => throw new UsageException("c4 draw tells the kind of picture by the name of its file; add -o FILE.svg, -o FILE.tex or -o FILE.html"),
        };
        job.Arguments.Forbid("to a picture, which has no samples", format == PictureFormat.Html ? [] : [Options.Seed]);
        int decompositions = (int)(job.Arguments.Number(Decompositions, 0, Pictures.MostDecompositions) ?? 0);
        var input = job.ReadToDecompose();
        job.Open().Write(Pictures.Draw(input, format, decompositions, job.Run, job.Notes, job.Arguments.Seed ?? 1));
    }
}
