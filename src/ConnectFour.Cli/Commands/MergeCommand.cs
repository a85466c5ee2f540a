using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class MergeCommand
{
    private static readonly Argument<string[]> Files = new("FILE") { Arity = ArgumentArity.OneOrMore, Description = "The output of each shard of one census." };

    public static Command Create() => Job.Define("merge", "Add up a complete set of census shards.", "shard-*.txt", [Files, Options.Format("text|json")], Run);

    private static void Run(Job job)
    {
        var format = job.Arguments.Format;
        var merged = CensusReader.Merge([.. job.Arguments[Files].Select(path => (path, CensusReader.Read(job.ReadFile(path, SourceText.Decode))))]);
        job.Open().Write(CensusWriter.Totals(merged, format));
    }
}
