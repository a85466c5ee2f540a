namespace ConnectFour.Tests.CommandLine;

public class EachCommandTests : Sandbox
{
    [Theory]
    [InlineData("(x,y,z)^2\n[[4,2,1],[3,1],[1]]", 0)]
    [InlineData("(x,y,z)^2\n[[1,2]]", 2)]
    [InlineData("(x,y,z)^2\n(x,y)^99999999", 3)]
    public void FailedEntryDecidesTheExitCodeAndStopsNoOther(string text, int code)
    {
        var result = C4("count", "--each", Write("many.txt", text + "\n(x,y,z)^3"), "-o", "rows.txt");
        Assert.Equal(code, result.Code);
        Assert.Matches(code == 0 ? "^#1\t2\n#2\t10\n#3\t8\n$" : "^#1\t2\n#2\terror: many.txt:2:.*\n#3\t8\n$", Read("rows.txt"));
    }

    [Fact]
    public void GamesAndInfoHaveRowsToo()
    {
        Write("many.txt", "a = (x,y,z,w)^2\nb = (x,y,z,w)^3");
        Assert.Equal(["a\t5", "b\t253"], C4("games", "--count", "--each", "many.txt").Ok().Lines);
        string[] rows = C4("info", "--each", "many.txt", "--format", "csv").Ok().Lines;
        Assert.StartsWith("name,read as,dimension,variables,axis,corners,", rows[0]);
        Assert.StartsWith("b,a monomial ideal,4,\"w, x, y, z\",z,20,", rows[2]);
    }

    [Theory]
    [InlineData("count", "--format", "csv")]
    [InlineData("count", "--each", "--by-parts")]
    [InlineData("games", "--each", "--quiet")]
    public void MisfitIsRefused(params string[] arguments) =>
        Assert.Equal((2, ""), C4([.. arguments, "[[1]]"]) is var result ? (result.Code, result.Output) : default);
}
