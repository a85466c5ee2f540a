using System.Text;

namespace ConnectFour.Cli.Running;

internal static class StandardError
{
    /// <summary>Messages quote the input, which must not be able to send escape codes to a terminal.</summary>
    public static void WriteLine(string message) => Write(Formats.Writing.Quoting.WithoutControls(message) + "\n");

    public static void Write(string text)
    {
        try
        {
            Output.Descriptor.Write(Output.Descriptor.StandardError, Encoding.UTF8.GetBytes(text));
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
