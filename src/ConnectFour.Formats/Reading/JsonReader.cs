using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ConnectFour.Formats.Reading.Graphs;
using ConnectFour.Formats.Reading.Tables;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Reads a JSON object: a staircase by its corners, or a graph as NetworkX or Graphviz writes it.</summary>
internal sealed class JsonReader
{
    private static readonly JsonDocumentOptions Leniency = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    private readonly SourceText source;
    private readonly byte[] bytes;
    private (int Bytes, int Characters) lastPlace;

    private JsonReader(SourceText source)
    {
        this.source = source;
        bytes = Encoding.UTF8.GetBytes(WithPlainSpaces(source.Text));
    }

    public static Input Read(SourceText source, ReadOptions options)
    {
        var reader = new JsonReader(source);
        try
        {
            using var document = JsonDocument.Parse(reader.bytes, Leniency);
            var root = document.RootElement;
            return root.TryGetProperty("corners", out var corners)
                ? reader.ReadStaircase(root, corners, options)
                : reader.ReadGraph(root, options);
        }
        catch (JsonException error)
        {
            int offset = source.OffsetOf((int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1);
            string cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw cause.Contains("depth of", StringComparison.Ordinal) && cause.Contains("exceeded", StringComparison.Ordinal)
                ? source.TooDeep(offset, "brackets")
                : source.Error(offset, $"this is not valid JSON ({cause}); mend it here, or if each line is an input, pass --each");
        }
        catch (InvalidOperationException)
        {
            throw source.Error(0, "a JSON string holds half of a surrogate pair; export the file again");
        }
    }

    /// <summary>A node's id as a name. Arrays lose their spacing, so that equal ones have equal names.</summary>
    public static string NameOf(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.String => id.GetString()!,
        JsonValueKind.Array => $"[{string.Join(',', id.EnumerateArray().Select(NameWithinArray))}]",
        _ => id.GetRawText(),
    };

    private static string NameWithinArray(JsonElement item) =>
        item.ValueKind == JsonValueKind.String ? Writing.Quoting.Json(item.GetString()!) : NameOf(item);

    /// <summary>Text pasted from a page may have no-break spaces between its values.</summary>
    private static string WithPlainSpaces(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        char[] letters = text.ToCharArray();
        bool quoted = false;
        for (int at = 0; at < letters.Length; at += quoted && letters[at] == '\\' ? 2 : 1)
        {
            quoted ^= letters[at] == '"';
            letters[at] = !quoted && letters[at] > 127 && char.IsWhiteSpace(letters[at]) ? ' ' : letters[at];
        }

        return new string(letters);
    }

    private StaircaseInput ReadStaircase(JsonElement root, JsonElement corners, ReadOptions options)
    {
        const string kind = "a staircase in JSON";
        OptionChecks.RefuseIf(options.As is not (null or TableKind.Corners), source, "--as", kind);
        OptionChecks.RefuseIf(options.Ideal is not null, source, "--ideal", kind);
        string[]? variables = root.TryGetProperty("variables", out var names) ? [.. Items(names).Select(VariableOf)] : null;
        var table = new Table(2, [.. Items(corners).Select(RowOf)], variables);
        var input = TableMeaning.Of(table, TableKind.Corners, source, source.Notes);
        input.ReadAs = kind;
        return input;
    }

    private string VariableOf(JsonElement name) =>
        name.ValueKind == JsonValueKind.String
            ? name.GetString()!
            : throw Error(name, "a variable is not a string; put its name in quotes");

    private TableRow RowOf(JsonElement corner)
    {
        int offset = OffsetOf(corner);
        return new TableRow([], [.. Items(corner).Select(entry => new Cell(NameOf(entry), OffsetOf(entry)))], offset);
    }

    private GraphInput ReadGraph(JsonElement root, ReadOptions options)
    {
        var graph = new GraphBuilder(source, options);
        bool isGraphviz = root.TryGetProperty("_subgraph_cnt", out var subgraphs);
        if (!root.TryGetProperty(isGraphviz ? "objects" : "nodes", out var nodes))
        {
            const string mend = """give a graph in node-link form, or a staircase as {"variables":[...],"corners":[[...]]}""";
            throw Error(root, $"this JSON has neither \"nodes\" nor \"corners\"; {mend}");
        }

        Dictionary<(bool IsString, string Id), int> numbers = [];
        HashSet<string> nonStringIds = [];
        foreach (var node in Items(nodes).Skip(isGraphviz ? SubgraphCount(subgraphs, nodes.GetArrayLength()) : 0))
        {
            var id = Field(node, isGraphviz ? "name" : "id");
            int number = graph.Declare(NameOf(id), OffsetOf(node));
            numbers[KeyOf(isGraphviz ? Field(node, "_gvid") : id)] = number;
            if (id.ValueKind != JsonValueKind.String)
            {
                nonStringIds.Add(NameOf(id));
            }

            foreach (string attribute in graph.Attributes)
            {
                bool isGiven = node.TryGetProperty(attribute, out var value) && value.ValueKind != JsonValueKind.Null;
                if (isGiven && !(isGraphviz && NameOf(value) is "" or "\\N"))
                {
                    graph.Set(number, attribute, NameOf(value), OffsetOf(value));
                }
            }
        }

        AddEdges(root, graph, isGraphviz, NumberOf);
        bool says = root.TryGetProperty("directed", out var directed);
        if (says && directed.ValueKind != JsonValueKind.True)
        {
            graph.RefuseIfAnyEdge(OffsetOf(directed));
        }
        else if (!says && graph.HasEdges)
        {
            source.Notes.Add("the graph does not say \"directed\": true; its edges are taken to lead from source to target");
        }

        return graph.Build(isGraphviz ? "a graph in Graphviz JSON" : "a graph in NetworkX JSON", nonStringIds);

        int NumberOf(JsonElement id) =>
            numbers.TryGetValue(KeyOf(id), out int number) ? number : throw graph.UnknownNode(NameOf(id), OffsetOf(id));

        static (bool, string) KeyOf(JsonElement id) => (id.ValueKind == JsonValueKind.String, NameOf(id));
    }

    /// <summary>Graphviz lists its subgraphs first, among the nodes.</summary>
    private int SubgraphCount(JsonElement count, int objects)
    {
        if (Rational.ParseInteger(NameOf(count)) is not { Sign: >= 0 } value || value > objects)
        {
            string cause = $"\"_subgraph_cnt\" is not a number from 0 to {objects}, so subgraphs cannot be told from nodes";
            throw Error(count, $"{cause}; export the file again");
        }

        return (int)value;
    }

    private void AddEdges(JsonElement root, GraphBuilder graph, bool isGraphviz, Func<JsonElement, int> numberOf)
    {
        string[] keys = [.. new[] { "edges", "links", "adjacency" }.Where(key => root.TryGetProperty(key, out _))];
        if (keys is ["adjacency"])
        {
            var lists = root.GetProperty(keys[0]);
            if (Items(lists).Count() != graph.NodeCount)
            {
                throw Error(lists, "\"adjacency\" and \"nodes\" differ in length; give one list for each node");
            }

            foreach (var (node, edge) in Items(lists).SelectMany((list, node) => Items(list).Select(edge => (node, edge))))
            {
                graph.AddEdge(node, numberOf(Field(edge, "id")), OffsetOf(edge));
            }
        }
        else if (keys.Length == 1)
        {
            foreach (var edge in Items(root.GetProperty(keys[0])))
            {
                int from = numberOf(Field(edge, isGraphviz ? "tail" : "source"));
                int to = numberOf(Field(edge, isGraphviz ? "head" : "target"));
                graph.AddEdge(from, to, 0);
                if (isGraphviz)
                {
                    graph.NoteDrawing(Optional(edge, "style"), Optional(edge, "dir"), OffsetOf(edge));
                }
            }
        }
        else if (!isGraphviz)
        {
            throw Error(root, "a graph needs exactly one of \"edges\" and \"links\"; write \"edges\": [] if it has none");
        }
    }

    private static string? Optional(JsonElement item, string name) => item.TryGetProperty(name, out var value) ? NameOf(value) : null;

    private JsonElement.ArrayEnumerator Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw Error(list, "a list is expected here; put the items in [ ]");

    private JsonElement Field(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty(name, out var value)
            ? value
            : throw Error(item, $"an object with \"{name}\" is expected here; add that key");

    private InputException Error(JsonElement element, string message) => source.Error(OffsetOf(element), message);

    /// <summary>Elements are asked for nearly in order, so bytes are turned into characters from the last answer on.</summary>
    private int OffsetOf(JsonElement element)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        int between = Encoding.UTF8.GetCharCount(bytes.AsSpan(Math.Min(offset, lastPlace.Bytes), Math.Abs(offset - lastPlace.Bytes)));
        lastPlace = (offset, lastPlace.Characters + (offset < lastPlace.Bytes ? -between : between));
        return lastPlace.Characters;
    }
}
