using System.Text;

namespace ConnectFour.Tests.Formats;

public class EachTests
{
    [Theory]
    [InlineData("[[3,2],[2,1]]\n\n# next\n[[4,2,1],[3,1],[1]],\n", "#1=2 #2=10")]
    [InlineData("[[[3,2],[2,1]],\n [[4,2,1],[3,1],[1]]]", "#1=2 #2=10")]
    [InlineData("[[3,2],[2,1]]", "#1=2")]
    [InlineData("""{"\u00e9": "3 2\n2 1", "b": "R = QQ[x,y,z]; I = ideal vars R -- small\nI = I^3"}""", "é=2 b=8")]
    [InlineData("""["digraph{\"a\"[label=1] b[label=1]}", "\langle x,y,z \rangle^3"]""", "#1=2 #2=8")]
    [InlineData("3,2\n2,1\n\n4,2,1\n3,1\n1\n", "#1=2 #2=10")]
    [InlineData("3 2 / 2 1\n4 2 1; 3 1; 1", "#1=2 #2=10")]
    [InlineData("small: [[3,2],[2,1]]\nlarge\t(x,y,z)^4\n(x,y,z)^3", "small=2 large=64 #3=8")]
    [InlineData("x^2, x*y, y^2, x*z, y*z, z^2\nx^4, y, z", "#1=2 #2=1")]
    [InlineData("R = QQ[x,y,z]\nx^2, x*y, y^2, x*z, y*z, z^2\nx^4, y, z", "#1=2 #2=1")]
    [InlineData("m = (x,y,z)\nI = m^3", "m=1 I=8")]
    [InlineData(
        "{\"variables\":[\"x\"],\"corners\":[[2]]}\n{\"nodes\":[{\"id\":1,\"label\":1},{\"id\":2,\"label\":1}],\"edges\":[]}", "#1=1 #2=2")]
    [InlineData("{\"a\": [[3,2],[2,1]], \"b\": \"(x,y,z)^3\"}", "a=2 b=8")]
    [InlineData("{\"variables\":[\"x\"],\n\"corners\":[[2]]}", "#1=1")]
    [InlineData("digraph{node[label=1] a b}\ndigraph{node[label=1] a b c}", "#1=2 #2=5")]
    [InlineData("1 1\n2\nx\n2 2\n1 0\n0 1\nx y", "#1=1 #2=1")]
    [InlineData("R = QQ[x,y,z]\nI = ideal vars R\nI = I^2\nJ = I^2\nL = {I, (ideal vars R)^3, radical J}", "I#2=2 J=64 #1=8 #2=?")]
    [InlineData("ring r = 0,(x,y,z),dp; list L = maxideal(2), maxideal(3);", "#1=2 #2=8")]
    [InlineData("import numpy\nfirst = [[3,2],[2,1]]\nmore = [[[2,1],[1]], [[1]]]", "first=2 #1=2 #2=1")]
    [InlineData("[[3,2],[2,1]\n[[1,2]]\n[[2,1],[1]]\n(x,y)^99999999", "#1=? #2=? #3=2 #4=?")]
    public void EntriesAreFound(string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', Input.ParseEach(text).Select(entry =>
        Record.Exception(entry.Read) is InputException or LimitExceededException
            ? $"{entry.Name}=?"
            : $"{entry.Name}={entry.Read().Decompositions().Count()}")));

    [Fact]
    public void FaultNamesItsLineInTheWholeText()
    {
        var fault = Assert.Throws<InputException>(Input.ParseEach("a: [[1]]\n\nb: [[1,2]]").Last().Read);
        Assert.Equal((3, 8), (fault.Line, fault.Column));
    }

    [Theory]
    [InlineData(OutputFormat.Text,
        "a\t2\n#2\terror: input:2:1: the staircase of the zero ideal is infinite; give a power of every variable\n")]
    [InlineData(OutputFormat.Csv, "name,count,error\na,2,\n#2,,input:2:1: the staircase of the zero")]
    [InlineData(OutputFormat.Jsonl, "{\"name\":\"a\",\"count\":\"2\"}\n{\"name\":\"#2\",\"error\":\"input:2:1: the staircase of the zero")]
    public void RowsAreWritten(OutputFormat format, string start) =>
        Assert.StartsWith(start, Counts("a: (x,y,z)^2\nideal(0)", format, new()));

    [Fact]
    public void EveryFactHasItsColumn()
    {
        Input[] inputs = [Input.Parse("[[2,1],[1]]"), Input.Parse("digraph{\"0,0\"[label=1]}")];
        Assert.Empty(inputs.SelectMany(input => input.Describe("0,0").Facts)
            .Select(fact => fact.Name).Except(Description.AllNames(withNode: true)));
    }

    [Fact]
    public void RowsAreThoseOfSingleRunsOnAnyThreads()
    {
        List<Staircase> staircases = [];
        Generate.Staircase(3, 4, 4).ForAll(200, staircases.Add);
        string text = string.Join('\n', staircases.Select(staircase => SampleTests.Json(new StaircaseInput(staircase)).Trim()));
        string expected = string.Concat(staircases.Select((staircase, at) => $"#{at + 1}\t{staircase.Decompositions().Count()}\n"));
        Assert.All([1, 2, 7], threads => Assert.Equal(expected, Counts(text, OutputFormat.Text, new() { Threads = threads })));
    }

    [Fact]
    public void EntryThatNeedsMoreThanItsShareGetsAllTheMemory()
    {
        var run = new RunOptions { Threads = 3, MemoryBytes = 900 };
        using var output = new MemoryStream();
        ResultWriter.ForCounts(Input.ParseEach("[[1]]\n[[900]]\n[[901]]\n[[2]]"), NeedsItsHeight, OutputFormat.Text).WriteTo(output, run);
        Assert.Equal("#1\t1\n#2\t900\n#3\terror: too large\n#4\t2\n", Encoding.UTF8.GetString(output.ToArray()));

        static BigInteger NeedsItsHeight(Input input, RunOptions own) =>
            ((StaircaseInput)input).Staircase.Height is var height && height <= own.MemoryBytes
            ? height
            : throw new LimitExceededException("too large") { IsMemoryBudget = true };
    }

    private static string Counts(string text, OutputFormat format, RunOptions run)
    {
        using var output = new MemoryStream();
        ResultWriter.ForCounts(Input.ParseEach(text), (input, own) => input.Decompositions().Count(own), format).WriteTo(output, run);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
