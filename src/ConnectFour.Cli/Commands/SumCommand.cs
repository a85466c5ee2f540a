using System.CommandLine;
using ConnectFour.Cli.Running;
using ConnectFour.Formats;
using ConnectFour.Formats.Reading;

namespace ConnectFour.Cli.Commands;

internal static class SumCommand
{
    private static readonly Argument<string[]> Terms = new("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "Staircases of one dimension, or graphs." };
    private static readonly Option<bool> Lift = Options.Flag("--lift", "First put each staircase at height one in one more dimension.");

    public static Command Create() => Job.Define(
        "sum",
        "Form the C4 sum of staircases, or the sum of graphs.",
        "--lift '[2,2]' '[2]' '[1,1]'",
        [Terms, Lift, Options.Format("text|json|m2|singular|latex|heights|4ti2|dot|graphml"), .. Options.Reading],
        Run);

    public static GraphInput Combine(GraphInput left, GraphInput right, Func<LabeledGraph, LabeledGraph, LabeledGraph> operation) =>
        new(operation(left.Graph, right.Graph)) { NonStringIds = left.NonStringIds.Union(right.NonStringIds).ToHashSet() };

    private static void Run(Job job)
    {
        Input[] terms = [.. job.Arguments[Terms].Select(term => job.Read(term, job.Arguments.ReadOptions))];
        if (terms.All(term => term is GraphInput))
        {
            job.Arguments.Forbid("to graphs", Lift);
            job.Print(terms.Cast<GraphInput>().Aggregate((sum, term) => Combine(sum, term, (left, right) => left.Add(right))));
            return;
        }

        StaircaseInput[] staircases = [.. terms.Select(term => term as StaircaseInput ?? throw new UsageException("a graph and a staircase cannot be added; turn the staircase into a graph with c4 graph"))];
        var named = staircases.FirstOrDefault(term => !term.AreNamesAssumed) ?? staircases[0];
        if (staircases.FirstOrDefault(term => term.AreNamesAssumed ? term.Variables.Length != named.Variables.Length : !term.Variables.SequenceEqual(named.Variables)) is { } other)
        {
            throw new UsageException($"one staircase has the axes {string.Join(',', named.Variables)} and another {string.Join(',', other.Variables)}; give all the same variables in the same order");
        }

        bool lifts = job.Arguments[Lift];
        if (lifts)
        {
            job.Arguments.Forbid("with --lift, which stacks along the new axis", Options.Axis);
            job.Notes.RemoveAll(note => staircases.Any(term => note == InputReader.NoteOnAssumedOrder(term)));
        }

        var sum = staircases.Select(term => lifts ? term.Staircase.Lift() : term.Staircase).Aggregate((left, right) => left.Add(right));
        string added = new[] { "z", "w", "t" }.Concat(Enumerable.Range(1, sum.Dimension).Select(index => $"z{index}")).First(name => !named.Variables.Contains(name));
        job.Print(new StaircaseInput(sum, named.AreNamesAssumed ? null : lifts ? named.Variables.Add(added) : named.Variables)
        {
            IsTable = staircases.All(term => term.IsTable) && (!lifts || Formats.Writing.HeightsText.Fits(sum)),
        });
    }
}
