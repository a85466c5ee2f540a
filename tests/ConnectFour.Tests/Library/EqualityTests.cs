using System.Collections.Immutable;

namespace ConnectFour.Tests.Library;

public class EqualityTests
{
    [Fact]
    public void SamplesOfAFamilyOfTwoAreTwoValues()
    {
        Assert.Equal(2, Examples.Diamond.Decompositions().Sample(1000, 1).Distinct().Count());
        Assert.Equal(2, Examples.Power(3, 2).Decompositions().Sample(1000, 1).Distinct().Count());
    }

    [Fact]
    public void DecompositionsOfAGraphAreEqualJustWhenTheirPartsAre() =>
        Generate.Graph(5, 3).Listable(60).ForAll(100, graph => AssertEachEqualsOnlyItself(graph.Decompositions()));

    [Fact]
    public void DecompositionsOfAStaircaseAreEqualJustWhenTheirPartsAre() => Generate.Staircase(1, 4, 3)
        .Where(staircase => staircase.Decompositions().Count() < 60)
        .ForAll(100, staircase => AssertEachEqualsOnlyItself(staircase.Decompositions()));

    [Fact]
    public void OrderOfPartsDoesNotMatter()
    {
        // An edge makes the last node one with the first, which puts its part first.
        const string Parts = "1*0,3 1*1,2";
        var plain = Examples.Isolated(4, 1).Decompositions().Single(parts => Examples.Show(parts) == Parts);
        var tied = new LabeledGraph([1, 1, 1, 1], [(0, 3)]).Decompositions().Single(parts => Examples.Show(parts) == Parts);
        Assert.NotEqual(plain[0], tied[0]);
        Assert.True(plain.Equals(tied));
        Assert.Equal(plain.GetHashCode(), tied.GetHashCode());
    }

    [Fact]
    public void PartsOfAGraphAreEqualByTheirNodes()
    {
        Part<ImmutableArray<int>> part = new([0, 2], 3);
        Assert.True(part == new Part<ImmutableArray<int>>([0, 2], 3));
        Assert.True(part != new Part<ImmutableArray<int>>([0, 2], 1));
        Assert.True(part != new Part<ImmutableArray<int>>([0, 1], 3));
        Assert.True(part != default);
        Assert.Equal(part.GetHashCode(), new Part<ImmutableArray<int>>([0, 2], 3).GetHashCode());
    }

    [Fact]
    public void ValuesCanBeRead()
    {
        var family = Examples.Isolated(2, 2).Decompositions();
        Assert.Equal(["2*{0,1}", "{0,1} + {0} + {1}", "2*{0} + 2*{1}"], family.Select(parts => parts.ToString()));
        Assert.Equal("[[2]] + 2*[[1]]", Staircase.FromHeights([3, 1]).Decompositions().Single().ToString());
        Assert.Equal("0", Examples.Isolated(0, 1).Decompositions().Single().ToString());
        Assert.Equal("Part { Component = {0,2}, Multiplicity = 3 }", new Part<ImmutableArray<int>>([0, 2], 3).ToString());
        Assert.Equal("Part { Component = {}, Multiplicity = 0 }", default(Part<ImmutableArray<int>>).ToString());
        Assert.Equal("Part { Component = , Multiplicity = 0 }", default(Part<Staircase>).ToString());
    }

    private static void AssertEachEqualsOnlyItself<TPart>(DecompositionFamily<TPart> family)
    {
        var again = family.ToList();
        foreach (var (index, parts) in family.Index())
        {
            Assert.Equal(index, Assert.Single(Enumerable.Range(0, again.Count), other => parts.Equals((object)again[other])));
            Assert.Equal(parts.GetHashCode(), again[index].GetHashCode());
            Assert.False(parts.Equals(null));
        }
    }
}
