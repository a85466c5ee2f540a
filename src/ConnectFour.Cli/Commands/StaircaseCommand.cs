using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class StaircaseCommand
{
    public static Command Create() => Job.Define(
        "staircase",
        "Write the staircase, or one whose decompositions match a graph's.",
        "'[[3,2],[2,1]]' --format m2",
        [Options.Input, Options.Format("text|json|m2|singular|latex|heights|4ti2"), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var input = job.Read();
        if (input is GraphInput { Graph: var graph })
        {
            var model = job.RequireStandard(graph).ToStaircase();
            input = new StaircaseInput(model.Staircase, model.NodesOnAxis.Select((_, axis) => $"x_{axis + 1}").Append("z"));
            job.Notes.AddRange(model.NodesOnAxis.IsEmpty ? []
                : [$"the variables stand for these nodes: {string.Join(", ", model.NodesOnAxis.Select((nodes, axis) => $"x_{axis + 1} for {Quoting.Plain(graph.Names[nodes[0]])}"))}"]);
        }

        job.Print(input);
    }
}
