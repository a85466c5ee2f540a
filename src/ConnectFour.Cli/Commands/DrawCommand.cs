using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class DrawCommand
{
    private static readonly Option<long?> Decompositions = OptionKinds.Number(
        "--decompositions", "N", "Draw the first so many decompositions; on a page, also as many samples.", 0, Picture.MostDecompositions);

    private static readonly Option<string> Listing =
        OptionKinds.Text("--listing", "FILE", "Draw the decompositions of this jsonl listing, or of standard input for -.");

    private static readonly Option<PictureFormat?> Format = OptionKinds.Choice(
        "--format",
        "The kind of picture. By default, the one that the name of the file suggests.",
        Enum.GetValues<PictureFormat>(),
        format => format.ToString().ToLowerInvariant());

    public static Command Create(string name) => Job.Define(
        name,
        "Draw a picture (-o FILE.svg or FILE.tex), or a page to explore (-o FILE.html).",
        "'[[3,2,2],[2,1,1],[2,1,1]]' --decompositions 2 -o figure.svg",
        [Options.Input, Decompositions, Listing, Options.Seed, Format, .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var format = job.Arguments.Get(Format) ?? FormatOfFile(job.Arguments.Get(Options.Output));
        if (format != PictureFormat.Html)
        {
            job.Arguments.Forbid("to a picture, which has no samples", Options.Seed);
        }

        string? listing = job.Arguments.Get(Listing);
        if (listing is not null)
        {
            job.Arguments.Forbid("with --listing", Decompositions);
            job.RefuseSharedStandardInput(listing);
        }

        int decompositions = (int)(job.Arguments.Get(Decompositions) ?? 0);
        var input = job.ReadToDecompose();
        var output = job.Open();
        var picture = listing is null
            ? Picture.Of(input, format, decompositions, job.Arguments.Get(Options.Seed) ?? 1, job.Run)
            : job.ReadFile(listing, (stream, _) => Picture.OfListing(input, format, new StreamReader(stream), job.Run));
        job.Notes.AddRange(picture.Notes);
        output.Write(picture.Text);
    }

    private static PictureFormat FormatOfFile(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        ".svg" => PictureFormat.Svg,
        ".tex" => PictureFormat.Tikz,
        ".html" or ".htm" => PictureFormat.Html,
        _ => throw new UsageException(
            "c4 draw tells the kind of picture by the name of its file; add -o FILE.svg, -o FILE.tex or -o FILE.html, or --format"),
    };
}
