using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ConnectFour.Formats.Jobs;

/// <summary>
/// Tells whether two paths lead to one file: through links to it or to a folder above it, through a hard link, or through
/// a second mount. .NET has no call for this. The command compiles this file too.
/// </summary>
internal static class FileIdentity
{
    /// <summary>Where Linux gives up on a loop of links.</summary>
    private const int MostLinks = 40;

    private const int StatusBytes = 256;

    /// <summary>Also true of two paths at which the same file would be made.</summary>
    public static bool AreSame(string first, string second)
    {
        string left = RealPath(first);
        string right = RealPath(second);
        if (left == right || HaveOneNumber(left, right))
        {
            return true;
        }

        var comparison = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Path.GetFileName(left).Equals(Path.GetFileName(right), comparison)
            && Path.GetDirectoryName(left) is { } leftFolder
            && Path.GetDirectoryName(right) is { } rightFolder
            && AreSame(leftFolder, rightFolder);
    }

    /// <summary>The full path without any link in it. The file need not exist.</summary>
    /// <remarks>
    /// <see cref="File.ResolveLinkTarget"/> follows only the last name, and takes a ".." in a link to undo the name before
    /// it, which is wrong if that name is itself a link.
    /// </remarks>
    public static string RealPath(string path)
    {
        Stack<string> names = [];
        string real = PushNames(Path.GetFullPath(path), "", names);
        int links = 0;
        while (names.TryPop(out string? name))
        {
            string next = name == ".." ? Path.GetDirectoryName(real) ?? real : Path.Join(real, name);
            if (links < MostLinks && new FileInfo(next).LinkTarget is { } target)
            {
                real = PushNames(target, real, names);
                links++;
            }
            else
            {
                real = next;
            }
        }

        return real;
    }

    /// <summary>Puts the names of a path on top of those that are left, and returns the folder that they start from.</summary>
    private static string PushNames(string path, string folder, Stack<string> names)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] steps = path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]);
        foreach (string name in steps.Reverse().Where(name => name is not ("" or ".")))
        {
            names.Push(name);
        }

        return root == "" ? folder : root;
    }

    private static bool HaveOneNumber(string left, string right) => NumberOf(left) is { File: not 0 } number && number == NumberOf(right);

    /// <summary>Null if there is no such file, or the system does not say; the real paths then decide alone.</summary>
    private static FileNumber? NumberOf(string path)
    {
        try
        {
            return path switch
            {
                _ when OperatingSystem.IsLinux() => NumberOnLinux(Encoding.UTF8.GetBytes(path + "\0")),
                _ when OperatingSystem.IsMacOS() => NumberOnMac(Encoding.UTF8.GetBytes(path + "\0")),
                _ when OperatingSystem.IsWindows() => NumberOnWindows(path),
                _ => null,
            };
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException or IOException
            or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>By statx, whose record, unlike that of stat, is the same on every processor.</summary>
    private static FileNumber? NumberOnLinux(byte[] path)
    {
        const int WorkingFolder = -100, WantsInode = 0x100, InodeAt = 32, DeviceAt = 136;
        var status = new byte[StatusBytes];
        if (StatX(WorkingFolder, path, 0, WantsInode, status) != 0 || (BitConverter.ToInt32(status) & WantsInode) == 0)
        {
            return null;
        }

        return new(BitConverter.ToUInt64(status, DeviceAt), BitConverter.ToUInt64(status, InodeAt));
    }

    private static FileNumber? NumberOnMac(byte[] path)
    {
        const int DeviceAt = 0, InodeAt = 8;
        var status = new byte[StatusBytes];
        int failure = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntelMac(path, status) : Stat(path, status);
        return failure != 0 ? null : new(BitConverter.ToUInt32(status, DeviceAt), BitConverter.ToUInt64(status, InodeAt));
    }

    private static FileNumber? NumberOnWindows(string path)
    {
        const int VolumeAt = 28, IndexAt = 44;
        var status = new byte[StatusBytes];
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        int success = GetFileInformationByHandle(file, status);
        return success == 0 ? null : new(BitConverter.ToUInt32(status, VolumeAt), BitConverter.ToUInt64(status, IndexAt));
    }

    // LibraryImport would generate unsafe code.
    [DllImport("libc", EntryPoint = "statx")]
    private static extern int StatX(int folder, byte[] path, int flags, int wanted, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int StatOnIntelMac(byte[] path, [Out] byte[] status);

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] status);

    private sealed record FileNumber(ulong Device, ulong File);
}
