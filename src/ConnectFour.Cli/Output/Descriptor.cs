using System.Runtime.InteropServices;

namespace ConnectFour.Cli.Output;

/// <summary>
/// Writes to the standard streams. On Unix it calls the system directly: .NET's console stream hides a closed pipe, and
/// its file stream does not move the offset that a shell shares between commands.
/// </summary>
internal static partial class Descriptor
{
    public const int StandardOutput = 1, StandardError = 2;

    private const int Interrupted = 4, BrokenPipe = 32;
    private const int SetPipeSize = 1031, GetPipeSize = 1032;
    private const int WindowsBrokenPipe = 109, WindowsNoData = 232, WindowsNotConnected = 233;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static bool IsTerminal(int descriptor)
    {
        if (OperatingSystem.IsWindows())
        {
            return WindowsStreams.IsConsole(descriptor);
        }

        return IsATty(descriptor) == 1;
    }

    public static bool TakesEscapeCodes(int descriptor) => IsTerminal(descriptor)
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || WindowsStreams.TryAllowEscapeCodes(descriptor));

    public static bool IsBrokenPipe(Exception error) => OperatingSystem.IsWindows()
        ? (error.HResult & 0xFFFF) is WindowsBrokenPipe or WindowsNoData or WindowsNotConnected
        : error.HResult == BrokenPipe;

    /// <summary>Lets a pipe hold so many bytes. Any other file ignores this, and so does a system that allows fewer.</summary>
    public static void WidenPipe(int descriptor, int bytes)
    {
        if (OperatingSystem.IsLinux() && Control(descriptor, GetPipeSize, 0) < bytes)
        {
            _ = Control(descriptor, SetPipeSize, bytes);
        }
    }

    public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            WindowsStreams.Write(descriptor, bytes);
            return;
        }

        while (!bytes.IsEmpty)
        {
            nint written = WriteSome(descriptor, bytes, bytes.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (error == WouldBlock)
            {
                // Whoever shares the descriptor has made it non-blocking.
                Thread.Sleep(1);
            }
            else if (error is not (0 or Interrupted))
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }

            bytes = bytes[(int)Math.Max(0, written)..];
        }
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
