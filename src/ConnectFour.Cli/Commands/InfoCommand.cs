using System.CommandLine;
using System.Numerics;
using ConnectFour.Cli.Running;
using ConnectFour.Counting;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create() => Job.Define(
        "info",
        "Say how the input was read, and how large it is; with --node, the paper's bounds.",
        "'(x,y,z)^4' --node x",
        [Options.Input, Options.Node, Options.Format("text|json"), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        bool isJson = job.Arguments.Format == OutputFormat.Json;
        var input = job.ReadToDecompose();
        var output = job.Open();
        var facts = Facts(input).Concat(job.Arguments[Options.Node] is { } node ? Bounds(job, input, node) : []).ToList();
        output.Write(isJson
            ? $"{{{string.Join(',', facts.Select(fact => $"\"{CamelCase(fact.Key)}\":{Json(fact.Value)}"))}}}\n"
            : string.Concat(facts.Select(fact => $"{fact.Key}: {Text(fact.Value)}\n")));

        static string CamelCase(string key) => string.Concat(key.Split(' ').Select((word, at) => at == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));
        static string Text(object value) => value is string[] names ? string.Join(", ", names.Select(Quoting.Plain)) : value is bool yes ? yes ? "yes" : "no" : Quoting.WithoutControls($"{value}");
        static string Json(object value) => value switch
        {
            string[] names => $"[{string.Join(',', names.Select(Quoting.Json))}]",
            bool yes => yes ? "true" : "false",
            int or long => $"{value}",
            _ => Quoting.Json($"{value}"),
        };
    }

    private static IEnumerable<(string Key, object Value)> Facts(Input input)
    {
        (string, object)[] own = input switch
        {
            StaircaseInput { Staircase: var staircase, Variables: var variables } =>
                [("dimension", staircase.Dimension), ("variables", variables.ToArray()), ("axis", variables[^1]), ("corners", staircase.Corners.Count), ("size", staircase.Size()), ("height", staircase.Height)],
            GraphInput { Graph: var graph } =>
                [("nodes", graph.Names.Length), ("edges", graph.Edges.Length), ("standard", graph.IsStandard), ("size", graph.Labels.Aggregate(BigInteger.Zero, (sum, label) => sum + label)), ("height", graph.Labels.DefaultIfEmpty().Max())],
            _ => [],
        };
        (string, object)[] canonical = input.AllDecompositions.Graph is { } found ? [("canonical nodes", found.Count), ("canonical edges", found.Successors.EdgeCount)] : [];
        return [("read as", input.ReadAs), .. own, .. canonical];
    }

    private static IEnumerable<(string Key, object Value)> Bounds(Job job, Input input, string node)
    {
        long label = Families.LabelOf(input, node);
        var components = job.Components(input).Count();
        var graph = input.AllDecompositions.Graph;
        (object least, object most) = graph is null ? (BigInteger.Zero, BigInteger.Zero)
            : label == 0 ? (BigInteger.One, BigInteger.One)
            : (NodeBounds.Least(components, label, label == graph.Labels[^1]),
                NodeBounds.IsWritable(components, label) ? (object)NodeBounds.Of(components, label, false).Most : $"C({components + label - 1}, {label})");
        return [("node", node), ("label", label), ("components with the node", components), ("node decompositions at least", least), ("node decompositions at most", most)];
    }
}
