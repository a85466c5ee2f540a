using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly Argument<string> Listing = new("FILE") { Description = "A listing in jsonl, or - for standard input." };

    public static Command Create() => Job.Define(
        "verify",
        "Check that each line of a jsonl listing is a decomposition.",
        "'[[3,2],[2,1]]' listing.jsonl",
        [Options.Input, Listing, .. Options.Reading],
        Run);

    private static int Run(Job job)
    {
        if (job.Arguments[Options.Input] == "-" && job.Arguments[Listing] == "-")
        {
            throw new UsageException("the input and the listing cannot both be standard input; put one in a file");
        }

        var checker = new ListingReader(job.ReadToDecompose());
        return job.ReadFile(job.Arguments[Listing]!, (_, stream) =>
        {
            var output = job.Open();
            using var reader = new StreamReader(stream);
            long lines = 0, wrong = 0;
            for (long number = 1; reader.ReadLine() is { } line; number++)
            {
                job.Run.CancellationToken.ThrowIfCancellationRequested();
                lines += string.IsNullOrWhiteSpace(line) ? 0 : 1;
                if (!string.IsNullOrWhiteSpace(line) && checker.Check(line) is { } fault)
                {
                    wrong++;
                    output.Write($"line {number}: {Quoting.WithoutControls(fault)}\n");
                }
            }

            output.Write($"{lines - wrong} of {lines} lines are decompositions\n");
            return wrong == 0 ? ExitCode.Done : ExitCode.WrongLine;
        });
    }
}
