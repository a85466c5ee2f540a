using System.Security.Cryptography;
using System.Text;

namespace ConnectFour.Tests.CommandLine;

/// <summary>Files that a release wrote, and outputs that it promised. A failure here is a broken promise, not a stale test.</summary>
public class CompatibilityTests : Sandbox
{
    public CompatibilityTests()
    {
        foreach (string file in Directory.GetFiles(Repository.TestFile("Fixtures/v1")))
        {
            File.Copy(file, At(Path.GetFileName(file)));
        }
    }

    [Theory]
    [InlineData("list", "list", "(x,y,z)^6", "--format", "bits", "--shard", "1/3")]
    [InlineData("whole", "list", "(x,y,z)^6", "--format", "bits")]
    [InlineData("census", "census", "--dimension", "3", "--size", "14", "--each")]
    public void StoredCheckpointCarriesOn(string name, params string[] job)
    {
        C4([.. job, "--checkpoint", $"{name}.checkpoint", "-o", $"{name}.output"]).Ok();
        Assert.Equal(C4(job).Output, Read($"{name}.output"));
    }

    [Fact]
    public void StoredShardsMerge() => Assert.Contains(
        $"staircases: {Repository.Oeis("A000293", 9)}\ndecompositions: 2790\ngames: {Repository.Oeis("A007713", 9)}\n",
        C4("merge", "shard-0.txt", "shard-1.json").Ok().Output);

    [Fact]
    public void StoredInputsAndListingsOpen()
    {
        Assert.Equal("5\n", C4("count", "staircase.json").Ok().Output);
        Assert.Equal("5 of 5 lines are decompositions\n", C4("verify", "graph.json", "listing.jsonl").Ok().Output);
        Assert.Equal(Read("listing.jsonl"), C4("list", "graph.json", "--format", "jsonl").Output);
    }

    [Fact]
    public void StoredPointsKeepTheirGames()
    {
        string[] points = File.ReadAllLines(Repository.TestFile("Fixtures/points-1/power-4-2.txt"));
        Assert.Equal(points, C4("games", "(x,y,z,w)^2", "--format", "points").Ok().Lines);
        var games = points.Select(line => C4("info", line, "--as", "points").Ok().Lines.Single(fact => fact.StartsWith("game: "))[6..]);
        Assert.Equal(C4("games", "(x,y,z,w)^2").Ok().Lines, games);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("csv")]
    [InlineData("jsonl")]
    public void RowsKeepTheirBytes(string format) => Assert.Equal(
        File.ReadAllText(Repository.TestFile($"Fixtures/rows-1/counts.{format}")),
        C4("count", "--each", Repository.TestFile("Fixtures/rows-1/inputs.json"), "--format", format).Ok().Output);

    /// <summary>The samples alone may change between releases; here they show that machines and builds agree.</summary>
    [Theory]
    [InlineData("f8cb32831d8616b5", "list (x,y,z)^6 --format bits --shard 1/3")]
    [InlineData("1c330db2126c4930", "list (x,y,z,w)^4 --format jsonl")]
    [InlineData("361f0a70d74b6700", "list (x,y,z)^5 --node 1,1 --shard 1/2")]
    [InlineData("3af2de96bf4fb5e8", "census --dimension 3 --size 18 --each --shard 2/5")]
    [InlineData("947313cf9014e51a", "sample (x,y,z,w)^5 -n 20 --seed 1")]
    [InlineData("b4d4661a69b4e4a9", "sample digraph{node[label=5]a;b;c} -n 20 --seed 1")]
    public void OutputKeepsItsBytes(string digest, string command) =>
        Assert.Equal(digest, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(C4(command.Split(' ')).Ok().Output)))[..16]);
}
