using System.CommandLine;
using System.Numerics;
using ConnectFour.Cli.Output;
using ConnectFour.Cli.Running;
using ConnectFour.Counting;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;
using ConnectFour.Listing;

namespace ConnectFour.Cli.Commands;

internal static class ListCommand
{
    public static Command Create() => Job.Define(
        "list",
        "List every decomposition, one a line.",
        "'(x,y,z)^3' --format m2",
        [Options.Input, Options.Limit, Options.MaxParts, Options.Node, Options.Shard, Options.Checkpoint, Options.Format(Options.ListingFormats), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var (format, shard, limit) = (job.Arguments.Format, job.Arguments.Shard ?? Shard.Whole, job.Arguments.Number(Options.Limit));
        if (format == OutputFormat.Json)
        {
            job.Arguments.Forbid("to --format json, whose table of components cannot be carried on (jsonl can)", Options.Checkpoint);
        }

        var input = job.ReadToDecompose();
        var selection = job.Decompositions(input);
        var writer = new ListingWriter(input, format, job.Notes);
        var resumable = ResumableFile.For(job.Arguments, () =>
            [("input", Describe(input)), ("--limit", limit), ("--node", job.Arguments[Options.Node]), ("--max-parts", job.Arguments.Number(Options.MaxParts))]);
        if (job.OpenUnlessFinished(resumable, streams: true) is not { } output)
        {
            return;
        }

        job.Progress?.Total = run => BigInteger.Min(Counter.Total(selection, run) / shard.Count, limit ?? BigInteger.Pow(10, 300));
        writer.Limit = (limit ?? long.MaxValue) - output.Results;
        writer.IsShard = shard.Count > 1;
        try
        {
            job.NoteIfCutShort(writer.Write(Shards.Take(Route.Of(selection), shard.Index, shard.Count), output, job.Run, resumable?.Start.Next?.Bookmark), "decompositions");
        }
        catch (InvalidDataException) when (resumable is not null)
        {
            throw Checkpoint.Damaged(job.Arguments[Options.Checkpoint]!);
        }
    }

    /// <summary>Names what was read, and not where from, so that a job can move with its files.</summary>
    private static string Describe(Input input) => input switch
    {
        StaircaseInput { Staircase: var staircase } named =>
            $"{(named.IsTable ? "a table" : "an ideal")} with {staircase.Corners.Count} corners ({CensusReport.Digest($"{string.Join(',', named.Variables.Select(Quoting.Json))} {staircase}")})",
        GraphInput { Graph: var graph } named =>
            $"a graph with {graph.Names.Length} nodes ({CensusReport.Digest($"{string.Join(',', graph.Names.Select(named.JsonId))} {string.Join(',', graph.Labels)} {string.Join(',', graph.Edges.Select(edge => $"{edge.Source}>{edge.Target}"))}")})",
        _ => throw new ArgumentOutOfRangeException(nameof(input)),
    };
}
