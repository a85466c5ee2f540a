using System.Text.Json;
using System.Text.RegularExpressions;

namespace ConnectFour.Tests.CommandLine;

public partial class CommandTests : Sandbox
{
    private const string Diamond = "digraph{b[label=1] l[label=2] r[label=2] t[label=3] b->{l r}->t}";

    [Theory]
    [InlineData("1024\n", "count", "(x,y,z)^5")]
    [InlineData("2\n", "count", "[[5,3,1],[2,1]]", "--axis", "x")]
    [InlineData("1\n", "count", "digraph{}")]
    [InlineData("1\n", "count", "[[]]")]
    [InlineData("1 1\n2 3\n3 1\n", "count", "digraph{node[label=1] a b c}", "--by-parts")]
    [InlineData("{\"count\":\"4\"}\n", "count", "digraph{node[label=1] a b c}", "--max-parts", "2", "--format", "json")]
    [InlineData("{b,l,r,t} ⊕ {l,r,t}\n{b,l,r,t} ⊕ {l,t}\n", "list", Diamond, "--node", "l")]
    [InlineData("2\n", "count", "[[3,2],[2,1]]", "--node", "y")]
    [InlineData("{b,l,r,t}\n{l,r,t}\n{l,t}\n", "components", Diamond, "--node", "l")]
    [InlineData("5\n", "components", Diamond, "--count")]
    [InlineData("[[3,2],[2,1]]\n", "sum", "--lift", "[2,2]", "[2]", "[1,1]")]
    [InlineData("(x^2, x*y^2, y^3)\n", "sum", "(x^2,y)", "(x^2,xy,y^2)")]
    [InlineData(
        "digraph {\n  rankdir=BT;\n  \"a\" [label=2];\n  \"b\" [label=-1];\n}\n",
        "subtract", "digraph{a[label=3]}", "digraph{node[label=1] a b}")]
    [InlineData("1/(1 - t_a*t_b) *\n1/(1 - t_b)\n", "series", "digraph{a->b}")]
    [InlineData("1 +\nt_a +\nt_b +\nt_a^2 +\n2*t_a*t_b +\nt_b^2\n", "series", "digraph{a b}", "--degree", "2")]
    [InlineData("[[3]]\n[[2,1]]\n[[1,1,1]]\n[[2],[1]]\n[[1,1],[1]]\n[[1],[1],[1]]\n", "games", "--dimension", "3", "--size", "3")]
    [InlineData("2\n", "games", "[[3,2],[2,1]]", "--count")]
    [InlineData(
        "heights,decompositions,games\n\"[2]\",1,1\n\"[1,1]\",1,1\n",
        "census", "--dimension", "2", "--size", "2", "--each", "--format", "csv")]
    public void CommandPrints(string expected, params string[] arguments) => Assert.Equal(expected, C4(arguments).Ok().Output);

    [Theory]
    [InlineData(2, "a command is needed")]
    [InlineData(2, "'lsit' is no command", "lsit")]
    [InlineData(2, "see c4 list --help", "list")]
    [InlineData(2, "--limit is no option of c4 count", "count", "--limit", "3", "[1]")]
    [InlineData(2, "--limit cannot be 'x'", "list", "[1]", "--limit", "x")]
    [InlineData(2, "--limit cannot be '-x'", "list", "[1]", "--limit", "-x")]
    [InlineData(2, "--as cannot be '1'; give one of heights, corners", "list", "[1]", "--as", "1")]
    [InlineData(2, "--memory cannot be 'lots'", "list", "[1]", "--memory", "lots")]
    [InlineData(2, "--shard cannot be '3/3'", "list", "[1]", "--shard", "3/3")]
    [InlineData(2, "--format cannot be 'dot'", "list", "[1]", "--format", "dot")]
    [InlineData(2, "cannot be written as heights", "list", "digraph{}", "--format", "heights")]
    [InlineData(2, "ideal.m2: no such file", "count", "ideal.m2")]
    [InlineData(2, "data/xy: no such file", "count", "data/xy")]
    [InlineData(2, ". is a folder", "count", ".")]
    [InlineData(2, "standard input:1:1: there is no input", "count", "-")]
    [InlineData(2, "input:1:4: the table is no staircase", "count", "[1,2]")]
    [InlineData(2, "--reverse does not apply", "count", "[1]", "--reverse")]
    [InlineData(2, "'q' is no node", "count", Diamond, "--node", "q")]
    [InlineData(2, "--checkpoint needs -o", "list", "[1]", "--checkpoint", "c")]
    [InlineData(2, "same variables in the same order", "sum", "(x,y)", "(a,b)")]
    [InlineData(2, "needs a standard one", "staircase", "digraph{a[label=-1]}")]
    [InlineData(2, "-o FILE.svg", "draw", "[1]")]
    [InlineData(3, "passes the limit", "count", "(a,b,c,d,e,f,g,h)^100000")]
    [InlineData(3, "memory limit of 16 MB was reached; there is no result. Try", "count", "(a,b,c,d,e)^7", "--memory", "16M", "--quiet")]
    [InlineData(3, "Try a larger --memory; c4 list", "count", "[[900,700,500,300,100],[800],[600],[400],[200]]", "--memory", "16M")]
    [InlineData(3, "or fewer parts with --max-parts", "count", "digraph{node[label=99]a b c d e f g h i}", "--memory", "16M")]
    [InlineData(3, "time limit was reached; there is no result. Try", "count", "(a,b,c,d,e)^7", "--time-limit", "0.5", "--quiet")]
    [InlineData(3, "its folder does not exist", "count", "[1]", "-o", "missing/out")]
    public void FailureIsOneLine(int code, string cause, params string[] arguments)
    {
        var result = C4(arguments);
        Assert.Equal((code, ""), (result.Code, result.Output));
        Assert.Contains(cause, Assert.Single(result.Error.TrimEnd('\n').Split('\n')));
    }

    [Fact]
    public void ListingIsTheSameOnAnyThreadsAndMemory()
    {
        var whole = C4("list", "(x,y,z)^6", "--threads", "1").Ok();
        Assert.Equal((32768, 32768), (whole.Lines.Length, whole.Lines.Distinct().Count()));
        Assert.Equal(whole.Output, C4("list", "(x,y,z)^6", "--threads", "2").Output);
        Assert.Equal(whole.Output, C4("list", "(x,y,z)^6", "--threads", "7", "--memory", "20M").Output);
        Assert.Equal(whole.Lines[..25_000], C4("list", "(x,y,z)^6", "--limit", "25000").Lines);
        Variables["DOTNET_EnableHWIntrinsic"] = "0";
        Assert.Equal(whole.Output, C4("list", "(x,y,z)^6", "--memory", "1K").Output);
    }

    [Fact]
    public void LimitSaysWhetherMoreExist()
    {
        Assert.Contains("there are more", C4("list", Diamond, "--limit", "1").Ok().Error);
        Assert.Equal("", C4("list", Diamond, "--limit", "2").Ok().Error);
        using var document = JsonDocument.Parse(C4("list", Diamond, "--limit", "1", "--format", "json").Output);
        Assert.False(document.RootElement.GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void GraphThatIsNotStandardCountsZeroWithANote()
    {
        var result = C4("count", "digraph{a[label=2] b[label=1] a->b}").Ok();
        Assert.Equal("0\n", result.Output);
        Assert.Contains(
            "'a' (label 2) -> 'b' (label 1) leads to a smaller label, so it has no decomposition; with --reverse it is standard",
            result.Error);
    }

    [Fact]
    public void SamplesAreRepeatableAndVerify()
    {
        string plane = Repository.Workload("plane-30");
        var unseeded = C4("sample", plane, "-n", "20", "--format", "jsonl").Ok();
        string seed = Seed().Match(unseeded.Error).Groups[1].Value;
        Assert.Equal(unseeded.Output, C4("sample", plane, "-n", "20", "--format", "jsonl", "--threads", "1", "--seed", seed).Output);
        Assert.Equal("20 of 20 lines are decompositions\n", C4("verify", plane, Write("samples.jsonl", unseeded.Output)).Ok().Output);
    }

    [Fact]
    public void VerifyNamesEachWrongLine()
    {
        string listing = C4("list", Diamond, "--format", "jsonl").Output + "[{\"multiplicity\":1,\"nodes\":[\"b\"]}]\n[{\"multi";
        var result = C4("verify", Diamond, Write("listing.jsonl", listing));
        Assert.Equal(1, result.Code);
        Assert.StartsWith("line 3: part 1 holds b but not l, to which an edge leads\nline 4: it is not a JSON list", result.Output);
        Assert.EndsWith("2 of 4 lines are decompositions\n", result.Output);
    }

    [Fact]
    public void ConversionsKeepTheCount()
    {
        Write("graph.gv", C4("graph", "[[5,3,1],[2,1]]", "--canonical", "--transitive", "--single-top").Ok().Output);
        Write("ideal.m2", C4("staircase", "graph.gv", "--format", "m2").Ok().Output);
        Assert.Contains("\"(0,0)\" [label=5, members=\"(0,0,5)\"]", Read("graph.gv"));
        Assert.Equal("5\n", C4("count", "ideal.m2").Output);
    }

    [Fact]
    public void ShuffledPlanePartitionIsCounted()
    {
        var graph = ((StaircaseInput)Input.Load(Repository.Workload("plane-30"))).Staircase.ToCanonicalGraph();
        int[] order = [.. Enumerable.Range(0, graph.Labels.Length)];
        new ConnectFour.Support.SeededRandom(1).Shuffle(order.AsSpan());
        var edges = graph.Edges.Select(edge => (Array.IndexOf(order, edge.Source), Array.IndexOf(order, edge.Target)));
        var shuffled = new GraphInput(new LabeledGraph(order.Select(node => graph.Labels[node]), edges));
        string file = Write("shuffled.json", Formats.WritingTests.Written(shuffled, OutputFormat.Json));
        Assert.Equal(Known("plane-30"), C4("count", file).Ok().Output);
    }

    [Theory]
    [InlineData("power-3-100")]
    [InlineData("plane-50")]
    [InlineData("power-4-7")]
    [InlineData("power-5-4")]
    [InlineData("star-2000")]
    [InlineData("isolated-100x2")]
    [InlineData("dag-16-big")]
    public void WorkloadIsCounted(string workload)
    {
        Tiers.SkipUnlessThorough();
        Assert.Equal(Known(workload), C4("count", Repository.Workload(workload)).Ok().Output);
    }

    [Fact]
    public void OutputFileIsReplacedOnlyByAWholeResult()
    {
        Write("out", "before");
        Assert.Equal(3, C4("count", "(a,b,c,d,e)^7", "--time-limit", "0.5", "-o", "out").Code);
        Assert.Equal(2, C4("count", "[1,2]", "-o", "out").Code);
        Assert.Contains("both the input and the output", C4("count", "out", "-o", "./out").Error);
        Assert.Equal("before", Read("out"));
        C4("count", "[1]", "-o", "out").Ok();
        Assert.Equal("1\n", Read("out"));
        Assert.Single(Directory.GetFiles(Folder));
    }

    /// <summary>Under these limits, the count's dead tables fill the heap unless they are returned. So does room for young objects.</summary>
    [Fact]
    public void PageDoesWithoutACountThatFillsTheMemory()
    {
        string[] limits = Tiers.IsThorough ? ["32M", "28M", "24M"] : ["32M"];
        foreach (string memory in limits)
        {
            C4("draw", "(a,b,c,d)^10", "-o", "page.html", "--decompositions", "8", "--memory", memory, "--threads", "1").Ok();
            Assert.Contains("\"count\":null", Read("page.html"));
        }
    }

    [Fact]
    public void OutputDoesNotDependOnTheLocale()
    {
        Variables["LC_ALL"] = Variables["LANG"] = "sv_SE.ISO-8859-1";
        Assert.Equal("[2] ⊕ [1]\n", C4("list", "2.0 1.0\n0").Ok().Output);
    }

    [Fact]
    public void EveryCommandHasAnExample()
    {
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", C4("--version").Ok().Output.ReplaceLineEndings("\n"));
        string help = C4("--help").Ok().Output;
        var commands = Listed().Matches(help.Split("Commands:")[1]).Select(match => match.Groups[1].Value).ToList();
        Assert.Equal(17, commands.Count);
        Assert.All(commands, command => Assert.Contains($"Example: c4 {command} ", C4(command, "--help").Ok().Output));
    }

    [Fact]
    public void CompletionOffersCommandsOptionsAndChoices() => Assert.Equal(
        ["census", "--max-parts", "jsonl json"],
        Shell("""
            source <(c4 completion bash)
            try() { COMP_WORDS=(c4 "$@"); COMP_CWORD=$#; _c4; echo "${COMPREPLY[*]}"; }
            try ce; try count --ma; try list --format js
            """).Ok().Lines);

    private static string Known(string workload) => File.ReadLines(Repository.At("benchmarks/workloads/index.tsv"))
        .Single(line => line.StartsWith(workload + ".json")).Split('\t')[3] + "\n";

    [GeneratedRegex(@"--seed (\d+)")]
    private static partial Regex Seed();

    [GeneratedRegex(@"^  ([a-z]+)", RegexOptions.Multiline)]
    private static partial Regex Listed();
}
