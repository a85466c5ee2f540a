using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Commands;

internal static class SumCommand
{
    private static readonly Argument<string[]> Terms =
        new("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "Staircases of one dimension, or graphs." };
    private static readonly Option<bool> Lift =
        OptionKinds.Flag("--lift", "First put each staircase at height one in one more dimension.");

    public static Command Create(string name) => Job.Define(
        name,
        "Form the C4 sum of staircases, or the sum of graphs.",
        "--lift '[2,2]' '[2]' '[1,1]'",
        [Terms, Lift, Options.Format([.. OutputFormats.ForStaircases.Union(OutputFormats.ForGraphs)]), .. Options.Reading],
        Run);

    private static void Run(Job job)
    {
        Input[] terms = [.. job.Arguments.Get(Terms).Select(term => job.Read(term, job.Arguments.ReadOptions))];
        bool lift = job.Arguments.Get(Lift);
        if (lift)
        {
            job.Arguments.Forbid("with --lift, which stacks along the new axis", Options.Axis);
        }

        // The sum keeps those notes of its terms that still apply.
        job.Notes.Clear();
        job.Print(Input.Sum(terms, lift));
    }
}
