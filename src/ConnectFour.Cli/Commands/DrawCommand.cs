using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class DrawCommand
{
    private static readonly Option<long?> Decompositions = OptionKinds.Number(
        "--decompositions", "N", "Draw the first so many decompositions; on a page, also as many samples.", 0, Picture.MostDecompositions);

    public static Command Create(string name) => Job.Define(
        name,
        "Draw a picture (-o FILE.svg or FILE.tex), or a page to explore (-o FILE.html).",
        "'[[3,2,2],[2,1,1],[2,1,1]]' --decompositions 2 -o figure.svg",
        [Options.Input, Decompositions, Options.Seed, .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var format = Path.GetExtension(job.Arguments.Get(Options.Output))?.ToLowerInvariant() switch
        {
            ".svg" => PictureFormat.Svg,
            ".tex" => PictureFormat.Tikz,
            ".html" or ".htm" => PictureFormat.Html,
            _ => throw new UsageException(
                "c4 draw tells the kind of picture by the name of its file; add -o FILE.svg, -o FILE.tex or -o FILE.html"),
        };
        if (format != PictureFormat.Html)
        {
            job.Arguments.Forbid("to a picture, which has no samples", Options.Seed);
        }

        int decompositions = (int)(job.Arguments.Get(Decompositions) ?? 0);
        var input = job.ReadToDecompose();
        var output = job.Open();
        var picture = Picture.Of(input, format, decompositions, job.Arguments.Get(Options.Seed) ?? 1, job.Run);
        job.Notes.AddRange(picture.Notes);
        output.Write(picture.Text);
    }
}
