using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ConnectFour.Formats;
using ConnectFour.Listing;

namespace ConnectFour.Cli.Output;

/// <summary>Where a job goes on: a place in a listing, or the totals of a census so far.</summary>
internal sealed record ResumePoint(Bookmark? Bookmark, CensusReport? Census);

/// <summary>How far a job has come, as stored in a checkpoint file.</summary>
/// <param name="Job">The command, the input and every option that changes the output.</param>
/// <param name="Bytes">The length of the output that is certain.</param>
/// <param name="Tail">A digest of the last of those bytes, to know the output by.</param>
/// <param name="Results">The number of results in them.</param>
/// <param name="Next">Where to go on; null at the start and at the end.</param>
/// <param name="IsFinished">Whether the output is whole.</param>
internal sealed record Checkpoint(SortedDictionary<string, string> Job, long Bytes, string Tail, long Results, ResumePoint? Next, bool IsFinished)
{
    private const string FormatName = "c4-checkpoint";
    private const int FormatVersion = 1;

    public static Checkpoint Load(string path)
    {
        try
        {
            var root = JsonNode.Parse(File.ReadAllText(path))!.AsObject();
            if ((string)root["format"]! == FormatName && (int)root["version"]! > FormatVersion)
            {
                throw new UsageException($"the checkpoint {path} was written by a newer c4; carry on with that release or a later one");
            }

            string? check = (string?)root["check"];
            if (root.Remove("check") && check == CheckOf(root))
            {
                var next = root["place"] is JsonObject place ? new ResumePoint(BookmarkOf(place), null)
                    : root["census"] is JsonObject census ? new ResumePoint(null, Formats.Reading.CensusReader.Read(new Formats.Reading.SourceText(path, census.ToJsonString())))
                    : null;
                return new Checkpoint(
                    new(root["job"]!.AsObject().ToDictionary(field => field.Key, field => (string)field.Value!), StringComparer.Ordinal),
                    Number(root["bytes"]),
                    (string)root["tail"]!,
                    Number(root["results"]),
                    next,
                    (bool)root["finished"]!);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or NullReferenceException or FormatException or ArgumentException or InputException)
        {
            // Whatever is wrong with it, the mend is the same.
        }

        throw Damaged(path);
    }

    public static UsageException Damaged(string path) => new($"{path} is damaged, or is no checkpoint; name the right file, or remove it to start the job again");

    /// <summary>Replaces the file in one step, so that a kill leaves either the old checkpoint or the new.</summary>
    public void Save(string path)
    {
        var root = new JsonObject
        {
            ["format"] = FormatName,
            ["version"] = FormatVersion,
            ["job"] = new JsonObject(Job.Select(field => KeyValuePair.Create(field.Key, (JsonNode?)field.Value))),
            ["finished"] = IsFinished,
            ["results"] = $"{Results}",
            ["bytes"] = $"{Bytes}",
            ["tail"] = Tail,
            ["place"] = Next?.Bookmark is not { } bookmark ? null : new JsonObject
            {
                ["stretch"] = $"{bookmark.Stretch}",
                ["words"] = bookmark.Position?.Words ?? 0,
                ["steps"] = bookmark.Position is null ? null : string.Join(' ', bookmark.Position.Steps.Select(word => $"{word:x}")),
                ["after"] = bookmark.SkipsPosition,
            },
            ["census"] = Next?.Census is { } census ? JsonNode.Parse(Formats.Writing.CensusWriter.Totals(census, OutputFormat.Json)) : null,
        };
        root["check"] = CheckOf(root);
        using (var file = new FileStream(path + ".new", FileMode.Create))
        {
            file.Write(Encoding.UTF8.GetBytes(root.ToJsonString() + "\n"));
            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".new", path, overwrite: true);
    }

    /// <summary>A digest of the keys and values themselves, so that it does not depend on how a runtime spells JSON.</summary>
    private static string CheckOf(JsonObject root)
    {
        return CensusReport.Digest(Flat(root));

        static string Flat(JsonNode? node) => node switch
        {
            JsonObject fields => $"{{{string.Join('\n', fields.Select(field => $"{field.Key}={Flat(field.Value)}"))}}}",
            JsonArray items => $"[{string.Join('\n', items.Select(Flat))}]",
            _ => node?.ToString() ?? "null",
        };
    }

    private static long Number(JsonNode? text) => long.Parse((string)text!, NumberStyles.None, CultureInfo.InvariantCulture);

    private static Bookmark BookmarkOf(JsonObject place) => new(
        Number(place["stretch"]),
        (string?)place["steps"] is { } steps
            ? new Position((int)place["words"]!, [.. steps.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => ulong.Parse(word, NumberStyles.HexNumber, CultureInfo.InvariantCulture))])
            : null,
        (bool)place["after"]!);
}
