using System.Text.Json;

namespace ConnectFour.Tests.CommandLine;

public class PointCommandTests : Sandbox
{
    private const string Points = "[(0,0,0), (1,0,0), (0,1/2,0), (0,0.5,0), (0,0,7)]";

    [Theory]
    [InlineData("1", "3")]
    [InlineData("2", "5")]
    [InlineData("3", "1")]
    [InlineData("5", "4")]
    public void WrittenPointsAreReadBackWithTheirGame(string dimension, string size)
    {
        string[] games = ["games", "--dimension", dimension, "--size", size];
        string file = Write("points.txt", C4([.. games, "--format", "points"]).Ok().Output);
        string[] rows = C4("info", file, "--each", "--as", "points", "--format", "jsonl").Ok().Lines;
        Assert.Equal(C4(games).Ok().Lines, rows.Select(row => JsonElement.Parse(row).GetProperty("game").GetRawText()));
    }

    [Fact]
    public void GameIsGivenOnlyForPointsInTheirOwnOrder()
    {
        Assert.Equal(["parameters: 9", "game: [[2,1],[1]]"], C4("info", Points, "--as", "points", "--variables", "a,b,c").Ok().Lines[^2..]);
        Assert.Equal("parameters: 9", C4("info", Points, "--as", "points", "--axis", "x").Ok().Lines[^1]);
        Assert.Equal("parameters: 9", C4("info", "[[2,1],[1]]").Ok().Lines[^1]);
        Assert.DoesNotContain("parameters", C4("info", "digraph { a[label=1] }").Ok().Output);
    }

    [Fact]
    public void RowsHaveColumnsForBoth()
    {
        string[] rows = C4("info", $"p: {Points}", "--each", "--as", "points", "--format", "csv").Ok().Lines;
        Assert.EndsWith(",parameters,game,error", rows[0]);
        Assert.EndsWith(",9,\"[[2,1],[1]]\",", rows[1]);
    }

    [Fact]
    public void TooManyPointsAreALimit()
    {
        var result = C4("games", "(x^100000,y^100000)", "--format", "points");
        Assert.Equal((3, ""), (result.Code, result.Output));
        Assert.Contains("10000000000 points", result.Error);
    }
}
