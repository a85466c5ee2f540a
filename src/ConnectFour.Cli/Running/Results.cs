using System.Numerics;
using ConnectFour.Cli.Output;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>The ways of giving a result that several commands share.</summary>
internal static class Results
{
    /// <summary>Prints a number that the job is yet to work out.</summary>
    public static void PrintCount(this Job job, Func<BigInteger> count)
    {
        var format = job.Arguments.Format;
        if (format is not (OutputFormat.Text or OutputFormat.Json))
        {
            throw new UsageException($"a count cannot be written as {OutputFormats.NameOf(format)}; choose among text, json");
        }

        var output = job.Open();
        var number = count();
        output.Write(format == OutputFormat.Json ? $$"""{"count":"{{number}}"}""" + "\n" : $"{number}\n");
    }

    /// <summary>Prints a graph or a staircase.</summary>
    public static void Print(this Job job, Input result)
    {
        job.Notes.AddRange(result.Notes);
        using var writer = new LineWriter(job.Open());
        job.Notes.AddRange(result.Write(writer, job.Arguments.Format));
        writer.Flush();
    }

    /// <summary>Prints a writer's results, by way of a checkpoint if one is named.</summary>
    /// <param name="job">The job.</param>
    /// <param name="writer">The results.</param>
    /// <param name="plural">What they are called, should there be more than --limit.</param>
    /// <param name="streams">Whether results come while the work goes on.</param>
    public static void Print(this Job job, ResultWriter writer, string plural = "results", bool streams = true)
    {
        job.Notes.AddRange(writer.Notes);
        bool isWhole;
        if (job.Arguments.Get(Options.Checkpoint) is not { } checkpoint)
        {
            var output = job.Open(streams);
            isWhole = writer.SendTo((lines, results, _) => output.Write(lines, results), job.Run);
        }
        else
        {
            var file = job.Use(CheckpointedFile.Open(writer, job.Arguments.Get(Options.Output), checkpoint));
            if (file.IsFinished)
            {
                job.Notes.Add("the checkpoint says that this job is finished");
                return;
            }

            isWhole = file.Write(job.Run);
        }

        if (!isWhole)
        {
            job.Notes.Add($"stopped at --limit {job.Arguments.Get(Options.Limit)}; there are more {plural}");
        }
    }
}
