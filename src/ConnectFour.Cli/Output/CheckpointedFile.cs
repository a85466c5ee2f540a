using ConnectFour.Formats;

namespace ConnectFour.Cli.Output;

/// <summary>The output of a job with --checkpoint.</summary>
internal sealed class CheckpointedFile(ResumableFile file, string path) : IOutput
{
    public bool IsFinished => file.IsFinished;

    public static CheckpointedFile Open(ResultWriter writer, string? path, string checkpoint)
    {
        if (path is null or "" or "-" || checkpoint == "")
        {
            throw new UsageException("--checkpoint needs -o, since only a file can be carried on; name two different files");
        }

        return new(OutputException.Guard(path, () => ResumableFile.Open(writer, path, checkpoint)), path);
    }

    public bool Write(RunOptions run)
    {
        try
        {
            return file.Write(run);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OutputException(path, error);
        }
    }

    public void Finish() => file.Dispose();

    public string Abandon(bool keepsPart)
    {
        file.Dispose();
        return $"the result in {path} is partial, and the same command carries on from the checkpoint";
    }
}
