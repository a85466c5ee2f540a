using System.Runtime.InteropServices;
using ConnectFour.Cli.Output;

namespace ConnectFour.Cli.Serving;

/// <summary>
/// Ends the process when the one that started it has ended. The end of the input does not tell: a client may close it and
/// wait for answers, and a forked child of the client may keep it open.
/// </summary>
internal static partial class Parent
{
    private const int MillisecondsBetweenLooks = 200;

    public static void EndWithIt()
    {
        if (OperatingSystem.IsWindows())
        {
            nint parent = OpenWindowsParent();
            if (parent != 0)
            {
                ExitAfter(() => _ = WaitForSingleObject(parent, uint.MaxValue));
            }
        }
        else
        {
            int parent = GetParentId();
            ExitAfter(() => WaitForUnixParent(parent));
        }
    }

    private static void ExitAfter(Action wait) => new Thread(() =>
    {
        wait();
        Environment.Exit(ExitCode.Done);
    })
    { IsBackground = true }.Start();

    /// <summary>An orphan gets a new parent. If a shell stands between, the client's end shows as a pipe without a reader.</summary>
    private static void WaitForUnixParent(int parent)
    {
        const short ErrorOrHangUp = 8 | 16;
        var output = new PollEntry { Descriptor = Descriptor.StandardOutput, Wanted = 0, Happened = 0 };
        while (GetParentId() == parent && (output.Happened & ErrorOrHangUp) == 0)
        {
            Thread.Sleep(MillisecondsBetweenLooks);
            _ = Poll(ref output, 1, 0);
        }
    }

    /// <summary>0 if there is none.</summary>
    private static nint OpenWindowsParent()
    {
        const nint ThisProcess = -1;
        const int BasicInformation = 0, Synchronize = 0x100000;

        // PROCESS_BASIC_INFORMATION is six words, and the last is the parent's id.
        Span<nint> words = stackalloc nint[6];
        int status = NtQueryInformationProcess(ThisProcess, BasicInformation, words, words.Length * nint.Size, out _);
        return status == 0 ? OpenProcess(Synchronize, 0, (int)words[^1]) : 0;
    }

    [LibraryImport("libc", EntryPoint = "getppid")]
    private static partial int GetParentId();

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollEntry entry, nuint count, int milliseconds);

    [LibraryImport("ntdll")]
    private static partial int NtQueryInformationProcess(nint process, int kind, Span<nint> information, int bytes, out int written);

    [LibraryImport("kernel32")]
    private static partial nint OpenProcess(int access, int inherits, int id);

    [LibraryImport("kernel32")]
    private static partial uint WaitForSingleObject(nint handle, uint milliseconds);

    private struct PollEntry
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
