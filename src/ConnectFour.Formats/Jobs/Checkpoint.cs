using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ConnectFour.Formats.Writing;
using ConnectFour.Listing;

namespace ConnectFour.Formats.Jobs;

/// <summary>How far a job has come, as stored in a checkpoint file.</summary>
/// <param name="Job">The command, the input and every option that changes the output.</param>
/// <param name="Bytes">The length of the output that is certain.</param>
/// <param name="Tail">A digest of the last of those bytes, to know the output by.</param>
/// <param name="Results">The number of results in them.</param>
/// <param name="Next">Where to go on; null at the start and at the end.</param>
/// <param name="IsFinished">Whether the output is whole.</param>
internal sealed record Checkpoint(JobName Job, long Bytes, string Tail, long Results, ResumePoint? Next, bool IsFinished)
{
    /// <summary>Of the file that is written first, and then takes the checkpoint's place.</summary>
    public const string DraftSuffix = ".new";

    private const string FormatName = "c4-checkpoint";
    private const int FormatVersion = 1;

    public static Checkpoint AtStart(JobName job) => new(job, 0, Digest.Of(""), 0, null, IsFinished: false);

    public static Checkpoint Load(string path)
    {
        try
        {
            var root = Present(JsonNode.Parse(File.ReadAllText(path))).AsObject();
            if (Text(root["format"]) == FormatName && (int)Present(root["version"]) > FormatVersion)
            {
                throw new InputException($"the checkpoint {path} was written by a newer c4; carry on with that release or a later one");
            }

            string check = Text(root["check"]);
            root.Remove("check");
            return check == CheckOf(root) ? Read(root, path) : throw Damaged(path);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or OverflowException
            or ArgumentException)
        {
            // Whatever is wrong with it, the mend is the same.
            throw Damaged(path);
        }
    }

    public static InputException Damaged(string path) =>
        new($"{path} is damaged, or is no checkpoint; name the right file, or remove it to start the job again");

    /// <summary>Replaces the file in one step, so that a kill leaves either the old checkpoint or the new.</summary>
    public void Save(string path)
    {
        var root = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = FormatVersion,
            ["job"] = new JsonObject(Job.Fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode?)field.Value))),
            ["finished"] = IsFinished,
            ["results"] = $"{Results}",
            ["bytes"] = $"{Bytes}",
            ["tail"] = Tail,
            ["place"] = Next?.Bookmark is { } bookmark ? JsonOf(bookmark) : null,
            ["census"] = Next?.Census is { } census ? JsonNode.Parse(census.ToString(OutputFormat.Json)) : null,
        };
        root["check"] = CheckOf(root);
        using (var file = new FileStream(path + DraftSuffix, FileMode.Create))
        {
            file.Write(Encoding.UTF8.GetBytes(root.ToJsonString() + "\n"));
            file.Flush(flushToDisk: true);
        }

        File.Move(path + DraftSuffix, path, overwrite: true);
    }

    private static Checkpoint Read(JsonObject root, string path)
    {
        ResumePoint? next = null;
        if (root["place"] is JsonObject place)
        {
            next = new ResumePoint(BookmarkOf(place), null);
        }
        else if (root["census"] is JsonObject census)
        {
            next = new ResumePoint(null, CensusText.TryRead(census.ToJsonString(), path, out _) ?? throw Damaged(path));
        }

        var job = new JobName(Present(root["job"]).AsObject().Select(field => (field.Key, Text(field.Value))));
        return new Checkpoint(job, Number(root["bytes"]), Text(root["tail"]), Number(root["results"]), next, Flag(root["finished"]));
    }

    /// <summary>A digest of the keys and values themselves, so that it does not depend on how a runtime spells JSON.</summary>
    private static string CheckOf(JsonObject root)
    {
        return Digest.Of(Flat(root));

        static string Flat(JsonNode? node) => node switch
        {
            JsonObject fields => $"{{{string.Join('\n', fields.Select(field => $"{field.Key}={Flat(field.Value)}"))}}}",
            JsonArray items => $"[{string.Join('\n', items.Select(Flat))}]",
            _ => node?.ToString() ?? "null",
        };
    }

    private static JsonObject JsonOf(Bookmark bookmark) => new()
    {
        ["stretch"] = $"{bookmark.Stretch}",
        ["words"] = bookmark.Position?.Words ?? 0,
        ["steps"] = bookmark.Position is { } position ? string.Join(' ', position.Steps.Select(word => $"{word:x}")) : null,
        ["after"] = bookmark.SkipsPosition,
    };

    private static Bookmark BookmarkOf(JsonObject place)
    {
        Position? position = null;
        if (place["steps"] is { } steps)
        {
            var words = Text(steps).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => ulong.Parse(word, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
            position = new Position((int)Present(place["words"]), [.. words]);
        }

        return new Bookmark(Number(place["stretch"]), position, Flag(place["after"]));
    }

    private static JsonNode Present(JsonNode? node) => node ?? throw new JsonException("A field is missing.");

    private static string Text(JsonNode? node) => Present(node).GetValue<string>();

    private static bool Flag(JsonNode? node) => Present(node).GetValue<bool>();

    private static long Number(JsonNode? node) => long.Parse(Text(node), NumberStyles.None, CultureInfo.InvariantCulture);
}
