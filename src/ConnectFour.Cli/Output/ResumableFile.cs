using System.Diagnostics.CodeAnalysis;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Output;

/// <summary>
/// A file written in place, with a checkpoint that says how much of it is certain. The bytes reach the disk before the
/// checkpoint that counts them, and a later run cuts off whatever follows them.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Commit and GiveUp close the streams.")]
internal sealed class ResumableFile : Destination
{
    private const int TailBytes = 1 << 16;

    /// <summary>Saves start often, so that short runs gain too, and thin out to this, since each waits for the disk.</summary>
    private const int MostMillisecondsBetweenSaves = 5000;

    private readonly string checkpointPath;
    private readonly FileStream guard;
    private readonly FileStream stream;
    private Checkpoint reached;
    private long lastSave = Environment.TickCount64;
    private long savedBytes;
    private long pause = 20;

    private ResumableFile(string path, string checkpointPath, SortedDictionary<string, string> job)
        : base(path)
    {
        this.checkpointPath = checkpointPath;
        guard = Guard(checkpointPath);
        try
        {
            bool isNew = !File.Exists(checkpointPath);
            Start = reached = isNew ? new Checkpoint(job, 0, CensusReport.Digest(""), 0, null, IsFinished: false) : Checkpoint.Load(checkpointPath);
            if (job.Keys.Union(reached.Job.Keys).FirstOrDefault(key => job.GetValueOrDefault(key) != reached.Job.GetValueOrDefault(key)) is { } differs)
            {
                throw new UsageException($"the checkpoint {checkpointPath} is from another job: its {differs} is {reached.Job.GetValueOrDefault(differs, "not given")}, "
                    + $"and here it is {job.GetValueOrDefault(differs, "not given")}; repeat that command, or name another checkpoint");
            }

            stream = new FileStream(path, reached.Bytes == 0 ? FileMode.OpenOrCreate : File.Exists(path) ? FileMode.Open : throw Changed(), FileAccess.ReadWrite, FileShare.ReadWrite, 0);
            if (!stream.CanSeek || stream.Length < reached.Bytes || TailOf(reached.Bytes) != reached.Tail || (reached.IsFinished && stream.Length != reached.Bytes))
            {
                throw stream.CanSeek ? Changed() : new UsageException($"{path} is no ordinary file, so a run could not carry on in it; write to a file");
            }

            if (isNew)
            {
                reached.Save(checkpointPath);
            }

            (stream.Position, Results) = (reached.Bytes, reached.Results);
        }
        catch
        {
            guard.Dispose();
            throw;
        }

        UsageException Changed() => new($"{path} is not the output that the checkpoint {checkpointPath} describes; put that file back, or remove the checkpoint to start again");
    }

    /// <summary>What an earlier run had reached.</summary>
    public Checkpoint Start { get; }

    /// <summary>Null without --checkpoint.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="describe">Names the input, and every option that changes the output; those without a value are left out.</param>
    public static ResumableFile? For(Arguments arguments, Func<IEnumerable<(string Key, object? Value)>> describe)
    {
        if (arguments[Options.Checkpoint] is not { } checkpoint)
        {
            return null;
        }

        if (arguments[Options.Output] is not { Length: > 0 } path || path == "-" || checkpoint == "" || ReplacedFile.Resolve(path) == ReplacedFile.Resolve(checkpoint))
        {
            throw new UsageException("--checkpoint needs -o, since only a file can be carried on; name two different files");
        }

        SortedDictionary<string, string> job = new(describe().Where(field => field.Value is not null).ToDictionary(field => field.Key, field => $"{field.Value}"), StringComparer.Ordinal)
        {
            ["command"] = arguments.Command.Name,
            ["--format"] = Formats.Writing.FormatNames.Of(arguments.Format),
            ["--shard"] = $"{arguments.Shard?.ToString() ?? "none"}",
        };
        return OutputException.Guard(path, () => new ResumableFile(path, checkpoint, job));
    }

    protected override void Put(ReadOnlySpan<byte> bytes)
    {
        // Nothing is cut off until the job has shown that it can go on.
        if (!HasBytes && !bytes.IsEmpty)
        {
            stream.SetLength(stream.Position);
        }

        stream.Write(bytes);
    }

    protected override void Reach(ResumePoint next)
    {
        reached = reached with { Bytes = stream.Position, Results = Results, Next = next };
        if (Environment.TickCount64 - lastSave >= pause)
        {
            Save();
            pause = Math.Min(2 * pause, MostMillisecondsBetweenSaves);
        }
    }

    protected override void Commit()
    {
        if (!reached.IsFinished)
        {
            stream.SetLength(stream.Position);
            reached = reached with { Bytes = stream.Position, Results = Results, Next = null, IsFinished = true };
            Save();
        }

        stream.Dispose();
        guard.Dispose();
    }

    protected override string GiveUp(bool keepsPart)
    {
        using (guard)
        {
            // Waiting for gigabytes to reach the disk would delay the stop, and the last checkpoint is recent.
            if (keepsPart && reached != Start && stream.Position - savedBytes < 64 << 20)
            {
                Save();
            }

            return $"the result in {Name} is partial, and the same command carries on from the checkpoint";
        }
    }

    private static FileStream Guard(string checkpointPath)
    {
        try
        {
            return new FileStream(checkpointPath + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(checkpointPath + ".lock"))
        {
            throw new UsageException($"the checkpoint {checkpointPath} is in use by a running job; wait for that job, or stop it");
        }
    }

    private void Save()
    {
        stream.Flush(flushToDisk: true);
        (reached with { Tail = TailOf(reached.Bytes) }).Save(checkpointPath);
        (lastSave, savedBytes) = (Environment.TickCount64, reached.Bytes);
    }

    private string TailOf(long length)
    {
        var tail = new byte[Math.Min(length, TailBytes)];
        RandomAccess.Read(stream.SafeFileHandle, tail, length - tail.Length);
        return CensusReport.Digest(tail);
    }
}
