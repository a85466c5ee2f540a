using System.Diagnostics.CodeAnalysis;
using ConnectFour.Formats.Jobs;

namespace ConnectFour.Cli.Output;

/// <summary>A file that is written beside its place, and moved there only when whole. A device or pipe is written directly.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Commit and GiveUp close the stream.")]
internal sealed class ReplacedFile : Destination
{
    private readonly FileStream stream;
    private readonly string target;
    private readonly string? temporary;
    private readonly bool streams;

    public ReplacedFile(string path, bool streams)
        : base(path)
    {
        target = FileIdentity.RealPath(path);
        this.streams = streams;
        if (Directory.Exists(path))
        {
            throw new IOException("it is a folder");
        }

        if (Path.EndsInDirectorySeparator(path) || !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new IOException("its folder does not exist");
        }

        var existing = File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0) : null;
        if (existing is not null && (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(target)))
        {
            stream = existing;
            return;
        }

        existing?.Dispose();
        temporary = Path.Join(Path.GetDirectoryName(target), $".c4-{Path.GetRandomFileName()}.partial");
        stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0);
        if (existing is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }
    }

    protected override void Put(ReadOnlySpan<byte> bytes) => stream.Write(bytes);

    protected override void Commit()
    {
        stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, target, overwrite: true);
        }
    }

    protected override string GiveUp(bool keepsPart)
    {
        if (temporary is null)
        {
            return base.GiveUp(keepsPart);
        }

        stream.Dispose();
        if (keepsPart && streams && Results > 0 && !Path.Exists(target + ".partial"))
        {
            File.Move(temporary, target + ".partial");
            return $"{base.GiveUp(keepsPart)}, kept in {Name}.partial, and {Name} is as it was";
        }

        File.Delete(temporary);
        return $"{(HasBytes ? "the partial result is dropped" : "there is no result")}, and {Name} is as it was";
    }

    private static bool IsDevice(string path) => IsIn("/proc/", path) || (IsIn("/dev/", path) && !IsIn("/dev/shm/", path));

    private static bool IsIn(string folder, string path) => path.StartsWith(folder, StringComparison.Ordinal);
}
