using System.Text;
using System.Text.Json;

namespace ConnectFour.Cli.Serving;

/// <summary>One line that a client has sent. docs/serve.md has the protocol.</summary>
internal sealed class Request
{
    private const string Example = """send one JSON object a line, such as {"id":1,"arguments":["count","(x,y,z)^5"]}""";

    private readonly Dictionary<string, byte[]> files = [];

    private Request()
    {
    }

    /// <summary>Null if the line has none that can be read.</summary>
    public long? Id { get; private set; }

    /// <summary>Whether the line only asks to cancel the request with this id.</summary>
    public bool IsCancellation { get; private set; }

    public string[] Arguments { get; private set; } = [];

    public IReadOnlyDictionary<string, byte[]> Files => files;

    /// <summary>Why the line is no request, if it is none.</summary>
    public string? Fault { get; private set; }

    public static Request Parse(ReadOnlyMemory<byte> line)
    {
        var request = new Request();
        try
        {
            using var document = JsonDocument.Parse(line, new() { AllowDuplicateProperties = false });
            request.Read(document.RootElement);
        }
        catch (JsonException error)
        {
            request.Fault = $"the request is no JSON, or repeats a key, near byte {(error.BytePositionInLine ?? 0) + 1}; {Example}";
        }
        catch (InvalidOperationException)
        {
            request.Fault = "the request holds a string that is no Unicode; send such a file as base64";
        }
        catch (UsageException error)
        {
            request.Fault = $"{error.Message}; {Example}";
        }

        return request;
    }

    public static Request Faulty(string fault) => new() { Fault = fault };

    private static long WholeNumber(JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long number)
            ? number
            : throw new UsageException($"\"{key}\" is no whole number of 64 bits");

    private static string[] Strings(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array || value.EnumerateArray().Any(item => item.ValueKind != JsonValueKind.String))
        {
            throw new UsageException("\"arguments\" is no list of strings");
        }

        return [.. value.EnumerateArray().Select(item => item.GetString()!)];
    }

    private static byte[] Content(JsonProperty file)
    {
        var value = file.Value;
        if (value.ValueKind == JsonValueKind.String)
        {
            return Encoding.UTF8.GetBytes(value.GetString()!);
        }

        if (value.ValueKind == JsonValueKind.Object && value.GetPropertyCount() == 1 && value.TryGetProperty("base64", out var coded)
            && coded.ValueKind == JsonValueKind.String && coded.TryGetBytesFromBase64(out byte[]? bytes))
        {
            return bytes;
        }

        throw new UsageException($"the file \"{file.Name}\" is neither a string nor {{\"base64\":\"...\"}}");
    }

    private void Read(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new UsageException("the request is no object");
        }

        if (root.GetPropertyCount() == 1 && root.TryGetProperty("cancel", out var cancelled))
        {
            Id = WholeNumber(cancelled, "cancel");
            IsCancellation = true;
            return;
        }

        Id = root.TryGetProperty("id", out var id) ? WholeNumber(id, "id") : throw new UsageException("the request has no \"id\"");
        foreach (var field in root.EnumerateObject())
        {
            ReadField(field);
        }
    }

    private void ReadField(JsonProperty field)
    {
        switch (field.Name)
        {
            case "id":
                break;
            case "arguments":
                Arguments = Strings(field.Value);
                break;
            case "files" when field.Value.ValueKind == JsonValueKind.Object:
                foreach (var file in field.Value.EnumerateObject())
                {
                    files[file.Name] = Content(file);
                }

                break;
            case "files":
                throw new UsageException("\"files\" is no object from names to contents");
            default:
                throw new UsageException($"\"{field.Name}\" is no key of a request");
        }
    }
}
