using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using ConnectFour.Formats;

[assembly: SupportedOSPlatform("browser")]

namespace ConnectFour.Web;

/// <summary>What worker.js calls. Requests and answers are JSON, in the shapes that messages.d.ts declares.</summary>
internal static partial class Program
{
    /// <summary>Several workers share a tab, and a phone ends a tab that takes much more.</summary>
    private const long MemoryMegabytes = 400;

    private static readonly RunOptions Run = new() { Threads = 1, MemoryBytes = MemoryMegabytes << 20, Progress = new PageProgress() };

    private static Exploration? latest;

    [JSExport]
    public static string Answer(string request)
    {
        try
        {
            return new JsonObject { ["value"] = ValueOf(JsonNode.Parse(request)!) }.ToJsonString();
        }
        catch (Exception error) when (error is InputException or NotSupportedException or LimitExceededException or OutOfMemoryException)
        {
            // A sequence that has thrown would seem to have ended.
            latest = null;
            return new JsonObject { ["fault"] = FaultOf(error) }.ToJsonString();
        }
    }

    /// <summary>The runtime wants an entry point, though only <see cref="Answer"/> is called.</summary>
    private static void Main()
    {
    }

    private static JsonNode? ValueOf(JsonNode request)
    {
        var source = Source.From(request["source"]!);
        if (latest?.Source != source)
        {
            latest = new Exploration(source, Run);
        }

        return (string?)request["question"] switch
        {
            "reading" => latest.Reading(),
            "overview" => latest.Overview(),
            "graph" => latest.CanonicalGraph(),
            "decompositions" => latest.CountDecompositions(),
            "games" => latest.CountGames(),
            "slide" => latest.SlideAt((int)request["place"]!, (int)request["width"]!),
            "sample" => latest.SampleAt((int)request["place"]!, (int)request["width"]!),
            var other => throw new ArgumentException($"There is no question '{other}'.", nameof(request)),
        };
    }

    private static JsonObject FaultOf(Exception error) => error switch
    {
        InputException bad => new() { ["kind"] = "input", ["message"] = bad.Message, ["line"] = bad.Line, ["column"] = bad.Column },
        OutOfMemoryException or LimitExceededException { IsMemoryBudget: true } =>
            new() { ["kind"] = "memory", ["message"] = $"it needs more than the {MemoryMegabytes} MB of memory that it gets here" },
        _ => new() { ["kind"] = "limit", ["message"] = error.Message },
    };

    [JSImport("report", "worker")]
    private static partial void ReportToPage(string progress);

    /// <summary>Reports at once. <see cref="Progress{T}"/> would wait for the one thread to be free.</summary>
    private sealed class PageProgress : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => ReportToPage($"{value.Done:N0} {value.Unit}");
    }
}
