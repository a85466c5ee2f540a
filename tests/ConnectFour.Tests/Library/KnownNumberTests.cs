namespace ConnectFour.Tests.Library;

/// <summary>Published counts of tables and flows. The index of the workloads gives the source of each.</summary>
public class KnownNumberTests
{
    private static readonly string[] Slow = ["flow-7", "table-5x5-100", "table-11x11-11"];

    public static TheoryData<string> Workloads =>
        [.. Rows().Where(row => row[1] == "reach").Select(row => row[0][..^".json".Length]), "flow-7", "tesler-2-16", "table-11x11-11"];

    [Theory]
    [MemberData(nameof(Workloads))]
    public void PublishedCountsAreReached(string workload)
    {
        if (Slow.Contains(workload))
        {
            Tiers.SkipUnlessThorough();
        }

        var published = BigInteger.Parse(Rows().Single(row => row[0] == $"{workload}.json")[3]);
        Assert.Equal(published, Input.Load(Repository.Workload(workload)).Decompositions().Count());
    }

    /// <summary>MacMahon's formula for the tables of size 3 by 3 whose rows and columns all have one sum.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    [InlineData(long.MaxValue / 3)]
    public void SquaresOfThreeRowsFollowMacMahon(long sum)
    {
        BigInteger r = sum;
        var hook = Staircase.FromHeights([[3 * sum, 2 * sum, sum], [2 * sum], [sum]]);
        Assert.Equal((r + 1) * (r + 2) * ((r * r) + (3 * r) + 4) / 8, hook.Decompositions().Count());
    }

    private static IEnumerable<string[]> Rows() =>
        File.ReadLines(Repository.At("benchmarks/workloads/index.tsv")).Select(line => line.Split('\t'));
}
