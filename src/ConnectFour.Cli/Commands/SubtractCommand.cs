using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class SubtractCommand
{
    private static readonly Argument<string> Left = new("A") { Description = "A graph." };
    private static readonly Argument<string> Right = new("B") { Description = "The graph whose labels are taken away. A missing node counts as 0." };

    public static Command Create() => Job.Define(
        "subtract",
        "Form the difference of two graphs.",
        "'digraph{a[label=3]}' 'digraph{a[label=1]}'",
        [Left, Right, Options.Format("text|dot|json|graphml"), Options.LabelAttribute, Options.Reverse],
        Run);

    private static void Run(Job job)
    {
        GraphInput Read(Argument<string> argument) => job.Read(job.Arguments[argument]!, job.Arguments.ReadOptions) as GraphInput
            ?? throw new UsageException($"{argument.Name} is a staircase, and only graphs have a difference; turn it into one with c4 graph");
        job.Print(SumCommand.Combine(Read(Left), Read(Right), (left, right) => left.Subtract(right)));
    }
}
