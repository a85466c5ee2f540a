using System.Runtime.InteropServices;
using System.Text;

namespace ConnectFour.Cli.Output;

/// <summary>
/// The standard streams on Windows. Files and pipes get UTF-8. A console would read those bytes in its own code page, so
/// it gets characters; changing the code page instead would outlast a killed process.
/// </summary>
internal static partial class WindowsStreams
{
    private const int VirtualTerminalProcessing = 4;

    public static bool IsConsole(int descriptor) => GetConsoleMode(HandleOf(descriptor), out _) != 0;

    public static bool TryAllowEscapeCodes(int descriptor)
    {
        nint console = HandleOf(descriptor);
        return GetConsoleMode(console, out int mode) != 0 && SetConsoleMode(console, mode | VirtualTerminalProcessing) != 0;
    }

    /// <param name="descriptor">The stream.</param>
    /// <param name="bytes">Whole characters in UTF-8.</param>
    public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (IsConsole(descriptor))
        {
            WriteToConsole(HandleOf(descriptor), Encoding.UTF8.GetString(bytes));
            return;
        }

        while (!bytes.IsEmpty)
        {
            Check(WriteFile(HandleOf(descriptor), bytes, bytes.Length, out int written, 0));
            bytes = bytes[written..];
        }
    }

    private static void WriteToConsole(nint console, ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            Check(WriteConsole(console, text, text.Length, out int written, 0));
            text = text[written..];
        }
    }

    private static void Check(int succeeded)
    {
        if (succeeded == 0)
        {
            int error = Marshal.GetLastPInvokeError();
            throw new IOException(Marshal.GetPInvokeErrorMessage(error).TrimEnd(), error);
        }
    }

    private static nint HandleOf(int descriptor) => GetStdHandle(-10 - descriptor);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleMode(nint console, out int mode);

    [LibraryImport("kernel32")]
    private static partial int SetConsoleMode(nint console, int mode);

    [LibraryImport("kernel32", EntryPoint = "WriteConsoleW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int WriteConsole(nint console, ReadOnlySpan<char> text, int length, out int written, nint reserved);

    /// <summary>Unlike a FileStream, it moves the offset that a shell shares between commands.</summary>
    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteFile(nint file, ReadOnlySpan<byte> bytes, int length, out int written, nint overlapped);
}
