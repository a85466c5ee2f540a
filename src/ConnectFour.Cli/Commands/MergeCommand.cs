using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class MergeCommand
{
    private static readonly Argument<string[]> Files =
        new("FILE") { Arity = ArgumentArity.OneOrMore, Description = "The output of each shard of one census." };

    public static Command Create(string name) => Job.Define(
        name,
        "Add up a complete set of census shards.",
        "shard-*.txt",
        [Files, Options.Format(OutputFormats.ForSummaries)],
        Run);

    private static void Run(Job job)
    {
        var merged = CensusReport.Merge(job.Arguments.Get(Files).Select(path => job.ReadFile(path, CensusReport.Read)));
        job.Open().Write(merged.ToString(job.Arguments.Format));
    }
}
