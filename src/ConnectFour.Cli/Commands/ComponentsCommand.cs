using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class ComponentsCommand
{
    public static Command Create(string name) => Job.Define(
        name,
        "List the standard components, the maximal one first.",
        "'[[3,2],[2,1]]' --node 0,1",
        [Options.Input, Options.Node, Options.Count, Options.Limit, Options.Format(OutputFormats.ForStaircaseParts), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var input = job.ReadToDecompose();
        string? node = job.Arguments.Get(Options.Node);
        if (job.Arguments.Get(Options.Count))
        {
            job.Arguments.Forbid("with --count", Options.Limit);
            job.PrintCount(() => input.CountComponents(node, job.Run));
            return;
        }

        job.Print(ResultWriter.ForComponents(input, job.Arguments.Format, node, job.Arguments.Get(Options.Limit)), "components");
    }
}
