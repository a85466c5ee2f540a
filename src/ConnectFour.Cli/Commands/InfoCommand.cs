using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create(string name) => Job.Define(
        name,
        "Say how the input was read, and how large it is; with --node, the paper's bounds.",
        "'(x,y,z)^4' --node x",
        [Options.Input, Options.Each, Options.Node, Options.Format(EachInput.Formats), .. Options.Reading],
        EachInput.Or(RunEach, Run));

    private static ResultWriter RunEach(Job job, IEnumerable<InputEntry> entries, EntryListener listener) =>
        ResultWriter.ForDescriptions(entries, job.Arguments.Format, job.Arguments.Get(Options.Node), listener);

    private static void Run(Job job)
    {
        EachInput.RefuseFormatOfRows(job);
        var input = job.ReadToDecompose();
        var output = job.Open();
        output.Write(input.Describe(job.Arguments.Get(Options.Node), job.Run).ToString(job.Arguments.Format));
    }
}
