using ConnectFour.Formats.Writing;
using ConnectFour.Values;

namespace ConnectFour.Formats;

/// <summary>The ways between graphs, staircases and canonical graphs, with their names.</summary>
internal static class Conversions
{
    public static GraphInput ToGraph(Input input) =>
        input as GraphInput ?? new GraphInput(((StaircaseInput)input).Staircase.ToGraph()) { Notes = input.Notes };

    public static StaircaseInput ToStaircase(Input input)
    {
        if (input is not GraphInput { Graph: var graph })
        {
            return (StaircaseInput)input;
        }

        var model = graph.ToStaircase();
        string[] axes = [.. model.NodesOnAxis.Select((_, axis) => $"x_{axis + 1}")];
        var meanings = model.NodesOnAxis.Select((nodes, axis) => $"{axes[axis]} for {Quoting.Plain(graph.Names[nodes[0]])}");
        string note = $"the variables stand for these nodes: {string.Join(", ", meanings)}";
        return new StaircaseInput(model.Staircase, [.. axes, "z"]) { Notes = axes.Length == 0 ? input.Notes : input.Notes.Add(note) };
    }

    /// <summary>The nodes come in the input's order, which for a staircase is the one that counts well.</summary>
    public static GraphInput ToCanonicalGraph(Input input, RunOptions run)
    {
        var selection = input.DecompositionsOf(null).Prepare(run);
        var canonical = NumberedCanonicalGraph(input);
        int[] order = selection.Graph!.InputOrder;
        var rank = order.Index().ToDictionary(node => node.Item, node => node.Index);
        var nodes = order.Select(node => (canonical.Names[node], canonical.Labels[node]));
        var edges = canonical.Edges.Select(edge => (rank[edge.Source], rank[edge.Target]));
        var members =
            from node in order
            from member in MembersOf(input, node, canonical.Labels[node])
            select (Name: canonical.Names[node], Member: member);
        return new GraphInput(new LabeledGraph(nodes, edges))
        {
            NonStringIds = (input as GraphInput)?.NonStringIds ?? new HashSet<string>(),
            Members = members.ToLookup(pair => pair.Name, pair => pair.Member),
            Notes = input.Notes,
        };
    }

    /// <summary>The canonical graph with its nodes numbered as the bits of a mask are.</summary>
    public static LabeledGraph NumberedCanonicalGraph(Input input) =>
        input is GraphInput { Graph: var graph } ? graph.Canonicalize().Graph : ((StaircaseInput)input).Staircase.ToCanonicalGraph();

    private static IEnumerable<string> MembersOf(Input input, int node, long label) => input is GraphInput { Graph: var graph }
        ? graph.Canonicalize().Members[node].Select(member => graph.Names[member])
        : ((StaircaseInput)input).Staircase.Plateaus.BasePointsOf(node).Select(point => CellSets.NameOf([.. point, label]));
}
