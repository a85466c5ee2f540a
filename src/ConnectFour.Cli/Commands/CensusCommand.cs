using System.CommandLine;
using System.Text;
using ConnectFour.Cli.Output;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;
using ConnectFour.Listing;

namespace ConnectFour.Cli.Commands;

internal static class CensusCommand
{
    private static readonly Option<bool> Each = Options.Flag("--each", "Print a row for each staircase, and not the totals.");

    public static Command Create() => Job.Define(
        "census",
        "Add up the decompositions and games of all staircases of one size and dimension.",
        "--dimension 4 --size 8",
        [Options.Dimension, Options.Size, Each, Options.Shard, Options.Checkpoint, Options.Format("text|json|jsonl|csv")],
        Run);

    public static (int Dimension, int Size) DimensionAndSize(Arguments arguments, string alternative = "") =>
        (arguments.Number(Options.Dimension, 1, Formats.Reading.Limits.Nesting), arguments.Number(Options.Size, 0, 1_000_000)) is (long dimension, long size)
            ? ((int)dimension, (int)size)
            : throw new UsageException($"c4 {arguments.Command.Name} needs {alternative}both --dimension and --size; add them, as in --dimension 3 --size 5");

    private static void Run(Job job)
    {
        var ((dimension, size), format, isEach) = (DimensionAndSize(job.Arguments), job.Arguments.Format, job.Arguments[Each]);
        var shard = job.Arguments.Shard ?? Shard.Whole;
        CensusWriter.RequireFormat(format, isEach);
        var resumable = ResumableFile.For(job.Arguments, () => [("--dimension", dimension), ("--size", size), ("--each", isEach ? "given" : null)]);
        if (job.OpenUnlessFinished(resumable, isEach) is not { } output)
        {
            return;
        }

        var earlier = resumable?.Start.Next?.Census;
        var report = earlier ?? new CensusReport(dimension, size, shard, CensusTotals.None);

        // The number of staircases has no formula, but the number of their games has.
        job.Progress?.Total = run => GameFamily.OfSize(dimension, size).Count(run) / shard.Count;
        job.Progress?.Done = () => report.Totals.Games;
        output.Write(isEach && earlier is null ? CensusWriter.Header(format) : "");
        foreach (var rows in Census.Batches(StaircasesOfSize.Of(dimension, size, shard.Index, shard.Count), job.Run, (long)report.Totals.Staircases))
        {
            report = report with { Totals = rows.Aggregate(report.Totals, (totals, row) => totals.Add(row)) };
            output.Write(isEach ? Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => CensusWriter.Row(row, format) + "\n"))) : [], rows.LongLength, new ResumePoint(null, report));
        }

        output.Write(isEach ? "" : CensusWriter.Totals(report with { Shard = job.Arguments.Shard }, format));
    }
}
