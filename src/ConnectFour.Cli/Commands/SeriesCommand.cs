using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class SeriesCommand
{
    private static readonly Option<long?> Degree =
        OptionKinds.Number("--degree", "N", "Print the non-zero terms up to this total degree, and not the product.", 0, int.MaxValue);

    public static Command Create(string name) => Job.Define(
        name,
        "Write the generating function that counts the decompositions of every labeling. Labels may be absent.",
        "'digraph{a->t; b->t}' --degree 4",
        [Options.Input, Degree, Options.Format(OutputFormats.ForSeries), .. Options.Reading.Except([Options.LabelAttribute])],
        Run);

    private static void Run(Job job)
    {
        var input = job.Read(job.Arguments.Get(Options.Input)!, job.Arguments.ReadOptions with { IgnoresLabels = true });
        var writer = ResultWriter.ForSeries(input, job.Arguments.Format, (int?)job.Arguments.Get(Degree));
        job.Advice = ", or a smaller --degree";
        job.Print(writer);
    }
}
