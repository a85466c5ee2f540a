using System.Collections.Immutable;
using System.Text.Json;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>Reads the lines of a jsonl listing back, and checks each against an input.</summary>
internal sealed class ListingChecker(Input input)
{
    private readonly Dictionary<string, int> nodes =
        input is GraphInput { Graph: var graph } ? graph.Names.Index().ToDictionary(node => node.Item, node => node.Index) : [];

    public IEnumerable<(long Line, string? Fault)> CheckAll(TextReader listing, CancellationToken cancellation) =>
        LinesOf(listing, cancellation).Select(line => (line.Number, Check(line.Text) is { } fault ? Quoting.WithoutControls(fault) : null));

    /// <summary>The decompositions, each with its largest part first.</summary>
    /// <exception cref="InputException">A line is no decomposition.</exception>
    public IEnumerable<List<Step>> ReadAll(TextReader listing, CancellationToken cancellation)
    {
        foreach (var (number, text) in LinesOf(listing, cancellation))
        {
            if (Check(text) is { } fault)
            {
                string cause = $"line {number} of the listing is no decomposition of the input: {Quoting.WithoutControls(fault)}";
                throw new InputException($"{cause}; give lines that c4 list or c4 sample wrote with --format jsonl", (int)number, 1);
            }

            using var document = JsonDocument.Parse(text);
            var steps = document.RootElement.EnumerateArray().Select(part => new Step(MaskOf(part), MultiplicityOf(part)));
            yield return input.LargestFirst(Step.Merged(steps));
        }
    }

    private static IEnumerable<(long Number, string Text)> LinesOf(TextReader listing, CancellationToken cancellation)
    {
        for (long number = 1; listing.ReadLine() is { } line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return (number, line);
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

    private ulong[] MaskOf(JsonElement part)
    {
        if (input is StaircaseInput { Staircase: var staircase })
        {
            var plateaus = staircase.Plateaus;
            var cells = StaircasePart(part, staircase.Dimension - 1).Component;
            var held = Enumerable.Range(0, plateaus.Graph.Count).Where(node => cells.Contains(plateaus.BasePointsOf(node)[0]));
            return Bits.Of(plateaus.Graph.Count, held);
        }

        var canonical = ((GraphInput)input).Graph.Canonicalize();
        return Bits.Of(canonical.Members.Length, GraphPart(part).Component.Select(node => canonical.NodeOf[node]));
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
