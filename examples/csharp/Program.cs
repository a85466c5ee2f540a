using ConnectFour;
using ConnectFour.Formats;

// A family lists, counts and samples.
var family = Staircase.FromHeights([[3, 2], [2, 1]]).Decompositions();
foreach (var decomposition in family)
{
    Console.WriteLine(string.Join(" + ", decomposition.Select(part => $"{part.Multiplicity} x {part.Component}")));
}

// The walk lends each decomposition as masks, and allocates nothing for it.
long parts = 0;
foreach (var view in new LabeledGraph([1, 1, 1, 1], []).Decompositions().Walk())
{
    parts += view.Count;
}

Console.WriteLine($"the set partitions of four things have {parts} blocks in all");

// Any text that the command reads. Its results are written in its own names.
var power = Input.Parse("QQ[x,y,z]/(x,y,z)^5").Decompositions();
Console.WriteLine(power.Count());

// Samples, as a script for Macaulay2.
using var standardOutput = Console.OpenStandardOutput();
ResultWriter.ForSamples(power, OutputFormat.M2, count: 2, seed: 7).WriteTo(standardOutput);

// A listing in shards, each of which could run on another machine. Each is stopped once, and then carried on.
const int Shards = 3;
var large = Input.Parse("QQ[x,y,z]/(x,y,z)^6").Decompositions();
var folder = Directory.CreateTempSubdirectory("c4-example-");
long total = 0;
for (int index = 0; index < Shards; index++)
{
    var writer = ResultWriter.ForDecompositions(large.InShard(new Shard(index, Shards)), OutputFormat.Jsonl);
    string path = Path.Combine(folder.FullName, $"shard-{index}.jsonl");
    try
    {
        using var stop = new CancellationTokenSource();
        using var file = ResumableFile.Open(writer, path, path + ".checkpoint");
        file.Write(new RunOptions { CancellationToken = stop.Token, Progress = new StopAfterAReport(stop) });
    }
    catch (OperationCanceledException)
    {
        Console.WriteLine($"shard {index} was stopped after {File.ReadLines(path).Count()} lines");
    }

    // This could be another process, days later.
    using (var file = ResumableFile.Open(writer, path, path + ".checkpoint"))
    {
        file.Write();
    }

    total += File.ReadLines(path).Count();
}

folder.Delete(recursive: true);
Console.WriteLine($"the shards hold {total} of {large.Count()} decompositions");
return total == large.Count() ? 0 : 1;

/// <summary>Stands in for Ctrl-C, or for the end of an allocation on a cluster.</summary>
internal sealed class StopAfterAReport(CancellationTokenSource stop) : IProgress<WorkProgress>
{
    public void Report(WorkProgress value) => stop.Cancel();
}
