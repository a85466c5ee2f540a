using ConnectFour.Canonical;
using ConnectFour.Values;

namespace ConnectFour.Tests.Library;

/// <summary>The ways to plateaus and sizes, on staircases with enough corners to need their sweeps and indexes.</summary>
public class PlateauTests
{
    [Theory]
    [InlineData(3, 6, 20)]
    [InlineData(3, 25, 150)]
    [InlineData(3, 70, 100)]
    [InlineData(4, 14, 200)]
    [InlineData(6, 5, 100)]
    public void EveryWayFindsTheGraphAndTheSizeOfTheCells(int dimension, int degree, int generators)
    {
        NearDegree(dimension, degree, generators).ForAll(Tiers.IsThorough ? 100 : 12, staircase =>
        {
            var points = Examples.Box(dimension - 1, degree + 1).ToArray();
            var heights = points.Select(point => staircase.Vectors.Where(corner => Divides(corner[..^1], point)).Min(corner => corner[^1]));
            var columns = points.Zip(heights).Where(column => column.Second > 0).ToArray();
            var numberOf = columns.Index().ToDictionary(column => string.Join(',', column.Item.First), column => column.Index);
            var edges =
                from column in columns.Index()
                from axis in Enumerable.Range(0, dimension - 1)
                where column.Item.First[axis] > 0
                select (column.Index, numberOf[string.Join(',', column.Item.First.Select((value, at) => at == axis ? value - 1 : value))]);
            var expected = new LabeledGraph(columns.Select(column => column.Second), edges).Canonicalize().Graph;
            foreach (int? mostColumns in new int?[] { null, 0, int.MaxValue })
            {
                var graph = new Plateaus(staircase, mostColumns).Graph;
                Assert.Equal(expected.Labels, graph.Labels);
                Assert.Equal(expected.Edges, graph.Successors.Edges());
            }

            long size = columns.Sum(column => column.Second);
            Assert.Equal(size, staircase.Size());
            Assert.Equal(size, StaircaseSize.BySlices(staircase, []));
        });
    }

    [Theory]
    [InlineData(3, 200)]
    [InlineData(4, 120)]
    [InlineData(5, 40)]
    public void SizeWithHugeExponentsIsTheSumOfTheSlices(int dimension, int generators) =>
        NearDegree(dimension, long.MaxValue / 8, generators).ForAll(Tiers.IsThorough ? 10 : 2, staircase =>
        {
            Assert.Equal(SumOfSlices(staircase), staircase.Size());
            var projections = Enumerable.Range(0, dimension)
                .Select(dropped => Staircase.FromCorners(dimension - dropped, staircase.Vectors
                    .Where(corner => corner[..dropped].All(exponent => exponent == 0))
                    .Select(corner => corner[dropped..])));
            Assert.Equal(projections.Select(SumOfSlices).Aggregate(BigInteger.Add), staircase.Parameters());
        });

    [Fact]
    public void MinimalVectorsInSpaceMatchPairwiseComparison()
    {
        Gen.OneOf(Gen.Long[0, 12], Gen.Const(long.MaxValue)).Array[3].Array[1, 60].ForAll(300, vectors =>
        {
            var expected = vectors.Where(vector => !vectors.Any(other => !other.SequenceEqual(vector) && Divides(other, vector)));
            Assert.Equal(expected.DistinctBy(vector => string.Join(',', vector)).Order(Monomials.Order), Monomials.Minimal(vectors));
        });
    }

    [Fact]
    public void PlateausAreTakenRowByRowFromTheFarEnd()
    {
        var staircase = Staircase.FromHeights([[6, 5, 3], [4, 2], [1]]);
        var graph = staircase.Plateaus.Graph;
        Assert.Equal([3, 5, 6, 2, 4, 1], graph.InputOrder.Select(node => graph.Labels[node]));
    }

    private static bool Divides(long[] left, long[] right) => left.Zip(right).All(pair => pair.First <= pair.Second);

    /// <summary>Pure powers, and generators of their degree or a little more, so that most are minimal.</summary>
    private static Gen<Staircase> NearDegree(int dimension, long degree, int generators) =>
        from cuts in Gen.Long[0, degree].Array[dimension - 1].Array[generators]
        from extras in Gen.Long[0, 1].Array[generators]
        let vectors = cuts.Zip(extras, (cut, extra) => cut.Order().Append(degree + extra).Zip(cut.Order().Prepend(0), (a, b) => a - b))
        let powers = Enumerable.Range(0, dimension).Select(axis => Monomials.Power(dimension, axis, degree))
        select Staircase.FromCorners(dimension, vectors.Select(vector => vector.ToArray()).Concat(powers));

    private static BigInteger SumOfSlices(Staircase staircase)
    {
        if (staircase.Dimension == 1)
        {
            return staircase.Height;
        }

        long[] levels = [.. staircase.Vectors.Select(corner => corner[^1]).Distinct().Order()];
        return levels.Zip(levels[1..])
            .Aggregate(BigInteger.Zero, (sum, pair) => sum + ((pair.Second - pair.First) * SumOfSlices(staircase.Slice(pair.First))));
    }
}
