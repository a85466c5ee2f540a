namespace ConnectFour.Tests.CommandLine;

/// <summary>c4-shards, on this machine and against stand-ins for Slurm's commands, which note how they were called.</summary>
public class ShardScriptTests : Sandbox
{
    private static readonly string Script = Repository.At("integrations/slurm/c4-shards");
    private static readonly string[] SmallCensus = ["census", "--dimension", "3", "--size", "13"];

    [Fact]
    public void ShardsRunLocallyByDefault()
    {
        Shards("--shards", "3", "--dir", "a b", "list", "(x,y,z)^5", "--format", "bits").Ok();
        Assert.Equal(C4("list", "(x,y,z)^5", "--format", "bits").Lines.Order(), File.ReadLines(At("a b/result")).Order());
        Shards(["--shards", "2", "--dir", "census", .. SmallCensus]).Ok();
        Assert.Contains($"decompositions: {Repository.Oeis("A001970", 13)}\n", Read("census/result"));
        Assert.Contains("another job", Shards(["--shards", "3", "--dir", "census", .. SmallCensus]).Error);
    }

    [Theory]
    [InlineData("MaxArraySize            = 1001", 1001, "0-1000 from 0")]
    [InlineData("MaxArraySize            = 1001", 2003, "0-1000 from 0", "0-1000 from 1001", "0-0 from 2002")]
    [InlineData("MaxArraySize = 9000\nSchedulerParameters = bf_continue,max_array_tasks=500", 600, "0-499 from 0", "0-99 from 500")]
    [InlineData("", 1002, "0-1000 from 0", "0-0 from 1001")]
    public void ShardsGoInArraysThatTheClusterAllows(string config, int shards, params string[] expected)
    {
        PretendSlurm(config);
        var result = Shards(["--slurm", "--shards", $"{shards}", "--dir", "run", .. SmallCensus]).Ok();
        string[][] calls = [.. File.ReadLines(At("sbatch.calls")).Select(call => call.Split(' '))];
        Assert.Equal(expected, calls[..^1].Select(call => $"{call.Single(word => word.StartsWith("--array="))[8..]} from {call[^1]}"));

        var arrays = Enumerable.Range(1, expected.Length).ToList();
        Assert.Contains($"--dependency=afterok:{string.Join(':', arrays)}", calls[^1]);
        Assert.Equal($"{string.Join(',', arrays)} {arrays.Count + 1}\n", result.Output);
        Assert.Equal(arrays.Count > 1, result.Error.Contains("several arrays"));
    }

    [Fact]
    public void ArraysTakeTurnsUnderALimitOnJobs()
    {
        PretendSlurm("MaxArraySize = 4");
        Shards(["--slurm", "--shards", "6", "--jobs", "2", "--dir", "run", .. SmallCensus]).Ok();
        Assert.Matches("--array=0-1%2 .* --dependency=afterany:1 ", File.ReadAllLines(At("sbatch.calls"))[1]);
    }

    [Fact]
    public void RefusedSubmissionLeavesNothingQueued()
    {
        PretendSlurm("MaxArraySize = 0");
        Assert.Contains("allows no job arrays", Shards(["--slurm", "--shards", "9", "--dir", "run", .. SmallCensus]).Error);

        PretendSlurm("MaxArraySize = 2", mostJobs: 2);
        Assert.Equal(2, Shards(["--slurm", "--shards", "9", "--dir", "run", .. SmallCensus]).Code);
        Assert.Equal("1 2\n", Read("scancel.calls"));
    }

    [Fact]
    public void TaskRunsItsOwnShardAndRequeuesOnlyItself()
    {
        PretendSlurm("MaxArraySize = 2");
        Shards("--slurm", "--shards", "4", "--dir", "run", "census", "--dimension", "4", "--size", "40").Ok();
        Variables["SLURM_JOB_ID"] = "70";
        Variables["SLURM_ARRAY_JOB_ID"] = "70";
        Variables["SLURM_ARRAY_TASK_ID"] = "1";
        var task = Start(Need("bash"), "-c", "PATH=$PWD/slurm:$PATH exec run/shard.sh --from 2");
        WaitUntil(() => File.Exists(At("run/shard-3.checkpoint")));
        Shell($"kill -USR1 {task.Id}").Ok();
        Assert.Equal(143, Finish(task).Code);
        Assert.Equal("requeue 70_1", File.ReadLines(At("scontrol.calls")).Last());
    }

    private Result Shards(params string[] arguments) =>
        Run(Need("bash"), ["-c", "PATH=$PWD/slurm:$PATH exec bash \"$@\"", "bash", Script, .. arguments]);

    /// <summary>Jobs are numbered from 1. The wait to be requeued is cut short.</summary>
    private void PretendSlurm(string config, int mostJobs = 99)
    {
        Directory.CreateDirectory(At("slurm"));
        Write("config", config + "\n");
        Pretend("scontrol", "cat config");
        Pretend("sbatch", $"job=$(($(wc -l <sbatch.calls))); ((job <= {mostJobs})) && echo \"$job;cluster\"");
        Pretend("scancel", "");
        Pretend("sleep", "");
        Shell("chmod +x slurm/*").Ok();

        void Pretend(string name, string body) => Write($"slurm/{name}", $"#!/usr/bin/env bash\necho \"$*\" >>{name}.calls\n{body}\n");
    }
}
