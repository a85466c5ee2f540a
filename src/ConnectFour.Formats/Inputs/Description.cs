using System.Numerics;
using ConnectFour.Counting;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>Facts about an input, as <c>c4 info</c> prints them.</summary>
public sealed class Description
{
    private static readonly string[] NamesOfSizes =
    [
        "read as", "dimension", "variables", "axis", "corners", "nodes", "edges", "standard", "size", "height",
        "canonical nodes", "canonical edges", "parameters", "game",
    ];

    private static readonly string[] NamesOfBounds =
        ["node", "label", "components with the node", "node decompositions at least", "node decompositions at most"];

    private readonly List<(string Name, object Value)> facts = [];

    internal Description(Input input, string? node, RunOptions? options)
    {
        Add("read as", input.ReadAs);
        if (input is StaircaseInput staircase)
        {
            AddSizes(staircase);
        }
        else
        {
            AddSizes(((GraphInput)input).Graph);
        }

        var canonical = input.DecompositionsOf(null).Prepare(options ?? RunOptions.Default).Graph;
        if (canonical is not null)
        {
            Add("canonical nodes", (long)canonical.Count);
            Add("canonical edges", (long)canonical.Successors.EdgeCount);
        }

        if (input is StaircaseInput stacked)
        {
            AddFactsOnPoints(stacked);
        }

        if (node is not null)
        {
            long label = input.LabelOf(node);
            AddBounds(node, label, input.CountComponents(node, options), canonical?.Labels);
        }
    }

    /// <summary>
    /// The facts in order; later releases may add some. A value is a <see cref="string"/>, a list of them, a
    /// <see cref="bool"/>, a <see cref="long"/>, a <see cref="BigInteger"/> or a <see cref="Game"/>.
    /// </summary>
    public IReadOnlyList<(string Name, object Value)> Facts => facts.AsReadOnly();

    /// <summary>A line for each fact.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>Whole lines, in one of <see cref="OutputFormats.ForSummaries"/>.</summary>
    /// <exception cref="NotSupportedException">The format is not one of those.</exception>
    public string ToString(OutputFormat format)
    {
        OutputFormats.Require(format, "a description", OutputFormats.ForSummaries);
        return format == OutputFormat.Json
            ? JsonText.Object(json => FactText.WriteFields(json, facts)) + "\n"
            : string.Concat(facts.Select(fact => $"{fact.Name}: {FactText.Of(fact.Value)}\n"));
    }

    /// <summary>The name of every fact that some input has. They head columns, so a new one goes last.</summary>
    internal static string[] AllNames(bool withNode) => [.. NamesOfSizes, .. withNode ? NamesOfBounds : []];

    private void Add(string name, object value) => facts.Add((name, value));

    private void AddSizes(StaircaseInput input)
    {
        var staircase = input.Staircase;
        long height = staircase.Height;
        Add("dimension", (long)staircase.Dimension);
        Add("variables", input.Variables);
        Add("axis", input.Variables[^1]);
        Add("corners", (long)staircase.Corners.Count);
        Add("size", staircase.Size());
        Add("height", height);
    }

    private void AddFactsOnPoints(StaircaseInput input)
    {
        Add("parameters", input.Staircase.Parameters());
        if (input.GameOfPoints is { } game)
        {
            Add("game", game.Value);
        }
    }

    private void AddSizes(LabeledGraph graph)
    {
        Add("nodes", (long)graph.Names.Length);
        Add("edges", (long)graph.Edges.Length);
        Add("standard", graph.IsStandard);
        Add("size", graph.Labels.Aggregate(BigInteger.Zero, (sum, label) => sum + label));
        Add("height", graph.Labels.DefaultIfEmpty().Max());
    }

    private void AddBounds(string node, long label, BigInteger components, long[]? canonicalLabels)
    {
        var (least, most) = Bounds(label, components, canonicalLabels);
        Add("node", node);
        Add("label", label);
        Add("components with the node", components);
        Add("node decompositions at least", least);
        Add("node decompositions at most", most);
    }

    /// <summary>An upper bound too long to write out is given as its formula.</summary>
    private static (BigInteger Least, object Most) Bounds(long label, BigInteger components, long[]? canonicalLabels)
    {
        if (canonicalLabels is null)
        {
            return (0, BigInteger.Zero);
        }

        if (label == 0)
        {
            return (1, BigInteger.One);
        }

        bool isLeastLabel = label == canonicalLabels[^1];
        if (NodeBounds.IsWritable(components, label))
        {
            return NodeBounds.Of(components, label, isLeastLabel);
        }

        return (NodeBounds.Least(components, label, isLeastLabel), $"C({components + label - 1}, {label})");
    }
}
