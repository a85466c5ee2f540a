using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class CensusCommand
{
    private static readonly Option<bool> Each = OptionKinds.Flag("--each", "Print a row for each staircase, and not the totals.");

    public static Command Create(string name) => Job.Define(
        name,
        "Add up the decompositions and games of all staircases of one size and dimension.",
        "--dimension 4 --size 8",
        [
            Options.Dimension, Options.Size, Each, Options.Shard, Options.Checkpoint,
            Options.Format([.. OutputFormats.ForSummaries.Union(OutputFormats.ForRows)]),
        ],
        Run);

    public static (int Dimension, int Size) DimensionAndSize(Arguments arguments, string alternative = "")
    {
        if (arguments.Get(Options.Dimension) is not long dimension || arguments.Get(Options.Size) is not long size)
        {
            throw new UsageException(
                $"c4 {arguments.Command.Name} needs {alternative}both --dimension and --size; add them, as in --dimension 3 --size 5");
        }

        return ((int)dimension, (int)size);
    }

    private static void Run(Job job)
    {
        var (dimension, size) = DimensionAndSize(job.Arguments);
        var format = job.Arguments.Format;
        var shard = job.Arguments.Get(Options.Shard);
        bool isEach = job.Arguments.Get(Each);

        // The number of staircases has no formula, but the number of their games has.
        CensusTotals? soFar = null;
        job.Progress?.Total = run => GameFamily.OfSize(dimension, size).Count(run) / (shard?.Count ?? 1);
        job.Progress?.Done = () => soFar?.Games ?? 0;
        var writer = isEach
            ? ResultWriter.ForCensusRows(dimension, size, format, shard, totals => soFar = totals)
            : ResultWriter.ForCensusTotals(dimension, size, format, shard, totals => soFar = totals);
        job.Print(writer, streams: isEach);
    }
}
