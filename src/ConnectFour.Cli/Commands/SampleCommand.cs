using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Counting;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Commands;

internal static class SampleCommand
{
    private static readonly Option<string> Number = Options.Valued("-n", "K", "How many to draw. By default, one.");

    public static Command Create() => Job.Define(
        "sample",
        "Draw decompositions uniformly at random.",
        "'(x,y,z)^12' -n 3 --seed 1",
        [Options.Input, Number, Options.Seed, Options.MaxParts, Options.Format(Options.ListingFormats), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var (format, count, given) = (job.Arguments.Format, job.Arguments.Number(Number) ?? 1, job.Arguments.Seed);
        var input = job.ReadToDecompose();
        var selection = job.Decompositions(input);
        var writer = new ListingWriter(input, format, job.Notes);
        ulong seed = given ?? (ulong)Random.Shared.NextInt64(1L << 53);
        if (selection.Graph is null)
        {
            job.Tell("note: there is no decomposition to draw");
        }
        else if (given is null)
        {
            job.Tell($"note: the seed is {seed}; --seed {seed} repeats these samples");
        }

        job.Advice = Families.CountingAdvice;
        writer.Write(selection.Graph is null ? [] : Sampling.Draw(selection, count, seed, job.Run), selection.Graph?.Words ?? 1, job.Open(streams: true), job.Run);
    }
}
