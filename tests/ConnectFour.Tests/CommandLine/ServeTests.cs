using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ConnectFour.Tests.CommandLine;

public class ServeTests : Sandbox
{
    private static readonly string[] OutOfReach = ["count", "(x,y,z,w)^14", "--quiet", "--threads", "1"];
    private static readonly string[] Endless = ["list", "(x,y,z)^12", "--quiet"];

    private Process server;

    [Theory]
    [InlineData("list", "(x,y,z)^6")]
    [InlineData("list", "digraph{\"é\\\"\"[label=2]}", "--format", "jsonl", "--limit", "1")]
    [InlineData("count", "--each", "[[1]]\n[[1,2]]")]
    [InlineData("count", "(x,y+z)")]
    [InlineData("count", "[1]", "--max-parts", "many")]
    [InlineData("sample", "(x,y,z)^7", "-n", "3", "--seed", "1")]
    [InlineData("games", "[[2,1],[1]]", "--format", "points")]
    [InlineData("census", "--dimension", "3", "--size", "5")]
    [InlineData("draw", "[[2,1],[1]]", "--format", "html")]
    [InlineData("frobnicate")]
    public void AnswersAsTheCommandDoes(params string[] arguments)
    {
        Open();
        Assert.Equal(C4(arguments), Ask(arguments));
        Close();
    }

    [Fact]
    public void RequestsOfProtocolOneGetTheirReplies()
    {
        string folder = Repository.TestFile("Fixtures/serve-1");
        var replies = Shell($"c4 serve <'{folder}/requests.jsonl'").Ok().Lines;
        Assert.Equal(1, (int)JsonNode.Parse(replies[0])["protocol"]);
        Assert.Equal(Meaning(File.ReadLines($"{folder}/replies.jsonl")), Meaning(replies));

        // The wording of messages, and where output is cut, may change.
        static IEnumerable<string> Meaning(IEnumerable<string> lines) =>
            from reply in lines.Skip(1).Select(line => JsonNode.Parse(line))
            group reply by (long?)reply["id"] into answer
            let last = answer.Last()
            let output = string.Concat(answer.Select(reply => (string)reply["output"]))
            let notes = answer.Count(reply => reply["note"] is not null)
            select $"{answer.Key}: {output}, {notes} notes, exit {last["exit"]}, {last["error"] is null} at {last["line"]}:{last["column"]}";
    }

    [Theory]
    [InlineData("hello", "no JSON")]
    [InlineData("[1]", "no object")]
    [InlineData("""{"arguments":[]}""", "has no \"id\"")]
    [InlineData("""{"id":1.5}""", "no whole number")]
    [InlineData("""{"id":1,"id":2}""", "repeats a key")]
    [InlineData("""{"id":1}""", "a command is needed")]
    [InlineData("""{"id":1,"cancel":1}""", "\"cancel\" is no key")]
    [InlineData("""{"id":1,"arguments":"count [1]"}""", "no list of strings")]
    [InlineData("""{"id":1,"arguments":["count",null]}""", "no list of strings")]
    [InlineData("""{"id":1,"arguments":["count","\ud800"]}""", "no Unicode")]
    [InlineData("""{"id":1,"arguments":["count","a"],"files":["a"]}""", "no object from names")]
    [InlineData("""{"id":1,"arguments":["count","a"],"files":{"a":{"base64":"?"}}}""", "neither a string")]
    [InlineData("""{"id":1,"arguments":["count","[1]"],"limit":3}""", "\"limit\" is no key")]
    [InlineData("""{"id":1,"arguments":["count","-"]}""", "no such file")]
    [InlineData("""{"id":1,"arguments":["count","real.txt"]}""", "no such file")]
    [InlineData("""{"id":1,"arguments":["count","[1]","-o","real.txt"]}""", "opens no file")]
    [InlineData("""{"id":1,"arguments":["list","[1]","--checkpoint","real.txt"]}""", "opens no file")]
    [InlineData("""{"id":1,"arguments":["count","--help"]}""", "run it as a command")]
    [InlineData("""{"id":1,"arguments":["serve"]}""", "run it as a command")]
    public void BadRequestEndsOnlyItself(string line, string cause)
    {
        Write("real.txt", "[1]");
        Open();
        server.StandardInput.WriteLine(line);
        var answer = Answer();
        Assert.Equal((2, ""), (answer.Code, answer.Output));
        Assert.Contains(cause, answer.Error);
        Assert.Equal("[1]", Read("real.txt"));
        Close();
    }

    [Theory]
    [InlineData("--time-limit", "0.2", "time limit")]
    [InlineData("--memory", "1M", "memory limit of 1 MB")]
    public void LimitEndsOnlyItsRequest(string flag, string value, string cause)
    {
        Open();
        var answer = Ask([.. OutOfReach, flag, value]);
        Assert.Equal((3, ""), (answer.Code, answer.Output));
        Assert.Contains(cause, answer.Error);
        Assert.Equal("728923304110566224\n", Ask("count", "(x,y,z,w)^7").Ok().Output);
        Close();
    }

    [Fact]
    public void RunningAndWaitingRequestsCanBeCancelled()
    {
        Open();
        Send(1, Endless);
        Send(2, OutOfReach);
        Send(3, OutOfReach);
        Assert.EndsWith(")\n", (string)Reply()["output"]);
        Cancel(3);
        Cancel(1);
        Cancel(77);
        Assert.Contains("interrupted; the result is partial", Answer().Error);
        Cancel(2);
        Assert.Equal([130, 130], [Answer().Code, Answer().Code]);
        Close();
    }

    [Fact]
    public void InterruptCancelsTheRequestAndLeavesTheProcess()
    {
        // A test runner in the background ignores Ctrl-C, and its children would too.
        Open(Need("perl"), "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", Executable, "serve");
        Send(1, Endless);
        Reply();
        Shell($"kill -INT {server.Id}").Ok();
        Assert.Equal(130, Answer().Code);
        Close();
    }

    [Fact]
    public void EndsWithItsParentThoughItsPipesStayOpen()
    {
        Open(Need("bash"), "-c", "c4 serve <&0 & wait");
        Send(1, OutOfReach);
        server.Kill();
        Assert.Null(Patiently(server.StandardOutput.ReadLine));
        server.Dispose();
    }

    [Fact]
    public void EndsWhenNoOneReads()
    {
        Write("request", JsonSerializer.Serialize(new { id = 1, arguments = OutOfReach }));
        Assert.Equal("exit 0", Shell("c4 serve <request | head -1; echo exit ${PIPESTATUS[0]}").Ok().Lines[^1]);
    }

    [Fact]
    public void KeepsNothingOfEndedRequests()
    {
        // The requests add up to more than this heap, and each has a timer that would outlast the test.
        Variables["DOTNET_GCHeapHardLimit"] = "0x3000000";
        string table = "[[3,2],[2,1]]" + string.Concat(Enumerable.Repeat("\n", 2000));
        string unused = new('.', 50_000);
        Open();
        for (int id = 0; id < 2000; id++)
        {
            string[] arguments = ["count", "table", "--time-limit", "100000"];
            server.StandardInput.WriteLine(JsonSerializer.Serialize(new { id, arguments, files = new { table, unused } }));
            Assert.Equal("2\n", Answer().Ok().Output);
        }

        Close();
    }

    private static T Patiently<T>(Func<T> read) =>
        Task.Factory.StartNew(read, TaskCreationOptions.LongRunning).WaitAsync(TimeSpan.FromMinutes(5)).GetAwaiter().GetResult();

    private void Open() => Open(Executable, "serve");

    private void Open(string program, params string[] arguments)
    {
        server = StartWithInput(program, arguments);
        Assert.Equal(1, (int)Reply()["protocol"]);
    }

    /// <summary>The process must still answer, and then end with its input.</summary>
    private void Close()
    {
        Assert.Equal(new Result(0, "2\n", ""), Ask("count", "[[3,2],[2,1]]"));
        server.StandardInput.Close();
        Assert.Equal(new Result(0, "", ""), Finish(server));
    }

    private void Send(int id, string[] arguments) => server.StandardInput.WriteLine(JsonSerializer.Serialize(new { id, arguments }));

    private void Cancel(int id) => server.StandardInput.WriteLine($$"""{"cancel":{{id}}}""");

    private JsonNode Reply() => JsonNode.Parse(Patiently(server.StandardOutput.ReadLine));

    private Result Ask(params string[] arguments)
    {
        Send(1, arguments);
        return Answer();
    }

    /// <summary>The replies to one request, as the command would have printed them.</summary>
    private Result Answer()
    {
        var output = new StringBuilder();
        string messages = "";
        while (true)
        {
            var reply = Reply();
            output.Append((string)reply["output"]);
            messages += reply["note"] is { } note ? $"c4: note: {note}\n" : "";
            messages += reply["error"] is { } error ? $"c4: {error}\n" : "";
            if (reply["exit"] is { } code)
            {
                return new Result((int)code, output.ToString(), messages);
            }
        }
    }
}
