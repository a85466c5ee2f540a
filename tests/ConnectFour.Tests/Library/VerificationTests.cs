using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class VerificationTests
{
    [Fact]
    public void VerificationSaysWhy()
    {
        var staircase = Staircase.FromHeights([[2, 2], [1]]);
        Assert.Contains("equal height", staircase.Verify([new(Staircase.FromHeights([1]), 1)]));
        Assert.Contains("outside", staircase.Verify([new(Staircase.FromHeights([2, 2]), 1)]));
        Assert.Contains("height 1 over (0,0)", staircase.Verify([new(Staircase.FromHeights([2, 1]), 1)]));
        Assert.Contains("holds 0 but not 1", Examples.Diamond.Verify([new([0, 2, 3], 1)]));
        Assert.Contains("sum to 1 at 1", Examples.Diamond.Verify([new([0, 1, 2, 3], 1)]));
    }

    /// <summary>Each sum of a few parts is checked against its own parts, and against those of every other.</summary>
    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    public void StaircasesAreVerifiedAsByStackingCells(int axes, int side)
    {
        var part = Gen.Select(Generate.Staircase(axes, side).Where(shape => !shape.IsEmpty), Gen.Long[1, 2], PartOf);
        part.Array[1, 3].Array[12].ForAll(Tiers.IsThorough ? 25 : 6, lists =>
        {
            foreach (var staircase in lists.Select(Sum))
            {
                Assert.All(lists, parts => Assert.Equal(Definitions.StacksUpTo(staircase, parts), staircase.Verify(parts) is null));
            }
        });

        static Part<Staircase> PartOf(Staircase shape, long multiplicity) => new(shape, multiplicity);

        static Staircase Sum(Part<Staircase>[] parts) => parts
            .SelectMany(part => Enumerable.Repeat(part.Component.Lift(), (int)part.Multiplicity))
            .Aggregate((sum, next) => sum.Add(next));
    }

    [Fact]
    public void RightHeightsOverEveryCornerAreNotEnough()
    {
        // The stack is one short over (1,1), where no corner stands.
        var staircase = Staircase.FromHeights([[1, 1], [1, 1]]);
        Assert.NotNull(staircase.Verify([new(Staircase.FromHeights([2, 1]), 1)]));
    }

    [Fact]
    public void HugeMultiplicitiesDoNotWrapRound()
    {
        var interval = Staircase.FromCorners(1, [[1]]);
        Part<Staircase>[] parts = [new(interval, long.MaxValue), new(interval, long.MaxValue), new(interval, 3)];
        Assert.Contains("height 18446744073709551617", Staircase.FromHeights([1]).Verify(parts));
    }

    [Fact]
    public void VerificationFindsNoPlateaus()
    {
        var staircase = Staircase.FromHeights([[2, 1], [1]]);
        Assert.Null(staircase.Verify(Examples.Power(3, 2).Decompositions().First()));
        Assert.False(staircase.HasPlateaus);
    }
}
