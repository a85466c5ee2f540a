using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class SampleCommand
{
    private static readonly Option<long?> Number = OptionKinds.Number("-n", "K", "How many to draw. By default, one.");

    public static Command Create(string name) => Job.Define(
        name,
        "Draw decompositions uniformly at random.",
        "'(x,y,z)^12' -n 3 --seed 1",
        [Options.Input, Number, Options.Seed, Options.MaxParts, Options.Format(OutputFormats.ForStaircaseParts), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        var family = job.ReadDecompositions();
        ulong? givenSeed = job.Arguments.Get(Options.Seed);
        ulong seed = givenSeed ?? (ulong)Random.Shared.NextInt64(1L << 53);
        var writer = ResultWriter.ForSamples(family, job.Arguments.Format, job.Arguments.Get(Number) ?? 1, seed);
        if (family.IsEmpty(job.Run))
        {
            job.Insist("there is no decomposition to draw");
        }
        else if (givenSeed is null)
        {
            job.Insist($"the seed is {seed}; --seed {seed} repeats these samples");
        }

        job.AdviseOnCounting(family);
        job.Print(writer);
    }
}
