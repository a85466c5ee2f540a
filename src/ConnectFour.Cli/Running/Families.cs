using System.Globalization;
using System.Numerics;
using ConnectFour.Formats;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Reading.Ideals;

namespace ConnectFour.Cli.Running;

/// <summary>The decompositions and components that --node and --max-parts pick out, for either kind of input.</summary>
internal static class Families
{
    public const string CountingAdvice = ", or fewer parts with --max-parts; c4 list --limit shows the first decompositions of any input";

    public static Selection Decompositions(this Job job, Input input)
    {
        var selection = (input, job.Arguments[Options.Node]) switch
        {
            (GraphInput { Graph: var graph }, { } node) => graph.Decompositions(NodeOf(graph, node)).Selection,
            (StaircaseInput staircase, { } node) => staircase.Staircase.Decompositions(PointOf(staircase, node)).Selection,
            _ => input.AllDecompositions,
        };
        return job.Arguments.Number(Options.MaxParts) is long parts ? selection.WithAtMost(parts) : selection;
    }

    public static (IEnumerable<ulong[]> Masks, Func<BigInteger> Count) Components(this Job job, Input input)
    {
        string? node = job.Arguments[Options.Node];
        return input is StaircaseInput staircase
            ? Untyped(node is null ? staircase.Staircase.Components() : staircase.Staircase.Components(PointOf(staircase, node)))
            : Untyped(((GraphInput)input).Graph is var graph && node is null ? graph.Components() : graph.Components(NodeOf(graph, node!)));

        (IEnumerable<ulong[]>, Func<BigInteger>) Untyped<TPart>(ComponentFamily<TPart> family) => (family.Masks(), () => family.Count(job.Run));
    }

    public static long LabelOf(Input input, string node) =>
        input is StaircaseInput staircase ? staircase.Staircase.HeightAt(PointOf(staircase, node)) : ((GraphInput)input).Graph.Labels[NodeOf(((GraphInput)input).Graph, node)];

    private static int NodeOf(LabeledGraph graph, string name) => graph.Names.IndexOf(name) is >= 0 and int node
        ? node
        : throw new UsageException($"--node {SourceText.Quote(name)} is no node of the graph; {(graph.Names.IsEmpty ? "it has none" : $"choose among {SourceText.Some(graph.Names)}")}");

    private static long[] PointOf(StaircaseInput input, string text)
    {
        var axes = input.Variables[..^1];
        long?[] numbers = [.. text.Trim('(', ')', '[', ']', ' ').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(word => long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : (long?)null)];
        long[]? point = numbers.Length == axes.Length && numbers.All(number => number is not null) ? [.. numbers.OfType<long>()] : IdealReader.TryReadMonomial(text, axes);
        return point is not null && input.Staircase.HeightAt(point) > 0
            ? point
            : throw new UsageException($"--node {SourceText.Quote(text)} is no point of the staircase's base; give {axes.Length} coordinates, such as ({string.Join(',', axes.Select(_ => 0))}), or a standard monomial without {input.Variables[^1]}");
    }
}
