using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class GamesCommand
{
    private static readonly Argument<string> Staircase = new("INPUT")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A staircase. Leave it out for all games of a size and dimension.",
    };

    public static Command Create(string name) => Job.Define(
        name,
        "List the C4 games, each as its iterated partition or as points that have it.",
        "--dimension 3 --size 4",
        [
            Staircase, Options.Dimension, Options.Size, Options.Count, Options.Each, Options.Limit,
            Options.Format([.. OutputFormats.ForGames.Union(OutputFormats.ForRows)]), .. Options.Reading,
        ],
        EachInput.Or(RunEach, Run, Staircase));

    private static ResultWriter RunEach(Job job, IEnumerable<InputEntry> entries, EntryListener listener)
    {
        if (!job.Arguments.Get(Options.Count))
        {
            throw new UsageException("--each gives a number for each staircase; add --count");
        }

        job.Arguments.Forbid("with --each", Options.Dimension, Options.Size, Options.Limit);
        return ResultWriter.ForCounts(entries, (input, run) => GamesOn(input).Count(run), job.Arguments.Format, listener);
    }

    private static void Run(Job job)
    {
        var games = Family(job);
        if (job.Arguments.Get(Options.Count))
        {
            job.Arguments.Forbid("with --count", Options.Limit);
            job.PrintCount(() => games.Count(job.Run));
            return;
        }

        job.Print(ResultWriter.ForGames(games, job.Arguments.Format, job.Arguments.Get(Options.Limit)), "games");
    }

    private static GameFamily Family(Job job)
    {
        if (job.Arguments.Get(Staircase) is not { } argument)
        {
            job.Arguments.Forbid("without an input", Options.Reading);
            var (dimension, size) = CensusCommand.DimensionAndSize(job.Arguments, "a staircase, or ");
            return GameFamily.OfSize(dimension, size);
        }

        job.Arguments.Forbid("to the games on one staircase", Options.Dimension, Options.Size);
        return GamesOn(job.Read(argument, job.Arguments.ReadOptions));
    }

    private static GameFamily GamesOn(Input input) => input is StaircaseInput staircase
        ? staircase.Staircase.Games()
        : throw new NotSupportedException("games are played on a staircase, and this is a graph; turn it into one with c4 staircase");
}
