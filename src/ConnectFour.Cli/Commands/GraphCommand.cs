using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class GraphCommand
{
    private static readonly Option<bool> Canonical =
        OptionKinds.Flag("--canonical", "Drop zeros and contract edges between equal labels; 'members' says what each node stands for.");
    private static readonly Option<bool> Transitive = OptionKinds.Flag("--transitive", "Add an edge for every path.");
    private static readonly Option<bool> SingleTop =
        OptionKinds.Flag("--single-top", "Add a top that every node reaches, unless there is one.");

    public static Command Create(string name) => Job.Define(
        name,
        "Write the graph, or the graph of a staircase.",
        "'[[3,2],[2,1]]' --canonical --format json",
        [Options.Input, Canonical, Transitive, SingleTop, Options.Format(OutputFormats.ForGraphs), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var input = job.Read();
        var result = job.Arguments.Get(Canonical) ? job.RequireStandard(input).ToCanonicalGraph(job.Run) : input.ToGraph();
        if (job.Arguments.Get(SingleTop))
        {
            result = result.With(job.RequireStandard(result).Graph.WithSingleTop());
        }

        if (job.Arguments.Get(Transitive))
        {
            result = result.With(result.Graph.TransitiveClosure());
        }

        job.Print(result);
    }
}
