using System.Numerics;
using ConnectFour.Cli.Output;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli.Running;

/// <summary>The ways of giving a result that several commands share.</summary>
internal static class Results
{
    /// <summary>Prints a number that the job is yet to work out.</summary>
    public static void PrintCount(this Job job, Func<BigInteger> count)
    {
        var format = job.Arguments.Format;
        FormatNames.Require(format, "a count", OutputFormat.Text, OutputFormat.Json);
        job.Open().Write(format == OutputFormat.Json ? $"{{\"count\":\"{count()}\"}}\n" : $"{count()}\n");
    }

    /// <summary>Prints a graph or a staircase.</summary>
    public static void Print(this Job job, Input result)
    {
        var format = job.Arguments.Format;
        using var writer = new LineWriter(job.Open());
        result.Write(writer, format, job.Notes);
        writer.Flush();
    }

    /// <summary>Opens the output of a job that may have a checkpoint. Null if that says that nothing is left to do.</summary>
    public static Destination? OpenUnlessFinished(this Job job, ResumableFile? resumable, bool streams)
    {
        var output = resumable is null ? job.Open(streams) : job.Use(resumable, streams);
        if (resumable?.Start.IsFinished != true)
        {
            return output;
        }

        job.Notes.Add("the checkpoint says that this job is finished");
        return null;
    }

    public static void NoteIfCutShort(this Job job, bool isWhole, string results)
    {
        if (!isWhole)
        {
            job.Notes.Add($"stopped at --limit {job.Arguments.Number(Options.Limit)}; there are more {results}");
        }
    }
}
