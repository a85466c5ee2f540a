using System.Diagnostics;

namespace ConnectFour.Tests.CommandLine;

public class InterruptionTests : Sandbox
{
    private static readonly string[] Endless = ["list", "(x,y,z)^12", "--quiet"];

    [Fact]
    public void ReaderLeavingEndsTheRun() => Assert.Equal(
        ["1", "exit 0"],
        Shell($"c4 list '{Repository.Workload("plane-30")}' | head -1 | wc -l | tr -d ' '; echo exit ${{PIPESTATUS[0]}}").Ok().Lines);

    [Fact]
    public void SharedOutputKeepsItsPlace() =>
        Assert.Equal(["a", "1", "b"], Shell("{ echo a; c4 count '[1]'; echo b; } >out; cat out").Ok().Lines);

    [Fact]
    public void FullDiskIsALimit()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "there is no /dev/full");
        Assert.All([Shell("c4 list '[[3,2],[2,1]]' >/dev/full"), C4("list", "[[3,2],[2,1]]", "-o", "/dev/full")], result =>
        {
            Assert.Equal(3, result.Code);
            Assert.Contains("No space left", result.Error);
        });
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void SignalStopsOnAWholeLine(string signal, int code)
    {
        // A test runner in the background ignores Ctrl-C, and its children would too.
        var c4 = Start(Need("perl"), ["-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", Executable, .. Endless]);
        Assert.NotNull(c4.StandardOutput.ReadLine());
        var sender = Start(Need("bash"), "-c", $"kill -{signal} {c4.Id}");
        var result = Finish(c4);
        Finish(sender).Ok();
        Assert.Equal(code, result.Code);
        Assert.EndsWith(")\n", result.Output);
        Assert.Contains($"the result is partial, with {result.Lines.Length + 1} lines", result.Error);
        Assert.DoesNotContain('\e', result.Error);
    }

    [Fact]
    public void InterruptedRunKeepsTheOldFileAndItsOwnPartApart()
    {
        Write("out", "before");
        var c4 = Start(Executable, [.. Endless, "-o", "out"]);
        WaitUntil(() => new DirectoryInfo(Folder).GetFiles().Any(file => file.Length > 2_000_000));
        Shell($"kill {c4.Id}").Ok();
        Assert.Equal(143, Finish(c4).Code);
        Assert.Equal("before", Read("out"));
        Assert.EndsWith(")\n", Read("out.partial"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NO_COLOR=1")]
    public void ProgressShowsOnATerminal(string setting)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "script differs elsewhere");
        string command = $"env -u NO_COLOR TERM=xterm {setting} c4 list '(x,y,z)^11' --format bits -o /dev/null";
        Process terminal = Start(Need("script"), "-qefc", $"echo $$ >pid; exec {command}", "screen");
        WaitUntil(() => LengthOf("screen") > 0 && Read("screen").Contains(" left"), 50);
        Shell("kill $(cat pid)").Ok();
        string screen = Finish(terminal).Output;
        Assert.Matches(@"[\d,]+ results, [\d,]+/s", screen);
        Assert.Equal(setting == "", screen.Contains("\e[32m"));
        Assert.Contains("\r\e[Kc4: terminated", screen);
    }
}
