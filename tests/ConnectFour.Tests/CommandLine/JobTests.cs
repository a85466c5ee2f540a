using System.Text;
using ConnectFour.Tests.Formats;

namespace ConnectFour.Tests.CommandLine;

/// <summary>Checkpoints and census shards through the public types, and between a program and the command.</summary>
public class JobTests : Sandbox
{
    private static ResultWriter Listing => ResultWriter.ForDecompositions(
        Input.Parse("(x,y,z)^6").Decompositions("x").WithAtMostParts(9).InShard(new Shard(1, 2)), OutputFormat.M2, limit: 5000);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ProgramCarriesOnItsOwnJob(bool isCensus)
    {
        var writer = isCensus ? ResultWriter.ForCensusRows(3, 14, OutputFormat.Csv) : Listing;
        long first = WriteSome(writer);
        Assert.InRange(WriteSome(writer), first + 1, long.MaxValue);
        using (var file = Open(writer))
        {
            Assert.Equal(isCensus, file.Write());
            Assert.True(file.IsFinished);
        }

        using var again = Open(writer);
        Assert.Equal((true, isCensus), (again.IsFinished, again.Write()));
        Assert.Equal(ResultWriterTests.Text(writer), Read("out"));
    }

    [Fact]
    public void CommandCarriesOnAProgramsJob()
    {
        WriteSome(Listing);
        Assert.Contains("\"place\":{", Read("place"));
        C4("list (x,y,z)^6 --node x --max-parts 9 --shard 1/2 --format m2 --limit 5000 --checkpoint place -o out".Split(' ')).Ok();
        Assert.Equal(ResultWriterTests.Text(Listing), Read("out"));
    }

    [Fact]
    public void StoppedFileCanBeWrittenAgain()
    {
        using var file = Open(Listing);
        StopEarly(file);
        file.Write();
        Assert.Equal(ResultWriterTests.Text(Listing), Read("out"));
    }

    [Fact]
    public void JobThatCannotGoOnIsRefused()
    {
        var family = Input.Parse("[2,1]").Decompositions();
        Assert.Throws<NotSupportedException>(() => Open(ResultWriter.ForDecompositions(family, OutputFormat.Json)));
        Assert.Throws<NotSupportedException>(() => Open(ResultWriter.ForSamples(family, OutputFormat.Text, 1, 1)));
        Assert.Empty(Directory.GetFiles(Folder));

        var file = Open(Listing);
        Assert.Contains("in use", Assert.Throws<InputException>(() => Open(Listing)).Message);
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => file.Write());
        var other = ResultWriter.ForDecompositions(family, OutputFormat.M2);
        Assert.Contains("another job", Assert.Throws<InputException>(() => Open(other)).Message);
        Assert.False(File.Exists(At("place.lock")));
    }

    [Fact]
    public void CensusShardsMergeAsValuesAndAsFiles()
    {
        Shard[] shards = [new(2, 3), new(0, 3), new(1, 3)];
        var whole = Census.Totals(3, 13);
        Assert.Equal(Repository.Oeis("A001970", 13), whole.Decompositions);
        Assert.Equal(whole, shards.Select(shard => Census.ShardTotals(3, 13, shard)).Aggregate((sum, totals) => sum.Add(totals)));

        var reports = shards.Select(ReportOf).ToList();
        var merged = CensusReport.Merge(reports);
        Assert.Equal((3, 13, null, whole), (merged.Dimension, merged.Size, merged.Shard, merged.Totals));
        Assert.Equal(C4("census", "--dimension", "3", "--size", "13").Ok().Output, merged.ToString());
        Assert.Contains("shard 2/3 is missing", Assert.Throws<InputException>(() => CensusReport.Merge(reports[1..])).Message);
        Assert.Throws<ArgumentException>("shards", () => CensusReport.Merge([merged]));

        static CensusReport ReportOf(Shard shard)
        {
            CensusTotals heard = null;
            string text = ResultWriterTests.Text(ResultWriter.ForCensusTotals(3, 13, OutputFormat.Json, shard, totals => heard = totals));
            var report = CensusReport.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), $"{shard}");
            Assert.Equal((shard, heard), (report.Shard, report.Totals));
            return report;
        }
    }

    /// <summary>Cancels at the first report of progress, and returns what that said.</summary>
    private static long StopEarly(ResumableFile file)
    {
        using var stop = new CancellationTokenSource();
        long done = 0;
        var progress = new Listener(report =>
        {
            done = report.Done;
            stop.Cancel();
        });
        var run = new RunOptions { Threads = 1, MemoryBytes = 1, Progress = progress, CancellationToken = stop.Token };
        Assert.ThrowsAny<OperationCanceledException>(() => file.Write(run));
        Assert.False(file.IsFinished);
        return done;
    }

    private long WriteSome(ResultWriter writer)
    {
        using var file = Open(writer);
        return StopEarly(file);
    }

    private ResumableFile Open(ResultWriter writer) => ResumableFile.Open(writer, At("out"), At("place"));
}
