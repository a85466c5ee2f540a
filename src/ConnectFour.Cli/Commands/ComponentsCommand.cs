using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class ComponentsCommand
{
    public static Command Create() => Job.Define(
        "components",
        "List the standard components, the maximal one first.",
        "'[[3,2],[2,1]]' --node 0,1",
        [Options.Input, Options.Node, Options.Count, Options.Limit, Options.Format(Options.ListingFormats), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var input = job.ReadToDecompose();
        var (masks, count) = job.Components(input);
        if (job.Arguments[Options.Count])
        {
            job.Arguments.Forbid("with --count", Options.Limit);
            job.PrintCount(count);
            return;
        }

        var writer = new ListingWriter(input, job.Arguments.Format, job.Notes) { Limit = job.Arguments.Number(Options.Limit) ?? long.MaxValue };
        job.NoteIfCutShort(writer.WriteComponents(masks, job.Open(streams: true), job.Run), "components");
    }
}
