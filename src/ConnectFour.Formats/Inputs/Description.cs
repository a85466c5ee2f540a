using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ConnectFour.Counting;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>Facts about an input, as <c>c4 info</c> prints them.</summary>
public sealed class Description
{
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

        if (node is not null)
        {
            long label = input.LabelOf(node);
            AddBounds(node, label, input.CountComponents(node, options), canonical?.Labels);
        }
    }

    /// <summary>
    /// The facts in order; later releases may add some. A value is a <see cref="string"/>, a list of them, a
    /// <see cref="bool"/>, a <see cref="long"/> or a <see cref="BigInteger"/>.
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
            ? JsonText.Object(WriteFields) + "\n"
            : string.Concat(facts.Select(fact => $"{fact.Name}: {TextOf(fact.Value)}\n"));
    }

    private static string TextOf(object value) => value switch
    {
        IEnumerable<string> names => string.Join(", ", names.Select(Quoting.Plain)),
        bool isSo => isSo ? "yes" : "no",
        _ => Quoting.WithoutControls(Convert.ToString(value, CultureInfo.InvariantCulture)!),
    };

    private static string CamelCase(string name) =>
        string.Concat(name.Split(' ').Select((word, at) => at == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    private void WriteFields(Utf8JsonWriter json)
    {
        foreach (var (name, value) in facts)
        {
            string key = CamelCase(name);
            switch (value)
            {
                case IEnumerable<string> names:
                    json.WriteNames(key, names);
                    break;
                case bool isSo:
                    json.WriteBoolean(key, isSo);
                    break;
                case long number:
                    json.WriteNumber(key, number);
                    break;
                case BigInteger count:
                    json.WriteCount(key, count);
                    break;
                default:
                    json.WritePropertyName(key);
                    json.WriteNameValue((string)value);
                    break;
            }
        }
    }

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
