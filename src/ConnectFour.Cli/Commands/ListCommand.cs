using System.CommandLine;
using System.Numerics;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(string name) => Job.Define(
        name,
        "List every decomposition, one a line.",
        "'(x,y,z)^3' --format m2",
        [
            Options.Input, Options.Limit, Options.MaxParts, Options.Node, Options.Shard, Options.Checkpoint,
            Options.Format(OutputFormats.ForStaircaseParts), .. Options.Reading,
        ],
        Run);

    private static void Run(Job job)
    {
        var format = job.Arguments.Format;
        if (format == OutputFormat.Json)
        {
            job.Arguments.Forbid("to --format json, whose table of components cannot be carried on (jsonl can)", Options.Checkpoint);
        }

        var whole = job.ReadDecompositions();
        var shard = job.Arguments.Get(Options.Shard);
        long? limit = job.Arguments.Get(Options.Limit);
        job.Progress?.Total = run => AtMost(limit, whole.Count(run) / (shard?.Count ?? 1));
        job.Print(ResultWriter.ForDecompositions(shard is { } piece ? whole.InShard(piece) : whole, format, limit), "decompositions");
    }

    /// <summary>Without a limit, still few enough for a double.</summary>
    private static BigInteger AtMost(long? limit, BigInteger count) => BigInteger.Min(count, limit ?? BigInteger.Pow(10, 300));
}
