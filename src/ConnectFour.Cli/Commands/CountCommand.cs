using System.Buffers;
using System.CommandLine;
using System.Numerics;
using System.Text;
using System.Text.Json;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class CountCommand
{
    private static readonly Option<bool> ByParts = OptionKinds.Flag("--by-parts", "Print a line 'parts count' for each number of parts.");

    public static Command Create(string name) => Job.Define(
        name,
        "Count the decompositions exactly, without listing them.",
        "'(x,y,z,w)^6'",
        [Options.Input, Options.Each, ByParts, Options.MaxParts, Options.Node, Options.Format(EachInput.Formats), .. Options.Reading],
        EachInput.Or(RunEach, Run));

    private static ResultWriter RunEach(Job job, IEnumerable<InputEntry> entries, EntryListener listener)
    {
        job.Arguments.Forbid("with --each", ByParts);
        return ResultWriter.ForCounts(entries, (input, run) => job.DecompositionsOf(input).Count(run), job.Arguments.Format, listener);
    }

    private static void Run(Job job)
    {
        EachInput.RefuseFormatOfRows(job);
        var family = job.ReadDecompositions();
        job.AdviseOnCounting(family);
        if (!job.Arguments.Get(ByParts))
        {
            job.PrintCount(() => family.Count(job.Run));
            return;
        }

        var output = job.Open();
        var counts = family.CountByParts(job.Run);
        output.Write(job.Arguments.Format == OutputFormat.Json
            ? Json(counts)
            : string.Concat(counts.Select(entry => $"{entry.Parts} {entry.Count}\n")));
    }

    private static string Json(IEnumerable<(long Parts, BigInteger Count)> counts)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteStartArray("byParts");
            foreach (var (parts, count) in counts)
            {
                json.WriteStartObject();
                json.WriteNumber("parts", parts);
                json.WriteString("count", $"{count}");
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }
}
