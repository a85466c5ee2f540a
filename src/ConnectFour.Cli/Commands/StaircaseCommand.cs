using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class StaircaseCommand
{
    public static Command Create(string name) => Job.Define(
        name,
        "Write the staircase, or one whose decompositions match a graph's.",
        "'[[3,2],[2,1]]' --format m2",
        [Options.Input, Options.Format(OutputFormats.ForStaircases), .. Options.Reading],
        Run);

    private static void Run(Job job) => job.Print(job.RequireStandard(job.Read()).ToStaircase());
}
