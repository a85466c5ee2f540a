namespace ConnectFour.Tests.CommandLine;

/// <summary>No name for a file lets a run write over what it reads.</summary>
public class SameFileTests : Sandbox
{
    private const string Table = "[[3,2],[2,1]]";

    public SameFileTests()
    {
        Directory.CreateDirectory(At("real/deep"));
        Write("real/in", Table);
        Shell("ln -s real linked; ln -s real/deep far; ln -s ../in real/deep/up; ln -s real/in soft; ln real/in hard").Ok();
    }

    [Theory]
    [InlineData("count real/in -o linked/in")]
    [InlineData("count linked/in -o real/in")]
    [InlineData("count real/in -o soft")]
    [InlineData("count real/in -o far/up")]
    [InlineData("count real/in -o hard")]
    [InlineData("list real/in --checkpoint place -o hard")]
    [InlineData("sum [[1]] real/in -o linked/in")]
    [InlineData("verify [[1]] real/in -o linked/in")]
    [InlineData("merge real/in -o linked/in")]
    public void InputIsNeverTheOutput(string command)
    {
        var result = C4(command.Split(' '));
        Assert.Equal((2, Table), (result.Code, Read("real/in")));
        Assert.Contains("both the input and the output", result.Error);
    }

    [Theory]
    [InlineData("real/new", "linked/new")]
    [InlineData("real/in", "hard")]
    [InlineData("real/new", "linked/new.new")]
    [InlineData("real/new", "linked/new.lock")]
    public void CheckpointIsNeverTheOutput(string checkpoint, string output)
    {
        var result = C4("list", Table, "--checkpoint", checkpoint, "-o", output);
        Assert.Equal(2, result.Code);
        Assert.Contains("name two different files", result.Error);
        Assert.Equal([At("real/in")], Directory.GetFiles(At("real")));
    }

    [Fact]
    public void OutputGoesWhereItsLinksLead()
    {
        // Read as text, far/../in would be the input.
        C4("count", Write("in", "[1]"), "-o", "far/up").Ok();
        Assert.Equal(("[1]", "1\n"), (Read("in"), Read("real/in")));
        Assert.Equal("../in", new FileInfo(At("real/deep/up")).LinkTarget);
    }

    [Fact]
    public void LoopOfLinksIsAnError()
    {
        Shell("ln -s loop loop").Ok();
        Assert.Equal(3, C4("count", "real/in", "-o", "loop/out").Code);
    }
}
