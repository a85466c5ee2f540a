using System.Collections.Immutable;
using System.Text.Json;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>Reads the lines of a jsonl listing back, and checks each against an input.</summary>
internal sealed class ListingChecker(Input input)
{
    private readonly Dictionary<string, int> nodes =
        input is GraphInput { Graph: var graph } ? graph.Names.Index().ToDictionary(node => node.Item, node => node.Index) : [];

    public IEnumerable<(long Line, string? Fault)> CheckAll(TextReader listing, CancellationToken cancellation)
    {
        for (long number = 1; listing.ReadLine() is { } line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return (number, Check(line) is { } fault ? Quoting.WithoutControls(fault) : null);
            }
        }
    }

    private static long MultiplicityOf(JsonElement part) => part.GetProperty("multiplicity").GetInt64();

    private static Part<Staircase> StaircasePart(JsonElement part, int dimension)
    {
        long[][] corners = [.. part.GetProperty("corners").EnumerateArray().Select(Exponents)];
        var component = dimension > 0 ? Staircase.FromCorners(dimension, corners) : new Staircase(0, corners.Length == 0 ? [] : [[]]);
        return new(component, MultiplicityOf(part));
    }

    private static long[] Exponents(JsonElement corner) => [.. corner.EnumerateArray().Select(exponent => exponent.GetInt64())];

    /// <summary>Null if the line is a decomposition; otherwise why it is not.</summary>
    private string? Check(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line, new() { AllowDuplicateProperties = false });
            var parts = document.RootElement.EnumerateArray().ToList();
            return input is StaircaseInput { Staircase: var staircase }
                ? staircase.Verify(parts.Select(part => StaircasePart(part, staircase.Dimension - 1)))
                : ((GraphInput)input).Graph.Verify(parts.Select(GraphPart));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            string key = input is GraphInput ? "nodes" : "corners";
            return $$"""it is not a JSON list of parts like {"multiplicity":1,"{{key}}":[...]}""";
        }
        catch (ArgumentException error)
        {
            return $"a part is malformed: {error.Message.Split(" (Parameter")[0].TrimEnd('.')}";
        }
    }

    private Part<ImmutableArray<int>> GraphPart(JsonElement part) =>
        new([.. part.GetProperty("nodes").EnumerateArray().Select(NodeOf)], MultiplicityOf(part));

    private int NodeOf(JsonElement id)
    {
        if (!nodes.TryGetValue(JsonReader.NameOf(id), out int node))
        {
            throw new ArgumentException($"the graph has no node {id.GetRawText()}");
        }

        return node;
    }
}
