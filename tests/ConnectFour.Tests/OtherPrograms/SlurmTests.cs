using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ConnectFour.Tests.OtherPrograms;

/// <summary>A private Slurm of one node, listening on loopback only.</summary>
public class SlurmTests : Sandbox
{
    [Fact]
    public void CensusSurvivesARequeueAndTheWarningOfATimeLimit()
    {
        Tiers.SkipUnlessThorough();
        var (munged, controller, node) = (Need("munged"), Need("slurmctld"), Need("slurmd"));
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "slurmd runs only as root");
        Configure();
        List<Process> daemons = [];
        try
        {
            string files = $"--key-file={At("munge.key")} --pid-file={At("munge.pid")} --seed-file={At("munge.seed")}";
            daemons.Add(Daemon($"{munged} -F -f -S {At("munge.sock")} {files}"));
            WaitUntil(() => Path.Exists(At("munge.sock")));
            daemons.Add(Daemon($"{controller} -D"));
            daemons.Add(Daemon($"{node} -D -N localhost"));
            WaitUntil(() => Shell("sinfo -h -o %t").Output.Trim() == "idle", 200);

            string[] job = ["--slurm", "--shards", "3", "--dir", "run", "census", "--dimension", "3", "--size", "30"];
            string[] arrays = Run(Repository.At("integrations/slurm/c4-shards"), job).Ok().Output.Split(' ')[0].Split(',');

            // The last task of an array has the array's own number, so it could take the others with it.
            WaitUntil(() => IsUnderWay(1));
            Shell($"scancel --batch --signal=USR1 {arrays[0]}_1").Ok();
            WaitUntil(() => IsUnderWay(2));
            Shell($"scontrol requeue {arrays[1]}_0").Ok();
            WaitUntil(() => Shell("squeue -h").Ok().Output == "", 500);

            Assert.DoesNotContain("c4:", Read("run/shard-0.log"));
            Assert.Contains("terminated; the result in", Read("run/shard-1.log"));
            Assert.Contains("terminated; the result in", Read("run/shard-2+0.log"));
            Assert.Contains(
                $"staircases: {Repository.Oeis("A000219", 30)}\ndecompositions: {Repository.Oeis("A001970", 30)}\n", Read("run/result"));
        }
        finally
        {
            Shell("scancel --me");
            foreach (var daemon in daemons.AsEnumerable().Reverse())
            {
                Shell($"kill {daemon.Id}");
                Finish(daemon);
            }
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private bool IsUnderWay(int shard) =>
        File.Exists(At($"run/shard-{shard}.checkpoint")) && Read($"run/shard-{shard}.checkpoint").Contains("\"census\":{");

    private Process Daemon(string command) => Start(Need("bash"), "-c", $"exec {command} >>daemons.log 2>&1");

    private void Configure()
    {
        Shell("chmod 755 . && mkdir state spool && mungekey -c -k $PWD/munge.key").Ok();
        Variables["SLURM_CONF"] = At(Write("slurm.conf", $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={FreePort()}
            SlurmdPort={FreePort()}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthInfo=socket={At("munge.sock")},cred_expire=10
            StateSaveLocation={At("state")}
            SlurmdSpoolDir={At("spool")}
            SlurmctldPidFile={At("controller.pid")}
            SlurmdPidFile={At("node.pid")}
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=sched_interval=2
            SlurmdParameters=config_overrides
            MaxArraySize=2
            MailProg=/bin/true
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
            PartitionName=p Nodes=ALL Default=YES State=UP

            """));
    }
}
