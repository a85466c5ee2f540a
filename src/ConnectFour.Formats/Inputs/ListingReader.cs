using System.Collections.Immutable;
using System.Text.Json;

namespace ConnectFour.Formats.Reading;

/// <summary>Checks lines of a jsonl listing against an input.</summary>
internal sealed class ListingReader(Input input)
{
    private readonly Dictionary<string, int> nodes = input is GraphInput graph ? graph.Graph.Names.Index().ToDictionary(node => node.Item, node => node.Index) : [];

    /// <summary>Null if the line is a decomposition; otherwise why it is not.</summary>
    public string? Check(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line, new() { AllowDuplicateProperties = false });
            var parts = document.RootElement.EnumerateArray().ToList();
            return input is StaircaseInput { Staircase: var staircase }
                ? staircase.Verify(parts.Select(part => new Part<Staircase>(StaircaseOf(part, staircase.Dimension - 1), MultiplicityOf(part))))
                : ((GraphInput)input).Graph.Verify(parts.Select(part => new Part<ImmutableArray<int>>([.. part.GetProperty("nodes").EnumerateArray().Select(NodeOf)], MultiplicityOf(part))));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return $"it is not a JSON list of parts like {{\"multiplicity\":1,\"{(input is GraphInput ? "nodes" : "corners")}\":[...]}}";
        }
        catch (ArgumentException error)
        {
            return $"a part is malformed: {error.Message.Split(" (Parameter")[0].TrimEnd('.')}";
        }
    }

    private static long MultiplicityOf(JsonElement part) => part.GetProperty("multiplicity").GetInt64();

    private static Staircase StaircaseOf(JsonElement part, int dimension)
    {
        long[][] corners = [.. part.GetProperty("corners").EnumerateArray().Select(corner => corner.EnumerateArray().Select(exponent => exponent.GetInt64()).ToArray())];
        return dimension > 0 ? Staircase.FromCorners(dimension, corners) : new Staircase(0, corners.Length == 0 ? [] : [[]]);
    }

    private int NodeOf(JsonElement id) => nodes.TryGetValue(JsonReader.NameOf(id), out int node) ? node : throw new ArgumentException($"the graph has no node {id.GetRawText()}");
}
