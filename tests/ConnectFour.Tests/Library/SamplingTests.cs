using System.Collections.Immutable;
using ConnectFour.Counting;

namespace ConnectFour.Tests.Library;

public class SamplingTests
{
    [Theory]
    [MemberData(nameof(Counters.Samplers), MemberType = typeof(Counters))]
    public void EachSamplerIsUniform(string method)
    {
        DecompositionFamily<ImmutableArray<int>>[] families =
        [
            Examples.Isolated(3, 3).Decompositions(),
            Examples.Star(6).Decompositions(),
            new LabeledGraph([1, 2, 2, 3, 1], [(0, 1), (0, 2), (4, 3)]).Decompositions(),
            Examples.Power(4, 3).ToGraph().Decompositions(),
            Examples.Star(3, 4).Decompositions(),
            Examples.Isolated(4, 2).Decompositions().WithAtMostParts(4),
            Staircase.FromHeights([[13, 9, 4], [8], [3]]).ToGraph().Decompositions(),
            Staircase.FromHeights([[10, 6, 3, 1], [6, 3, 1]]).ToGraph().Decompositions(),
        ];
        foreach (var family in families.Where(family => Counters.Suits(method, family.Selection.Graph)))
        {
            var all = family.Select(Examples.Show).ToList();
            var seen = Draw(method, family, 100 * all.Count, seed: 7).CountBy(Examples.Show).ToDictionary();
            Assert.Equal(all.Order(), seen.Keys.Order());

            // Four standard deviations either side of the mean of a chi-square distribution.
            double freedom = all.Count - 1;
            double spread = 4 * Math.Sqrt(2 * freedom);
            Assert.InRange(seen.Values.Sum(count => (count - 100.0) * (count - 100) / 100), freedom - spread, freedom + spread);
        }
    }

    [Theory]
    [MemberData(nameof(Counters.Samplers), MemberType = typeof(Counters))]
    public void EverySampleIsADecomposition(string method)
    {
        var graphs = Gen.OneOf(Generate.Graph(8, 4), Generate.GraphWithTwins(2)).Where(graph => graph.Labels.Any(label => label > 0));
        graphs.Where(graph => Counters.Suits(method, graph.Canonicalize().Canonical)).ForAll(100, graph =>
        {
            var samples = Draw(method, graph.Decompositions(), 10, seed: 1).ToList();
            Assert.Equal(10, samples.Count);
            Assert.All(samples, parts => Assert.Null(graph.Verify(parts)));
        });
    }

    [Fact]
    public void SamplesDependOnTheSeedAlone()
    {
        var family = Examples.Power(4, 6).Decompositions();
        var expected = family.Sample(150, 42, new RunOptions { Threads = 1 }).Select(Examples.Show).ToList();
        var more = family.Sample(200, 42, new RunOptions { Threads = 5, MemoryBytes = 200 << 20 });
        Assert.Equal(expected, more.Select(Examples.Show).Take(150));
        Assert.NotEqual(expected, family.Sample(150, 43).Select(Examples.Show));
    }

    [Fact]
    public void LargeLabelsAreSampled()
    {
        var graph = Examples.Star(2, 1_000_000_000_000_000_000);
        var samples = graph.Decompositions().Sample(20, 3).ToList();
        Assert.All(samples, parts => Assert.Null(graph.Verify(parts)));
        Assert.Equal(20, samples.Count);
        Assert.Distinct(samples.Select(Examples.Show));
    }

    private static IEnumerable<IEnumerable<Part<ImmutableArray<int>>>> Draw(
        string method, DecompositionFamily<ImmutableArray<int>> family, long count, ulong seed)
    {
        var sampler = Counters.Finish(method, new(family.Selection.Graph)).Sampler(default);
        return Sampling.Draw(() => sampler, count, seed, new RunOptions())
            .Select(steps => steps.Select(step => new Part<ImmutableArray<int>>(family.PartOf(step.Mask), step.Multiplicity)));
    }
}
