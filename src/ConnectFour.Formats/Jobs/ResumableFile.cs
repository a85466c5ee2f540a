using ConnectFour.Formats.Jobs;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Formats;

/// <summary>
/// A listing or a census that is written to a file with a checkpoint. However a run ends, the next one with the same writer
/// and files carries on, and the last leaves the bytes of an undisturbed run. The command's <c>--checkpoint</c> is this.
/// </summary>
/// <remarks>
/// The file is written in place, and is whole only once <see cref="IsFinished"/>. Its bytes reach the disk before the
/// checkpoint that counts them, and a later run cuts off whatever follows them. Only <see cref="Dispose"/> may be called
/// while another thread is in <see cref="Write"/>.
/// </remarks>
public sealed class ResumableFile : IDisposable
{
    private const string LockSuffix = ".lock";
    private const int TailBytes = 1 << 16;

    /// <summary>Saves start often, so that short runs gain too, and thin out, since each waits for the disk.</summary>
    private const int FirstMillisecondsBetweenSaves = 20, MostMillisecondsBetweenSaves = 5000;

    /// <summary>Waiting for more than this to reach the disk would delay a stop, and the last checkpoint is recent.</summary>
    private const int MostBytesForLastSave = 64 << 20;
    private const int MillisecondsForLastWrite = 250;

    private readonly Lock gate = new();
    private readonly ResultWriter writer;
    private readonly string checkpointPath;
    private readonly FileStream claim;
    private readonly FileStream stream;
    private Checkpoint saved;
    private Checkpoint reached;
    private long results;
    private bool isCutOff;
    private long lastSave = Environment.TickCount64;
    private long pause = FirstMillisecondsBetweenSaves;
    private CancellationToken cancellation;
    private volatile bool isDisposed;

    private ResumableFile(ResultWriter writer, string checkpointPath, FileStream claim, FileStream stream, Checkpoint start)
    {
        this.writer = writer;
        this.checkpointPath = checkpointPath;
        this.claim = claim;
        this.stream = stream;
        saved = start;
        reached = start;
    }

    /// <summary>Whether the job is done, by this run or an earlier one.</summary>
    public bool IsFinished => saved.IsFinished;

    /// <summary>Starts a job, or takes up the one that the checkpoint describes, and keeps other runs from it until disposal.</summary>
    /// <param name="writer">One for a census, or for decompositions in any format but json.</param>
    /// <param name="path">The output. Without a checkpoint, a file that is there is overwritten.</param>
    /// <param name="checkpointPath">The checkpoint, which is made if it is not there.</param>
    /// <exception cref="NotSupportedException">The writer is not one of those.</exception>
    /// <exception cref="InputException">
    /// The checkpoint is from another job, damaged, in use, or not matched by the output. The output is left alone.
    /// </exception>
    /// <exception cref="IOException">A file cannot be opened.</exception>
    public static ResumableFile Open(ResultWriter writer, string path, string checkpointPath)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentException.ThrowIfNullOrEmpty(checkpointPath);
        var job = writer.NameJob()
            ?? throw new NotSupportedException("Only a census, or a listing of decompositions that is not in json, can be carried on.");
        string[] ownFiles = [checkpointPath, checkpointPath + Checkpoint.DraftSuffix, checkpointPath + LockSuffix];
        if (Array.Exists(ownFiles, own => FileIdentity.AreSame(path, own)))
        {
            throw new InputException($"{path} is both the output and a file of the checkpoint {checkpointPath}; name two different files");
        }

        var claim = Claim(checkpointPath);
        FileStream? stream = null;
        try
        {
            bool isNew = !File.Exists(checkpointPath);
            var start = isNew ? Checkpoint.AtStart(job) : Checkpoint.Load(checkpointPath);
            if (job.DifferenceFrom(start.Job) is { } difference)
            {
                throw new InputException(
                    $"the checkpoint {checkpointPath} is from another job: {difference}; repeat that command, or name another checkpoint");
            }

            stream = OpenOutput(path, start) ?? throw new InputException($"{path} is not the output that the checkpoint "
                + $"{checkpointPath} describes; put that file back, or remove the checkpoint to start again");
            if (isNew)
            {
                start.Save(checkpointPath);
            }

            return new ResumableFile(writer, checkpointPath, claim, stream, start);
        }
        catch
        {
            stream?.Dispose();
            claim.Dispose();
            throw;
        }
    }

    /// <summary>Writes what is left, if anything is. Progress counts the results of earlier runs too.</summary>
    /// <returns>
    /// Whether the file is known to hold all results; false if there are more than the writer's limit, or if an earlier run
    /// finished at that limit.
    /// </returns>
    /// <exception cref="IOException">A file cannot be written. The job can still be carried on.</exception>
    public bool Write(RunOptions? options = null)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (IsFinished)
        {
            return saved.Results < writer.Limit;
        }

        cancellation = options?.CancellationToken ?? default;
        stream.Position = reached.Bytes;
        results = reached.Results;
        isCutOff = false;
        try
        {
            bool isWhole = writer.Write(Append, options, reached.Results, reached.Next);
            Finish();
            return isWhole;
        }
        catch (InvalidDataException)
        {
            throw Checkpoint.Damaged(checkpointPath);
        }
    }

    /// <summary>Lets go of the files. After a cancellation it first saves the latest place, if that is quick.</summary>
    public void Dispose()
    {
        if (isDisposed)
        {
            return;
        }

        // A disk that has stalled can block a write for ever.
        bool isIdle = gate.TryEnter(MillisecondsForLastWrite);
        isDisposed = true;
        try
        {
            if (isIdle && cancellation.IsCancellationRequested && reached != saved && stream.Position - saved.Bytes < MostBytesForLastSave)
            {
                Save(reached);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The checkpoint that was saved last still holds.
        }
        finally
        {
            claim.Dispose();
            if (isIdle)
            {
                stream.Dispose();
                gate.Exit();
            }
        }
    }

    private static FileStream Claim(string checkpointPath)
    {
        string path = checkpointPath + LockSuffix;
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException($"the checkpoint {checkpointPath} is in use by a running job; wait for that job, or stop it");
        }
    }

    /// <summary>Null if the file is not the one that the checkpoint describes.</summary>
    private static FileStream? OpenOutput(string path, Checkpoint start)
    {
        if (start.Bytes > 0 && !File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite, 0);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new InputException($"{path} is no ordinary file, so a run could not carry on in it; write to a file");
        }

        bool hasLength = start.IsFinished ? stream.Length == start.Bytes : stream.Length >= start.Bytes;
        if (!hasLength || TailOf(stream, start.Bytes) != start.Tail)
        {
            stream.Dispose();
            return null;
        }

        return stream;
    }

    private static string TailOf(FileStream stream, long length)
    {
        var tail = new byte[Math.Min(length, TailBytes)];
        RandomAccess.Read(stream.SafeFileHandle, tail, length - tail.Length);
        return Digest.Of(tail);
    }

    private void Append(ReadOnlySpan<byte> lines, long count, ResumePoint? next)
    {
        lock (gate)
        {
            ThrowIfStopped();
            Put(lines);
            results += count;
            if (next is null)
            {
                return;
            }

            reached = reached with { Bytes = stream.Position, Results = results, Next = next };
            if (Environment.TickCount64 - lastSave >= pause)
            {
                Save(reached);
                pause = Math.Min(2 * pause, MostMillisecondsBetweenSaves);
            }
        }
    }

    private void Put(ReadOnlySpan<byte> lines)
    {
        // Nothing is cut off until the job has shown that it can go on.
        if (!isCutOff && !lines.IsEmpty)
        {
            stream.SetLength(stream.Position);
            isCutOff = true;
        }

        try
        {
            stream.Write(lines);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a file that passes the system's limit on size.
            throw new IOException(error.Message, error);
        }
    }

    private void Finish()
    {
        lock (gate)
        {
            ThrowIfStopped();
            stream.SetLength(stream.Position);
            Save(reached with { Bytes = stream.Position, Results = results, Next = null, IsFinished = true });
            reached = saved;
        }
    }

    private void ThrowIfStopped()
    {
        cancellation.ThrowIfCancellationRequested();
        ObjectDisposedException.ThrowIf(isDisposed, this);
    }

    private void Save(Checkpoint checkpoint)
    {
        stream.Flush(flushToDisk: true);
        (checkpoint with { Tail = TailOf(stream, checkpoint.Bytes) }).Save(checkpointPath);
        saved = checkpoint;
        lastSave = Environment.TickCount64;
    }
}
