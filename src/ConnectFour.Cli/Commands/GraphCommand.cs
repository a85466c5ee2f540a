using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Values;

namespace ConnectFour.Cli.Commands;

internal static class GraphCommand
{
    private static readonly Option<bool> Canonical = Options.Flag("--canonical", "Drop zeros and contract edges between equal labels; 'members' says what each node stands for.");
    private static readonly Option<bool> Transitive = Options.Flag("--transitive", "Add an edge for every path.");
    private static readonly Option<bool> SingleTop = Options.Flag("--single-top", "Add a top that every node reaches, unless there is one.");

    public static Command Create() => Job.Define(
        "graph",
        "Write the graph, or the graph of a staircase.",
        "'[[3,2],[2,1]]' --canonical --format json",
        [Options.Input, Canonical, Transitive, SingleTop, Options.Format("text|dot|json|graphml"), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var input = job.Read();
        var result = job.Arguments[Canonical] ? CanonicalOf(input, job) : input as GraphInput ?? new GraphInput(((StaircaseInput)input).Staircase.ToGraph());
        result = job.Arguments[SingleTop] ? result.With(job.RequireStandard(result.Graph).WithSingleTop()) : result;
        job.Print(job.Arguments[Transitive] ? result.With(result.Graph.TransitiveClosure()) : result);
    }

    /// <summary>The nodes come in the input's order, which for a staircase is the one that counts well.</summary>
    private static GraphInput CanonicalOf(Input input, Job job)
    {
        LabeledGraph graph;
        Func<int, IEnumerable<string>> members;
        if (input is GraphInput { Graph: var original })
        {
            var canonicalization = job.RequireStandard(original).Canonicalize();
            (graph, members) = (canonicalization.Graph, node => canonicalization.Members[node].Select(member => original.Names[member]));
        }
        else
        {
            var staircase = ((StaircaseInput)input).Staircase;
            graph = staircase.ToCanonicalGraph();
            members = node => staircase.Plateaus.BasePointsOf(node).Select(point => CellSets.NameOf([.. point, graph.Labels[node]]));
        }

        int[] order = input.AllDecompositions.Graph!.InputOrder;
        var place = order.Index().ToDictionary(node => node.Item, node => node.Index);
        return new GraphInput(new LabeledGraph(order.Select(node => (graph.Names[node], graph.Labels[node])), graph.Edges.Select(edge => (place[edge.Source], place[edge.Target]))))
        {
            NonStringIds = (input as GraphInput)?.NonStringIds ?? new HashSet<string>(),
            Members = order.SelectMany(node => members(node), (node, member) => (node, member)).ToLookup(pair => graph.Names[pair.node], pair => pair.member),
        };
    }
}
