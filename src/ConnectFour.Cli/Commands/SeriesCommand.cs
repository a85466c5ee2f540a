using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class SeriesCommand
{
    private static readonly Option<string> Degree = Options.Valued("--degree", "N", "Print the non-zero terms up to this total degree, and not the product.");

    public static Command Create() => Job.Define(
        "series",
        "Write the generating function that counts the decompositions of every labeling. Labels may be absent.",
        "'digraph{a->t; b->t}' --degree 4",
        [Options.Input, Degree, Options.Format("text|json|latex"), .. Options.Reading.Except([Options.LabelAttribute])],
        Run);

    private static void Run(Job job)
    {
        var (format, degree) = (job.Arguments.Format, job.Arguments.Number(Degree, 0, int.MaxValue));
        var input = job.Read(job.Arguments[Options.Input]!, job.Arguments.ReadOptions with { IgnoresLabels = true });
        var graph = input as GraphInput ?? new GraphInput(((StaircaseInput)input).Staircase.ToGraph());
        var writer = new SeriesWriter(graph, format, job.Notes);
        var output = new LineBuffer(job.Open(streams: true));
        job.Advice = ", or a smaller --degree";
        var series = graph.Graph.Series();
        output.WriteAll("", degree is null ? writer.Product(series.Factors) : writer.Terms(series.Expand((int)degree, job.Run)), long.MaxValue, job.Run.CancellationToken);
    }
}
