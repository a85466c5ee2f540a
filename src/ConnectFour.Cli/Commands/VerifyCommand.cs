using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly Argument<string> Listing = new("FILE") { Description = "A listing in jsonl, or - for standard input." };

    public static Command Create(string name) => Job.Define(
        name,
        "Check that each line of a jsonl listing is a decomposition.",
        "'[[3,2],[2,1]]' listing.jsonl",
        [Options.Input, Listing, .. Options.Reading],
        Run);

    private static int Run(Job job)
    {
        string listing = job.Arguments.Get(Listing)!;
        job.RefuseSharedStandardInput(listing);
        var input = job.ReadToDecompose();
        return job.ReadFile(listing, (stream, _) => Verify(job, input, stream));
    }

    private static int Verify(Job job, Input input, Stream listing)
    {
        var output = job.Open();
        using var reader = new StreamReader(listing);
        long lines = 0;
        long wrong = 0;
        foreach (var (line, fault) in input.Verify(reader, job.Run))
        {
            lines++;
            if (fault is not null)
            {
                wrong++;
                output.Write($"line {line}: {fault}\n");
            }
        }

        output.Write($"{lines - wrong} of {lines} lines are decompositions\n");
        return wrong == 0 ? ExitCode.Done : ExitCode.WrongLine;
    }
}
