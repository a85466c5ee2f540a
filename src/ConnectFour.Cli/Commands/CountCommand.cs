using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Counting;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class CountCommand
{
    private static readonly Option<bool> ByParts = Options.Flag("--by-parts", "Print a line 'parts count' for each number of parts.");

    public static Command Create() => Job.Define(
        "count",
        "Count the decompositions exactly, without listing them.",
        "'(x,y,z,w)^6'",
        [Options.Input, ByParts, Options.MaxParts, Options.Node, Options.Format("text|json"), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        bool isJson = job.Arguments.Format == OutputFormat.Json;
        var selection = job.Decompositions(job.ReadToDecompose());
        job.Advice = Families.CountingAdvice;
        if (!job.Arguments[ByParts])
        {
            job.PrintCount(() => Counter.Total(selection, job.Run));
            return;
        }

        var output = job.Open();
        var counts = Counter.ByParts(selection, job.Run);
        output.Write(isJson
            ? $"{{\"byParts\":[{string.Join(',', counts.Select(entry => $"{{\"parts\":{entry.Parts},\"count\":\"{entry.Count}\"}}"))}]}}\n"
            : string.Concat(counts.Select(entry => $"{entry.Parts} {entry.Count}\n")));
    }
}
