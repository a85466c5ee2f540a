using System.Security.Cryptography;
using ConnectFour.Support;

namespace ConnectFour.Tests.CommandLine;

public class ResumingTests : Sandbox
{
    private static readonly string[] Resumable = ["--checkpoint", "place", "-o", "out"];

    [Theory]
    [InlineData("list", "(x,y,z)^7", "--format", "m2")]
    [InlineData("census", "--dimension", "3", "--size", "25", "--each")]
    public void KilledTwentyTimesGivesTheSameBytes(params string[] job)
    {
        Tiers.SkipUnlessThorough();
        C4([.. job, "-o", "whole"]).Ok();
        var random = new SeededRandom(20);
        int killed = 0, resumed = 0;

        // Moments are places in the output, so that they mean the same on a machine of any speed.
        foreach (long moment in Enumerable.Range(0, 20).Select(_ => (long)random.Below(LengthOf("whole") * 8 / 10)).Order())
        {
            resumed += File.Exists(At("place")) && !Read("place").Contains("\"bytes\":\"0\"") ? 1 : 0;
            var before = File.GetLastWriteTimeUtc(At("out"));
            var c4 = Start(Executable, [.. job, .. Resumable, "--threads", $"{1 + random.Below(3)}"]);
            WaitUntil(() => c4.HasExited || (File.GetLastWriteTimeUtc(At("out")) != before && LengthOf("out") >= moment), pause: 1);
            c4.Kill();
            killed += Finish(c4).Code == 0 ? 0 : 1;
        }

        C4([.. job, .. Resumable]).Ok();
        Assert.Equal(DigestOf("whole"), DigestOf("out"));
        Assert.Equal(20, killed);
        Assert.NotEqual(0, resumed);
        Assert.Contains("finished", C4([.. job, .. Resumable]).Ok().Error);
        Assert.Equal(DigestOf("whole"), DigestOf("out"));
    }

    [Fact]
    public void WrongCheckpointIsRefusedAndTheOutputKept()
    {
        C4(["list", "(x,y,z)^4", .. Resumable]).Ok();
        var (output, place) = (Read("out"), Read("place"));
        void Refused(string cause, params string[] job)
        {
            var result = C4([.. job, .. Resumable]);
            Assert.Equal((2, output), (result.Code, Read("out")));
            Assert.Contains(cause, result.Error);
        }

        Refused("another job: its input", "list", "(x,y,z)^3");
        Refused("another job: its --format is text", "list", "(x,y,z)^4", "--format", "bits");
        Refused("another job", "census", "--dimension", "3", "--size", "3");
        foreach (string damaged in new[] { "", place[..40], "[]", place.Replace("\"results\":\"64\"", "\"results\":\"46\"") })
        {
            Write("place", damaged);
            Refused("damaged", "list", "(x,y,z)^4");
        }

        Write("place", place.Replace("\"version\":1", "\"version\":2"));
        Refused("newer c4", "list", "(x,y,z)^4");
        Write("place", place);
        Write("out", output = output.Replace('x', 'a'));
        Refused("not the output", "list", "(x,y,z)^4");
    }

    [Fact]
    public void CheckpointInUseIsRefused()
    {
        string[] job = ["census", "--dimension", "4", "--size", "40", .. Resumable];
        var running = Start(Executable, job);
        WaitUntil(() => File.Exists(At("place")));
        var second = C4(job);
        running.Kill();
        Finish(running);
        Assert.Equal(2, second.Code);
        Assert.Contains("in use by a running job", second.Error);
    }

    [Fact]
    public void SevenShardsAreTheWholeListingInEvenPieces()
    {
        string input = Tiers.IsThorough ? "(x,y,z)^7" : "(x,y,z)^6";
        string[] whole = Lines();
        string[][] shards = [.. Enumerable.Range(0, 7).Select(index => Lines("--shard", $"{index}/7"))];
        Assert.All(shards, shard => Assert.InRange(shard.Length, 0.75 * whole.Length / 7, 1.25 * whole.Length / 7));
        Assert.True(whole.Order(StringComparer.Ordinal).SequenceEqual(shards.SelectMany(shard => shard).Order(StringComparer.Ordinal)));

        string[] Lines(params string[] options) =>
            [.. C4(["list", input, "--format", "bits", .. options]).Ok().Lines.Where(line => line[0] != '#')];
    }

    [Fact]
    public void MergeNeedsExactlyTheShardsOfOneJob()
    {
        string Shard(string shard, string size = "15", string format = "text") =>
            Write($"{size}-{shard.Replace('/', '-')}",
                C4("census", "--dimension", "3", "--size", size, "--shard", shard, "--format", format).Ok().Output);
        string[] shards = [Shard("0/3"), Shard("1/3", format: "json"), Shard("2/3")];
        Assert.Equal(C4("census", "--dimension", "3", "--size", "15").Output, C4(["merge", .. shards.Reverse()]).Ok().Output);
        (string Cause, string Last)[] faults =
        [
            ("both shard 0/3", shards[0]),
            ("another job", Shard("2/3", "14")),
            ("another job", Shard("2/4")),
            ("not a finished", Write("empty", "")),
            ("not a finished", Write("cut", Read(shards[2])[..^8])),
            ("damaged", Write("changed", Read(shards[2]).Replace("staircases: ", "staircases: 1"))),
        ];
        Assert.All(faults, fault => Assert.Contains(fault.Cause, C4("merge", shards[0], shards[1], fault.Last).Error));
        var incomplete = C4("merge", shards[0], shards[1]);
        Assert.Equal((2, "c4: shard 2/3 is missing; give all 3 files\n"), (incomplete.Code, incomplete.Error));
    }

    private string DigestOf(string name)
    {
        using var file = File.OpenRead(At(name));
        return Convert.ToHexString(SHA256.HashData(file));
    }
}
