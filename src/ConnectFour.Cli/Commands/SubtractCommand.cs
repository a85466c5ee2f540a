using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class SubtractCommand
{
    private static readonly Argument<string> Left = new("A") { Description = "A graph." };
    private static readonly Argument<string> Right =
        new("B") { Description = "The graph whose labels are taken away. A missing node counts as 0." };

    public static Command Create(string name) => Job.Define(
        name,
        "Form the difference of two graphs.",
        "'digraph{a[label=3]}' 'digraph{a[label=1]}'",
        [Left, Right, Options.Format(OutputFormats.ForGraphs), Options.LabelAttribute, Options.Reverse],
        Run);

    private static void Run(Job job) => job.Print(ReadGraph(job, Left).Subtract(ReadGraph(job, Right)));

    private static GraphInput ReadGraph(Job job, Argument<string> argument) =>
        job.Read(job.Arguments.Get(argument)!, job.Arguments.ReadOptions) as GraphInput
        ?? throw new UsageException($"{argument.Name} is a staircase, and only graphs have a difference; turn it into one with c4 graph");
}
